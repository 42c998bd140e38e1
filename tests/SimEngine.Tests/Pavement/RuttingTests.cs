using SimEngine.Pavement;

namespace SimEngine.Tests.Pavement;

public class RuttingTests
{
    private static readonly TrafficPhase[] Traffic = [new(80, 481_000), new(100, 434_000), new(120, 300_000)];

    /// <summary>Eqs. 12 and 13 and time hardening as the paper prints them, summed over thin sublayers.</summary>
    [Theory]
    [InlineData(0, 0, 100)]
    [InlineData(1, 100, 200)]
    [InlineData(2, 200, 350)]
    [InlineData(3, 350, 3000)]
    public void Each_layer_follows_the_papers_equations(int layer, double top, double bottom)
    {
        PavementSection section = Se18();
        double expected = Sublayers(top, bottom, z =>
        {
            double plastic = 0;
            foreach (var (axle, passes) in new[] { (100, 6e5), (60, 4e5), (120, 3e4) })
            {
                double strain = -section.Response(ResponseQuantity.StrainZz, axle, 170, 0, z).AtMeans();
                double scale = (layer == 0 ? 0.03 * Math.Pow(10, 1.85) : 3) * strain, exponent = layer == 0
                    ? 0.27
                    : new[] { 0, 100, 200, 250 }[layer] * strain;
                double equivalent = Math.Pow(plastic / scale, 1 / exponent);
                plastic = strain > 0 && double.IsFinite(equivalent)
                    ? scale * Math.Pow(equivalent + passes, exponent)
                    : plastic;
            }

            return plastic;
        });
        NearRelative(
            expected,
            new RutDepth(section, [new(100, 6e5), new(60, 4e5), new(120, 3e4)], 10).Layers[layer].AtMeans(),
            0.002);
    }

    [Fact]
    public void Wander_on_asphalt_equals_well_mixed_traffic()
    {
        // With one exponent n, strains raised to 1/n simply add over the passes.
        PavementSection section = Se18();
        double expected = Sublayers(
            0, 100, z => 0.03 * Math.Pow(10, 1.85) * Math.Pow(1e6 * Enumerable.Range(-30, 61).Sum(i =>
        {
            double strain = -section.Response(ResponseQuantity.StrainZz, 100, 170 - (15 * i), 0, z).AtMeans();
            return Math.Pow(Math.Max(strain, 0), 1 / 0.27) * (Phi((i + 0.5) * 0.15) - Phi((i - 0.5) * 0.15));
        }), 0.27), 40);
        NearRelative(
            expected, new RutDepth(section, [new(100, 4e5), new(100, 6e5)], 10, wander: 100).Asphalt.AtMeans(), 0.005);
    }

    [Fact]
    public void Wander_lessens_the_rut_and_fades_out_smoothly()
    {
        double none = new RutDepth(Se18(), Traffic, 10).Total.AtMeans();
        NearRelative(none, new RutDepth(Se18(), Traffic, 10, wander: 0.001).Total.AtMeans(), 1e-6);
        Assert.True(new RutDepth(Se18(), Traffic, 10, wander: 250).Total.AtMeans() < none);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void Splitting_a_phase_or_adding_an_empty_one_changes_nothing(double wander) => NearRelative(
        new RutDepth(Se18(), [new(100, 1e6)], 10, wander: wander).Total.AtMeans(),
        new RutDepth(Se18(), [new(100, 1e3), new(200, 0), new(100, 999e3)], 10, wander: wander).Total.AtMeans(),
        1e-7);

    [Fact]
    public void Random_pavements_are_converged_in_depth_to_half_a_percent()
    {
        var draw = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            Layer[] layers =
            [
                .. Enumerable.Range(0, i % 3).Select(
                    _ => new Layer(Material.Asphalt, Between(25, 300), Between(1000, 15000), Between(0.25, 0.5))),
                .. Enumerable.Range(0, i % 4).Select(j => new Layer(
                    j == 0 ? Material.Base : Material.Subbase,
                    Between(80, 900),
                    Between(150, 800),
                    Between(0.2, 0.45))),
                new(Material.Subgrade, null, Between(80, 300), Between(0.3, 0.5)),
            ];
            Expression? floor = i % 5 < 2
                ? null
                : layers.SkipLast(1).Sum(layer => layer.Thickness!.AtMeans()) + Between(200, 10_000);
            var section = new PavementSection(
                layers, i % 2 == 0 ? Tyres.OneAtEachEnd(700) : Tyres.TwoAtEachEnd(340, 700), floor);
            double offset = i % 7 == 0 ? draw.Next(400) : i % 2 * 170;
            double fine = new RutDepth(section, Traffic, 20, offset, null, refinement: 10).Total.AtMeans();
            NearRelative(fine, new RutDepth(section, Traffic, 20, offset).Total.AtMeans(), 0.005, $"pavement {i}");
        }

        double Between(double low, double high) => low * Math.Pow(high / low, draw.NextDouble());
    }

