using System.Text.Json.Nodes;
using MathNet.Numerics.Integration;
using SimEngine.Pavement;
using static SimEngine.Pavement.ResponseQuantity;

namespace SimEngine.Tests.Pavement;

public class ElasticTests
{
    private static readonly JsonArray Independent =
        JsonNode.Parse(File.ReadAllText(ExpectedFile("elastic.json")))!.AsArray();

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Independent.Count)];

    /// <summary>
    /// From oracles/elastic.py. Small values are held to a part of the tyre pressure, or of the strain it causes.
    /// </summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Random_pavements_match_an_independent_solver(int index)
    {
        JsonNode given = Independent[index]!;
        double[][] layers =
            [.. given["layers"]!.AsArray().Select(layer => layer!.AsArray().Select(x => (double)x!).ToArray())];
        Tyres tyres = Get("spacing") > 0 ? Tyres.TwoAtEachEnd(Get("spacing"), 700) : Tyres.OneAtEachEnd(700);
        var section = new PavementSection(
            layers.Select(
                (l, i) => new Layer(Material.Base, i < layers.Length - 1 ? (Expression)l[0] : null, l[1], l[2])),
            tyres,
            layers[^1][0] > 0 ? (Expression)layers.Sum(l => l[0]) : null);
        double axle = 2 * tyres.Count * 0.7e-3 * Math.PI * Get("radius") * Get("radius"),
            modulus = layers[(int)Get("layer") - 1][1];
        foreach (ResponseQuantity quantity in Enum.GetValues<ResponseQuantity>().Where(one => one <= StrainZz))
        {
            double expected = (double)given["values"]![(int)quantity]!;
            double scale =
                0.7 * (quantity == Deflection ? Get("radius") / modulus : quantity >= StrainXx ? 1 / modulus : 1);
            double actual = section.Response(quantity, axle, Get("x"), Get("y"), Get("depth"), (int)Get("layer"))
                .AtMeans();
            Near(expected, actual, (1e-4 * Math.Abs(expected)) + (1e-6 * scale), $"{quantity}");
        }

        double Get(string key) => (double)given[key]!;
    }

    /// <summary>Boussinesq's solution on the axis of a circle of radius 100 under 1 MPa.</summary>
    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0.01, 0.3)]
    [InlineData(70, 0.5)]
    [InlineData(5000, 0)]
    public void A_half_space_follows_Boussinesq(double z, double nu)
    {
        var section = new PavementSection([new Layer(Material.Subgrade, null, 50, nu)], Tyres.OneAtEachEnd(1000));
        double c = z / double.Hypot(100, z);
        NearRelative(-(1 - (c * c * c)), At(StressZz), 1e-5);
        Near(-(1 + (2 * nu) - (2 * (1 + nu) * c) + (c * c * c)) / 2, At(StressXx), 1e-6);
        NearRelative(
            (1 + nu) / 50 * ((1e4 / double.Hypot(100, z)) + ((1 - (2 * nu)) * (double.Hypot(100, z) - z))),
            At(Deflection),
            1e-5);

        double At(ResponseQuantity quantity) => section.Response(quantity, 20 * Math.PI, 0, 0, z).AtMeans();
    }

    [Fact]
    public void On_the_surface_the_edge_of_the_load_is_resolved()
    {
        var section = new PavementSection([new Layer(Material.Subgrade, null, 50, 0.3)], Tyres.OneAtEachEnd(1000));
        NearRelative(4 * 0.91 * 100 / (Math.PI * 50), At(Deflection, 100), 1e-6);
        Near(-1, At(StressZz, 99.99), 1e-6);
        Near(0, At(StressZz, 100.01), 1e-6);
        Near(0.2 / 4, At(StressXx, 200), 1e-6);

        double At(ResponseQuantity quantity, double x) => section.Response(quantity, 20 * Math.PI, x, 0, 0).AtMeans();
    }

    /// <summary>BISAR's values for the AMADEUS benchmark (2000), which are published to three or four digits.</summary>
    [Theory]
    [InlineData(StrainXx, 0, 260, 1, 100.5e-6)]
    [InlineData(StrainZz, 0, 260, 2, -251.7e-6)]
    [InlineData(StrainZz, 0, 760, 3, -185.0e-6)]
    [InlineData(StrainXx, 150.8, 260, 1, 61.9e-6)]
    public void Published_BISAR_strains_are_met_within_one_percent(
        ResponseQuantity quantity, double x, double depth, int layer, double published)
    {
        Layer[] layers = [new(Material.Asphalt, 260, 5000, 0.35), new(Material.Base, 500, 200, 0.4), new(
            Material.Subgrade, null, 50, 0.45)];
        NearRelative(published, new PavementSection(layers, Tyres.OneAtEachEnd(700))
            .Response(quantity, 100.019, x, 0, depth, layer).AtMeans(), 0.01);
    }

    [Fact]
    public void Vertical_strain_adds_up_to_the_deflection_over_a_floor()
    {
        var section = new PavementSection(
            [new(Material.Asphalt, 100, 4000, 0.35), new(Material.Subgrade, null, 80, 0.5)],
            Tyres.TwoAtEachEnd(340, 800),
            900);
        double shortening = Integral(0, 100) + Integral(100, 900);
        NearRelative(-shortening, section.Response(Deflection, 100, 150, 20, 0).AtMeans(), 1e-6);

        double Integral(double top, double bottom) =>
            GaussLegendreRule.Integrate(z => section.Response(StrainZz, 100, 150, 20, z).AtMeans(), top, bottom, 32);
    }

    [Fact]
    public void Lanes_with_different_loads_and_layers_do_not_disturb_each_other()
    {
        Variable load = new("load", Normal.FromMoments(100, 20)), h = new("h", Normal.FromMoments(100, 60));
        var section = new PavementSection(
            [new(Material.Asphalt, h, 4000, 0.35), new(Material.Subgrade, null, 80, 0.4)],
            Tyres.TwoAtEachEnd(340, 800));
        var tape = new SimEngine.Sampling.JointDistribution([load, h], [])
            .InStandardSpace(section.Response(StressXx, load, 100, 50, 90));
        double[][] points = new SimEngine.Kernels.Random.NormalStream(3).Draw(0, 77, 2);
        foreach (var (point, together) in points.Zip(Compiled(tape[tape.Outputs[0]], points)))
        {
            double alone = new SimEngine.Kernels.Graph.Interpreter(tape).Evaluate([point])[0][0];
            Assert.Equal(100 + (60 * point[1]) <= 0, double.IsNaN(together));
            Assert.False(Math.Abs(alone - together) > 1e-10);
        }
    }
}
