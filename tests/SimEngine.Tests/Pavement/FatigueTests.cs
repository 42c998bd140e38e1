using System.Text.Json.Nodes;
using SimEngine.Pavement;

namespace SimEngine.Tests.Pavement;

public class FatigueTests
{
    private const double Psi = 145.0377377;

    private const string Section = """
        pavement:
          layers:
            - {material: asphalt, thickness: 40, modulus: 3000, poisson: 0.35}
            - {material: asphalt, thickness: 60, modulus: 5000, poisson: 0.35}
            - {material: subgrade, modulus: 100, poisson: 0.4}
          tyres: {count: 1, pressure: 800}
          responses:
            strain: {quantity: strain_xx, x: 0, depth: 100, layer: 2}
          traffic:
        """;

    public static TheoryData<string, double> Lives { get; } = new()
    {
        { "model: power-law, k1: 1e-6, k2: 3", 1e-6 / 8e-12 },
        { "model: power-law, k1: 2, k2: 3, k3: 1, equation_units: us", 2 / 8e-12 / (4000 * Psi) },
        { "model: power-law, k1: 2, k2: 3, k3: 1, k4: 2, equation_units: si, air_voids: 5%, binder_volume: 15",
            2 / 8e-12 / 4000 * 0.5625 },
        { "model: asphalt-institute, air_voids: 4, binder_volume: 12",
            18.4 * Math.Pow(10, 4.84 * 0.06) * 0.00432 * Math.Pow(2e-4, -3.291) * Math.Pow(4000 * Psi, -0.854) },
        { "model: texas, equation_units: us",
            Math.Pow(10, -3.13 + (3.0 / 380) - (3.291 * Math.Log10(2e-4)) - (0.854 * Math.Log10(4000 * Psi))) },
        { "model: texas, equation_units: si",
            Math.Pow(10, -3.13 + (76.2 / 380) - (3.291 * Math.Log10(2e-4)) - (0.854 * Math.Log10(4000))) },
        { "model: pavement-me, k1: 0.004, k2: 4, k3: 1, beta1: 2, beta3: 1.25, air_voids: 3.1, binder_volume: 6.9",
            0.008 / 16e-16 * Math.Pow(4000 * Psi, -1.25) / (0.000398 + (0.003602 / (1 + Math.Exp(0.55)))) },
    };

    [Theory]
    [MemberData(nameof(Lives))]
    public void Each_transfer_function_is_its_equation_in_either_units(string model, double life)
    {
        foreach (string inputs in new[] { "modulus: 4000, thickness: 76.2",
            "units: us, modulus: 580150.951, thickness: 3" })
        {
            JsonNode result = RunStudy($"fatigue: {{{model}, {inputs}, strain: 2e-4, traffic: 1000}}");
            NearRelative(life, result.At("analyses.0.values.fatigue_life"), 1e-8);
        }
    }

    [Fact]
    public void The_case_study_has_its_recomputed_figures()
    {
        JsonNode result = RunJson("run", Example("fatigue.yaml"));
        Near(159_459, result.At("analyses.0.values.fatigue_passes"), 0.5);
        Near(254_922, result.At("analyses.0.values.fatigue_life"), 0.5);
        double[] expected = [0.22452, 0.20419, 0.11559, 0.10947];
        Assert.All(expected.Index(),
            m => Near(m.Item, result.At($"analyses.1.models.{m.Index}.years.0.cracking_probability"), 5e-6));
        Near(0.22694 - 0.20419, result.At("analyses.1.models.1.negative_life"), 1e-5);
        NearRelative(
            159_459.375 * (Math.Pow(1.07, 25) - 1) / 0.07, result.At("analyses.1.models.0.years.24.passes"), 1e-12);
    }

    // Hinkley (1969), eq. 1, which the paper's eq. 39 garbles.
    [Theory]
    [InlineData(0.5, 0.7)]
    [InlineData(0.5, -8)]
    [InlineData(0.08, 0.9)]
    [InlineData(0.01, 0.8)]
    public void The_ratio_of_normals_has_Hinkleys_density(double cv, double d)
    {
        double passes = 400, life = 500, sd = cv * life;
        double a = Math.Sqrt((d * d / passes) + (1 / (sd * sd))), b = d + (life / (sd * sd)),
            c = passes + (1 / (cv * cv));
        double density =
            (b * Math.Exp(((b * b) - (c * a * a)) / (2 * a * a)) / (Math.Sqrt(2 * Math.PI * passes) * sd * a * a * a)
            * (Phi(b / a) - Phi(-b / a))) + (Math.Exp(-c / 2) / (Math.PI * Math.Sqrt(passes) * sd * a * a));
        var damage = new DamageDistribution(DamageModel.NormalLife, passes, life, sd);
        NearRelative(density, damage.Density(d), 1e-9);
        NearRelative(density, (damage.Cdf(d + 1e-5) - damage.Cdf(d - 1e-5)) / 2e-5, 1e-6);
    }

