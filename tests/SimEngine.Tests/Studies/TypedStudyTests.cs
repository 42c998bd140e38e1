using SimEngine.Studies.Files;

namespace SimEngine.Tests.Studies;

/// <summary>Years, thousands, percentages, yes and no, and titles, as people type them.</summary>
public sealed class TypedStudyTests
{
    private const string Clean = """
        variables:
          h: {distribution: normal, mean: 150, cv: 10%}
          E: {distribution: lognormal, mean: 4400, cv: 20%}
        formulas: {voids: 5}
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: E, poisson: 0.35}
            - {material: subgrade, modulus: 290, poisson: 0.4}
          tyres: {count: 2, spacing: 340, pressure: 1100}
          traffic:
            - {axle_load: 50, passes: 0.7*fatigue_passes}
            - {axle_load: 110, passes: 0.3*fatigue_passes}
        fatigue:
          model: asphalt-institute
          air_voids: 5
          binder_volume: 11
          traffic: {vehicles_per_day: 1200, growth: 3%, years: 20}
        failure: fatigue_cracking > 20
        analyses:
          - {method: fosm}
        """;

    private static readonly double Beta = RunStudy(Clean).At("analyses.0.beta");

    [Theory]
    [InlineData("years: 20", "years: 20 years")]
    [InlineData("years: 20", "years: 240 months")]
    [InlineData("1200", "1 200")]
    [InlineData("4400", "4 400.0")]
    [InlineData("1100", "1 100 kPa")]
    [InlineData("0.7*fatigue_passes", "70% * fatigue_passes")]
    [InlineData("0.7*fatigue_passes", "70 % of fatigue_passes")]
    [InlineData("0.3*fatigue_passes", "fatigue_passes × 30%")]
    [InlineData("fatigue_cracking > 20", "fatigue_cracking > 20%")]
    [InlineData("fatigue_cracking > 20", "20 % < fatigue_cracking")]
    public void What_has_one_meaning_gives_the_same_index(string clean, string typed)
    {
        Assert.Contains(clean, Clean);
        NearRelative(Beta, RunStudy(Clean.Replace(clean, typed)).At("analyses.0.beta"), 1e-9);
    }

    [Theory]
    [InlineData("> 20", "> 20% * voids", "20 for 20%")]
    [InlineData("fatigue_cracking > 20", "voids > 7%", "20 for 20%")]
    [InlineData("{voids: 5}", "{limit: 20%}", "20 for 20%")]
    [InlineData("air_voids: 5", "air_voids: voids * 110%", "20 for 20%")]
    [InlineData("air_voids: 5", "air_voids: 110% * voids", "20 for 20%")]
    [InlineData("years: 20", "years: 20 mm", "years or months")]
    [InlineData("mean: 150", "mean: 150 200", "remove its spaces")]
    [InlineData("fosm", "sweep, vary: h, using: form, values: [50 100]", "put commas between them")]
    public void What_has_two_is_refused_with_advice(string clean, string typed, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => RunStudy(Clean.Replace(clean, typed))).Message);

    [Fact]
    public void Top_down_cracking_is_a_length_and_takes_no_percentage()
    {
        const string Study = "fatigue: {model: power-law, k1: 1e-6, k2: 3, strain: 2e-4, traffic: 1e5, "
            + "cracking: top-down}\nfailure: fatigue_cracking > 20%";
        Assert.Contains("'%'", Assert.Throws<InputException>(() => ReadStudy(Study, "s")).Message);
    }

    [Theory]
    [InlineData("0.2", true)]
    [InlineData("0.2%", false)]
    public void A_limit_on_cracking_that_looks_like_a_fraction_is_named(string limit, bool isNamed) => Assert.Equal(
        isNamed,
        ReadStudy(Clean.Replace("> 20", $"> {limit}"), "s").Warnings.Any(one => one.Message.Contains("0.2% of the")));

    [Theory]
    [InlineData("No", false)]
    [InlineData("yes", true)]
    [InlineData("OFF", false)]
    public void Yes_and_no_are_true_and_false(string word, bool meaning) =>
        Assert.Equal(meaning, YamlReader.Read($"check: {word}", "s").Find("check")!.AsBoolean());

    [Theory]
    [InlineData("title: Route 66: section #4\n", "Route 66: section #4")]
    [InlineData("Title:  King's Road: north # a comment\r\n", "King's Road: north")]
    public void A_title_may_hold_a_colon(string line, string title) =>
        Assert.Equal(title, ReadStudy(line + Clean, "s").Title);
}
