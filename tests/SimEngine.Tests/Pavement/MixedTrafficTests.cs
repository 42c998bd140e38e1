using System.Text.Json.Nodes;
using SimEngine.Pavement;

namespace SimEngine.Tests.Pavement;

/// <summary>No first entry stands in for a list.</summary>
public class MixedTrafficTests
{
    private const string Lift = "{material: asphalt, thickness: 150, modulus: 4000, poisson: 0.35}";
    private const string Base = "{material: base, thickness: 250, modulus: 200, poisson: 0.35}";
    private const string Law = "model: power-law, k1: 1e-5, k2: 3";
    private const string Growth = "traffic: {vehicles_per_day: 300, growth: 3%, years: 20}";
    private const string Light = "{axle_load: 50, passes: 0.5*fatigue_passes}";
    private const string Middle = "{axle_load: 80, passes: 0.35*fatigue_passes}";
    private const string Heavy = "{axle_load: 110, passes: 0.15*fatigue_passes}";
    private const string Response = "quantity: strain_xx, x: 0, depth: 150, layer: 1";

    private static readonly double Passes = 365 * 300 * (Math.Pow(1.03, 20) - 1) / 0.03;

    [Theory]
    [InlineData($"{Light}, {Middle}, {Heavy}")]
    [InlineData($"{Heavy}, {Light}, {Middle}")]
    [InlineData($"{Middle}, {Heavy}, {Light}")]
    public void Growing_traffic_takes_each_loads_own_strain_in_any_order(string loads)
    {
        JsonNode result = RunStudy(Road(loads, $"{Law}, {Growth}")
            + "analyses: [{method: evaluate}, {method: fatigue-damage, life_cv: 50%, samples: 1000, years: 1}]");
        NearRelative(Passes / LifeOfMix(), result.At("analyses.0.values.fatigue_damage"), 1e-9);
        NearRelative(LifeOfMix(), result.At("analyses.0.values.fatigue_life"), 1e-9);
        NearRelative(LifeOfMix(), result.At("analyses.1.life_mean"), 1e-9);
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("traffic: 3e6")]
    [InlineData("periods: [{passes: 1e6}, {passes: 2e6}]")]
    public void Other_passes_than_the_pavements_are_shared_in_proportion_with_a_warning(string traffic)
    {
        const string Loads =
            "{axle_load: 50, passes: 5e5}, {axle_load: 80, passes: 3.5e5}, {axle_load: 110, passes: 1.5e5}";
        JsonNode result = RunStudy(Road(Loads, $"{Law}, {traffic}"));
        NearRelative(3e6 / LifeOfMix(), result.At("analyses.0.values.fatigue_damage"), 1e-9);
        Assert.Contains("in proportion", $"{result["warnings"]![0]}");
    }

    [Fact]
    public void Phases_of_one_load_are_no_mix()
    {
        JsonNode phases = RunStudy(Road($"{Middle}, {Middle}", $"{Law}, {Growth}"));
        JsonNode single = RunStudy(Road(Middle, $"{Law}, {Growth}"));
        Assert.Equal(single.At("analyses.0.values.fatigue_damage"), phases.At("analyses.0.values.fatigue_damage"));
        Assert.Empty(phases["warnings"]!.AsArray());
    }

    [Fact]
    public void Loads_with_no_passes_cannot_share_the_traffic()
    {
        string study = Road("{axle_load: 50, passes: 0}, {axle_load: 80, passes: 0}", $"{Law}, {Growth}");
        Assert.Contains("add up to 0", Assert.Throws<InputException>(() => RunStudy(study)).Message);
    }

    [Fact]
    public void Uncertain_growth_gives_the_life_of_a_fixed_mix_no_scatter()
    {
        JsonNode result = RunStudy(Road($"{Light}, {Middle}, {Heavy}", $"{Law}, {Growth.Replace("3%", "g")}")
            + "variables: {g: {distribution: normal, mean: 0.03, sd: 0.005}}\n"
            + "analyses: [{method: fatigue-damage, samples: 1000}]");
        Assert.Contains("The life does not vary", result.ToJsonString());
    }