    [Fact]
    public void Simulated_traffic_is_Poisson_and_not_normal()
    {
        double tail = MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(131, 100);
        NearProbability(tail, new DamageDistribution(DamageModel.LognormalLife, 100, 130.5, 1e-3).Simulate(1_000_000));
    }

    [Fact]
    public void Cracking_follows_from_damage()
    {
        Near(50, Fatigue.BottomUpCracking(1, 100).AtMeans(), 1e-12);
        Near(0, Fatigue.BottomUpCracking(0, 100).AtMeans(), 0);
        double c2 = -2.40874 - (39.748 * Math.Pow(5, -2.856));
        NearRelative(100 / (1 + Math.Exp((-2 * c2) + c2)), Fatigue.BottomUpCracking(0.1, 101.6).AtMeans(), 1e-12);
        NearRelative(10_560 / (1 + Math.Exp(3.5)), Fatigue.TopDownCracking(0.1, UnitSystem.US).AtMeans(), 1e-12);
        NearRelative(1000, Fatigue.TopDownCracking(1).AtMeans(), 1e-12);
        NearRelative(3650, new TrafficGrowth(1, 0, 1, 1).Passes(10).AtMeans(), 1e-15);
    }

    [Fact]
    public void Each_axle_load_of_the_pavement_adds_its_damage()
    {
        const string Law = "fatigue: {model: power-law, k1: 1e-2, k2: 3, k3: 1, equation_units: si}";
        double light = Run("[{axle_load: 80, passes: 1}]", "strain"),
            heavy = Run("[{axle_load: 120, passes: 1}]", "strain");
        NearRelative(
            5000 / 1e-2 * ((1e5 * Math.Pow(light, 3)) + (2e4 * Math.Pow(heavy, 3))),
            Run("[{axle_load: 80, passes: 1e5}, {axle_load: 120, passes: 2e4}]", "fatigue_damage"),
            1e-9);

        static double Run(string traffic, string name) =>
            RunStudy($"{Section} {traffic}\n{Law}").At($"analyses.0.values.{name}");
    }

    [Fact]
    public void The_scatter_of_the_life_can_come_from_the_variables()
    {
        JsonNode result = RunStudy("""
            variables:
              scatter: {distribution: lognormal, mean: 1, cv: 30%}
            fatigue:
              model: power-law
              k1: 1e-6
              k2: 3
              factor: scatter
              periods: [{passes: 1e5, strain: 1e-4}, {passes: 1e5, strain: 2e-4}]
            failure: fatigue_damage > 1
            analyses:
              - {method: form}
              - {method: fatigue-damage, samples: 1e6}
            """);
        double spread = Math.Sqrt(Math.Log(1.09));
        Near((-Math.Log(0.9) - (spread * spread / 2)) / spread, result.At("analyses.0.beta"), 1e-7);
        NearRelative(2e5 / 0.9, result.At("analyses.1.life_mean"), StandardErrors * 0.3 / 1000);
    }

    [Theory]
    [InlineData("model: texas, strain: 1e-4, modulus: 4000, thickness: 100, traffic: 1", "70 times longer")]
    [InlineData("model: power-law, k1: 1, k2: 3, strain: 345, traffic: 1", "rather than microstrain")]
    [InlineData("model: power-law, k1: 1, k2: 3, traffic: 1", "'strain' is missing")]
    [InlineData("model: power-law, k1: 1, k2: 3, strain: 1e-4", "'traffic' is missing")]
    [InlineData("model: asphalt-institute, air_voids: 4, binder_volume: 9, strain: 1e-4, traffic: 1",
        "needs the asphalt's modulus")]
    [InlineData("model: power-law, k1: 1, k2: 3, strain: 1e-4, traffic: {vehicles_per_day: 9, years: 2, growth: 7}",
        "(fatigue.traffic.growth): The growth is 7")]
    public void Bad_input_is_refused(string block, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => RunStudy($"fatigue: {{{block}}}")).Message);
}