    [Fact]
    public void US_units_give_the_same_pavement()
    {
        const double Inch = 25.4, Kip = 4.4482216152605, Psi = Kip / (Inch * Inch);
        var us = new PavementSection(
            Se18().Layers.Select(l =>
                new Layer(l.Material, l.Thickness is null ? null : l.Thickness / Inch, l.Modulus / Psi, l.Poisson)),
            Tyres.TwoAtEachEnd(340 / Inch, 0.8 / Psi), 3000 / Inch, UnitSystem.US);
        RutDepth inches = new(us, [new(100 / Kip, 1e6)], 50), millimetres = new(Se18(), [new(100, 1e6)], 10);
        NearRelative(millimetres.Total.AtMeans(), Inch * inches.Total.AtMeans(), 1e-10);
        NearRelative(
            Problem.FailsWhen(millimetres.Total > 15).Solve(new PavementMeRutting(millimetres)).ReliabilityIndex!.Value,
            Problem.FailsWhen(inches.Total > 15 / Inch).Solve(new PavementMeRutting(inches)).ReliabilityIndex,
            1e-9);
    }

    [Fact]
    public void Coefficients_are_replaced_layer_by_layer()
    {
        RuttingCoefficients[] changed =
        [
            new() { TemperatureExponent = 2.85, PassesExponent = 0.37 }, new() { Factor = 6 }, new() { Factor = 0 },
            new() { StrainCoefficient = 250 },
        ];
        var section = new PavementSection(
            Se18().Layers.Select((l, i) => new Layer(
                i == 3 ? Material.Base : l.Material,
                l.Thickness,
                l.Modulus,
                l.Poisson)
            { Rutting = changed[i] }), Se18().Tyres, 3000);
        RutDepth usual = new(Se18(), [new(100, 1024)], 10), own = new(section, [new(100, 1024)], 10);
        Assert.All(
            new double[] { 20, 2, 0, 1 }.Index(),
            ratio => Near(ratio.Item, (own.Layers[ratio.Index] / usual.Layers[ratio.Index]).AtMeans(), 1e-12));
    }

    [Fact]
    public void A_sample_with_a_negative_thickness_is_undefined()
    {
        var h = new Variable("h", Normal.FromMoments(100, 50));
        var rut = new RutDepth(
            new([new(Material.Base, h, 300, 0.35), new(Material.Subgrade, null, 100, 0.35)], Se18().Tyres), Traffic);
        MonteCarloResult result = Problem.FailsWhen(rut.Total > 1e30).Solve(new MonteCarlo { Samples = 5000 });
        Assert.Equal(Problem.FailsWhen(h <= 0).Solve(new MonteCarlo { Samples = 5000 }).Failures, result.Undefined);
        Assert.False(result.IsSound);
    }

    [Fact]
    public void The_closed_form_follows_eqs_4_to_8_however_the_limit_is_written()
    {
        var rut = new RutDepth(Se18(), Traffic, 10);
        double asphalt = rut.Asphalt.AtMeans(), error = 25.4 * 0.1587 * Math.Pow(asphalt / 25.4, 0.4579);
        double total = 25.4 * Math.Sqrt(
            Math.Pow(error / 25.4, 2) + Math.Pow(0.1169 * Math.Pow(rut.Granular.AtMeans() / 25.4, 0.6303), 2)
            + Math.Pow(0.1724 * Math.Pow(rut.Subgrade.AtMeans() / 25.4, 0.5516), 2));
        foreach (Condition failure in new[] { rut.Total > 15, 15 - rut.Total <= 0,
            (rut.Subgrade + rut.Granular + rut.Asphalt) / 15 >= 1 })
        {
            Near(Phi((15 - rut.Total.AtMeans()) / total), Solve(failure).Reliability, 1e-12);
        }

        Near((3 - asphalt) / error, Solve(rut.Asphalt > 3).ReliabilityIndex, 1e-12);
        Assert.Contains(
            "mean of limit",
            Assert.Single(Solve(rut.Total > new Variable("limit", Normal.FromMoments(15, 1))).Warnings));
        Assert.All(
            [rut.Total < 15, rut.Total * rut.Total > 225, rut.Total + rut.Asphalt > 15,
                Functions.Max(rut.Total, (4 * rut.Asphalt) + 1) > 8],
            failure => Assert.Throws<InputException>(() => Solve(failure)));

        PavementMeResult Solve(Condition failure) => Problem.FailsWhen(failure).Solve(new PavementMeRutting(rut));
    }

    private static PavementSection Se18() => new(
        [
            new(Material.Asphalt, 100, 0.665 * 5800, 0.35), new(Material.Base, 100, 0.665 * 200, 0.35),
            new(Material.Subbase, 150, 0.665 * 150, 0.35), new(Material.Subgrade, null, 0.665 * 140, 0.35),
        ],
        Tyres.TwoAtEachEnd(340, 800),
        3000);

    private static double Sublayers(double top, double bottom, Func<double, double> strain, int count = 150) =>
        Enumerable.Range(0, count)
            .Sum(i => strain(top + ((i + 0.5) * (bottom - top) / count))) * (bottom - top) / count;
}