    [Fact]
    public void A_response_under_several_loads_names_its_load_or_is_given_one()
    {
        const string Loads = "{axle_load: 50, passes: 1e6}, {axle_load: 110, passes: 1e6}";
        Assert.Contains("first axle load, 50 kN", Warning(Road(Loads, Law, response: Response)));

        JsonNode chosen = RunStudy(Road(Loads, Law, response: $"{Response}, axle_load: 110"));
        NearRelative(Strain(110), chosen.At("analyses.0.values.strain"), 1e-12);
        Assert.Empty(chosen["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData($"{Lift}, {Base}, {Lift}", "layer 3")]
    [InlineData($"{Lift}, {{material: asphalt, thickness: 100, modulus: 200, poisson: 0.35}}, "
        + "{material: base, thickness: 300, modulus: 600, poisson: 0.2}", "layer 1")]
    public void Asphalt_that_fatigue_passes_over_is_named(string layers, string named) =>
        Assert.Contains(named, Warning(Road("{axle_load: 80, passes: 1e6}", Law, layers)));

    [Fact]
    public void A_slip_in_a_later_load_warns() => Assert.Contains(
        "contact radius", Warning(Road("{axle_load: 80, passes: 1e6}, {axle_load: 0.08, passes: 1}", Law)));

    [Fact]
    public void Standard_axles_under_mixed_loads_warn() => Assert.Contains(
        "damage_factor",
        Warning(Road($"{Light}, {Middle}, {Heavy}", $"{Law}, {Growth.Replace("}", ", damage_factor: 2}")}")));

    [Fact]
    public void An_overlay_that_copies_one_of_several_materials_names_it()
    {
        const string Design = """
            analysis_period: 20
            interest: 7%
            serviceability: {initial: 4.2, terminal: 3}
            temperature_constant: 25
            traffic: {adt_start: 7800, adt_after_20_years: 14500, esals_in_20_years: 4e6}
            subgrade: {stiffness: 0.25, stiffness_sd: 0.02}
            layers:
              - - {name: dense, thickness: 6, cost: 20, stiffness: 0.96, stiffness_sd: 0.1}
                - {name: open, thickness: 6, cost: 15, stiffness: 0.8, stiffness_sd: 0.1}

            """;
        List<Warning> warnings = [];
        ReadDesign(Design + "overlay: {cost: 20, stiffness: 0.9}", "d.yaml", warnings.Add);
        Assert.Empty(warnings);
        ReadDesign(Design, "d.yaml", warnings.Add);
        Assert.Contains("'dense'", Assert.Single(warnings).Message);
    }

    [Fact]
    public void The_first_field_point_does_not_decide_whether_all_have_a_damage()
    {
        FieldPoint[] points =
            [.. Enumerable.Range(1, 40).Select(i => new FieldPoint(i, i + (i % 3), i > 1 ? i : null))];
        Assert.Contains("Only some", Assert.Throws<InputException>(() => StandardErrorCalibration.Fit(points)).Message);
    }

    // Miner's rule by hand, from the strain of each load alone.
    private static double LifeOfMix() =>
        1e-5 / ((0.5 * Math.Pow(Strain(50), 3)) + (0.35 * Math.Pow(Strain(80), 3)) + (0.15 * Math.Pow(Strain(110), 3)));

    private static double Strain(int load) =>
        RunStudy(Road($"{{axle_load: {load}, passes: 1}}", Law, response: Response)).At("analyses.0.values.strain");

    private static string Warning(string study) => Assert.Single(ReadStudy(study, "study.yaml").Warnings).Message;

    private static string Road(
        string loads, string fatigue, string layers = $"{Lift}, {Base}", string? response = null) => $$"""
        pavement:
          layers: [{{layers}}, {material: subgrade, modulus: 80, poisson: 0.4}]
          tyres: {count: 1, pressure: 800}
          traffic: [{{loads}}]
          {{(response is null ? "" : $"responses: {{strain: {{{response}}}}}")}}
        fatigue: {{{fatigue}}}

        """;
}
