using System.Text.Json.Nodes;
using SimEngine.Studies.Runs;

namespace SimEngine.Tests.Studies;

/// <summary>A study as people type or paste it means what the same study means when typed cleanly.</summary>
public sealed class OrdinaryFileTests : Scratch
{
    private const string Clean = """
        seed: 3
        variables:
          h: {distribution: normal, mean: 120, cv: 10%}
          E: {distribution: lognormal, mean: 4000, sd: 800}
          k: 1
        correlations:
          - [h, E, -0.3]
        formulas:
          limit: 7*k - 2^-2/4
        pavement:
          layers:
            - {material: asphalt, thickness: "max(h, 20)", modulus: E, poisson: 0.35}
            - {material: subgrade, modulus: 100, poisson: 0.4}
          temperature: 10
          tyres: {count: 2, spacing: 340, pressure: 800}
          traffic:
            - {axle_load: 100, passes: 1e6}
        failure: rut >= limit
        analyses:
          - {method: fosm}
        """;

    private const string Small = "variables: {x: {distribution: normal, mean: 1, sd: 1}}\nfailure: x > 3\n";

    private static readonly double Beta = RunStudy(Clean).At("analyses.0.beta");

    [Theory]
    [InlineData("variables:", "Variables:")]
    [InlineData("distribution: normal, mean", "Distribution: Normal, MEAN")]
    [InlineData("method: fosm", "Method: FOSM")]
    [InlineData("axle_load", "Axle load")]
    [InlineData("tyres", "Tires")]
    [InlineData("subgrade", "Sub-grade")]
    [InlineData("max(", "MAX(")]
    [InlineData("  ", "\t")]
    [InlineData("  k: 1", "\tk: 1")]
    [InlineData(": ", ":\t")]
    [InlineData(", ", ",\t")]
    [InlineData("- {", "-\t{")]
    [InlineData("- [", "– [")]
    [InlineData(": ", ":\u202F")]
    [InlineData(" ", "\u00A0")]
    [InlineData("-0.3", "−0.3")]
    [InlineData("-0.3", "–0.3")]
    [InlineData("7*k - 2^-2/4", "7×k − 2⁻²÷4")]
    [InlineData("7*k - 2^-2/4", "7·k – 0.25²")]
    [InlineData("rut >= limit", "rut ≥ limit")]
    [InlineData("rut >= limit", "“limit ≤ rut”")]
    [InlineData("\"max(h, 20)\"", "“max(h, 20)”")]
    [InlineData("[h, E,", "[‘h’, „E“,")]
    [InlineData("mean: 4000", "mean: 4 × 10³")]
    [InlineData("mean: 4000", "mean: 4\u2009000")]
    [InlineData("1e6", "1\u00A0000\u00A0000")]
    [InlineData("axle_load: 100", "axle_load: 100kN")]
    [InlineData("pressure: 800", "pressure: 0.8 MPa")]
    [InlineData("modulus: 100", "modulus: 100 N/mm²")]
    [InlineData("spacing: 340", "spacing: 34 cm")]
    [InlineData("temperature: 10", "temperature: 50 °F")]
    [InlineData("rut >= limit", "rut >= 0.69375 cm")]
    public void Another_way_of_writing_gives_the_same_index(string clean, string typed)
    {
        Assert.Contains(clean, Clean);
        NearRelative(Beta, RunStudy(Clean.Replace(clean, typed)).At("analyses.0.beta"), 1e-9);
    }

    // The factors are those of NIST Special Publication 811, appendix B.
    [Theory]
    [InlineData("si", "13.4 in", "18 kip", "120 psi", "10 °C", 340.36, 80.06799, 827.3709, 10)]
    [InlineData("si", "1 ft", "18000 lb", "8 bar", "283.15 K", 304.8, 80.06799, 800, 10)]
    [InlineData("us", "254 mm", "100 kN", "0.8 MPa", "10 °C", 10, 22.48089, 116.0302, 50)]
    public void Units_are_converted_to_the_pavements_own(
        string units, string spacing, string load, string pressure, string temperature, params object[] plain)
    {
        NearRelative(Rut(plain), Rut([spacing, load, pressure, temperature]), 2e-6);

        double Rut(object[] values) => RunStudy(FormattableString.Invariant($$"""
            pavement:
              units: {{units}}
              layers:
                - {material: asphalt, thickness: 6 in, modulus: 4 GPa, poisson: 0.35}
                - {material: subgrade, modulus: 15 ksi, poisson: 0.4}
              tyres: {count: 2, spacing: {{values[0]}}, pressure: {{values[2]}}}
              traffic: [{axle_load: {{values[1]}}, passes: 1e6}]
              temperature: {{values[3]}}
            """)).At("analyses.0.values.rut");
    }

    [Theory]
    [InlineData("axle_load: 100", "axle_load: 100 MPa", "is a unit of stress")]
    [InlineData("axle_load: 100", "axle_load: 10 tons", "kN")]
    [InlineData("poisson: 0.4", "poisson: 0.4 mm", "takes no unit")]
    [InlineData("spacing: 340", "spacing: 340 k", "also a name")]
    [InlineData("spacing: 340", "spacing: 350–340", "range")]
    [InlineData("7*k", "7·5*k", "decimal point")]
    [InlineData("7*k", "min(7, 1,000)", "comma")]
    [InlineData("7*k", "min(k, 7,5)", "comma")]
    [InlineData("mean: 4000", "mean: 4,000", "comma")]
    [InlineData("sd: 800", "sd: 800, SD: 900", "Duplicate key")]
    [InlineData("modulus: E", "modulus: e", "Did you mean 'E'?")]
    [InlineData("  tyres: {count: 2, spacing: 340, pressure: 800}", "  tyres:\n    count: 1\n\tpressure: 800", "tab")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_cause(string clean, string typed, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => RunStudy(Clean.Replace(clean, typed))).Message);

    [Fact]
    public void A_unit_takes_no_name_away()
    {
        string study = Clean.Replace("  k: 1", "  k: 1\n  mm: 2\n  kN: 100")
            .Replace("spacing: 340", "spacing: 170*mm").Replace("axle_load: 100", "axle_load: kN");
        NearRelative(Beta, RunStudy(study).At("analyses.0.beta"), 1e-12);
    }

    [Theory]
    [InlineData("100,000")]
    [InlineData("100,000, 500,000")]
    [InlineData("1,000,000,2,000,000")]
    [InlineData("1,500, 2,500")]
    [InlineData("100,5")]
    [InlineData("90, 100,5")]
    [InlineData("−0,5, 1")]
    [InlineData("100,5,200,5")]
    [InlineData("1,500,2,500")]
    [InlineData("1,500,\n  2,500")]
    [InlineData("1,250.5, 2000")]
    public void A_comma_within_a_number_in_a_list_is_refused(string values) =>
        Assert.Matches(@"line 3\b.*comma", Assert.Throws<InputException>(() => RunStudy(Sweep(values))).Message);

    [Theory]
    [InlineData("1,2,3", 3)]
    [InlineData("100,200,300", 3)]
    [InlineData("400,300,200,100", 4)]
    [InlineData("0,5,10,15", 4)]
    [InlineData("1,2,\n  3,4", 4)]
    [InlineData("0.5,1, 2", 3)]
    [InlineData("100, 5", 2)]
    public void An_honest_list_is_read_without_a_word(string values, int count)
    {
        LoadedStudy study = ReadStudy(Sweep(values), "study.yaml");
        Assert.Equal(count, study.File.Root.Find("analyses")!.AsList()[0].Find("values")!.AsList().Count);
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("12,500")]
    [InlineData("90,100,5")]
    public void A_sweep_of_two_values_that_could_be_one_says_how_it_was_read(string values) =>
        Assert.Equal("doubtful-number", Assert.Single(ReadStudy(Sweep(values), "study.yaml").Warnings).Code);

    [Fact]
    public void Settings_and_the_study_as_run_follow_capitals()
    {
        string study = Write("study.yaml", """
            Seed: 3
            Variables:
              x: {Distribution: Normal, Mean: 1, SD: 1}
              X: {Distribution: Normal, Mean: 0, SD: 0}
            Formulas: {c: −1}
            Failure: x + X ≥ c
            Analyses: [{Method: FORM}, {Method: Latin Hypercube, Samples: 1024}]
            """);
        JsonNode first = RunJson(
            "run", study, "--seed", "7", "--set", "x=−1", "--set", "c=0.5", "--output", PathOf("out"));
        JsonNode again = RunJson("run", PathOf("out/study-as-run.yaml"));
        Near(1.5, first.At("analyses.0.beta"), 1e-6);
        Near(1.5, again.At("analyses.0.beta"), 1e-6);
        Assert.Equal(7, again.At("seed"));
        Assert.Equal("latin-hypercube", (string)first["analyses"]![1]!["method"]!);
    }

    [Fact]
    public void A_simulation_in_capitals_can_be_extended()
    {
        LoadedStudy shorter = WithSamples(1000), longer = WithSamples(2000);
        Assert.Equal(shorter.Identity.Whole, longer.Identity.Whole);
        Assert.Equal(shorter.Identity.Analyses, longer.Identity.Analyses);

        static LoadedStudy WithSamples(int samples) =>
            ReadStudy($"{Small}Analyses: [{{Method: Monte Carlo, Samples: {samples}}}]", "study.yaml");
    }

    // The hash is the one in the checkpoint that version 0.1.0 writes for this study.
    [Fact]
    public void Curly_quotes_that_were_always_read_keep_a_studys_hash() => Assert.Equal(
        "cbf490c71940921c",
        ReadStudy(Small.Replace("x > 3", "{series: {“high”: x > 3, low – x: x < -3}}"), "s").Identity.Whole);

    private static string Sweep(string values) =>
        $"{Small}analyses: [{{method: sweep, vary: x, using: form, values: [{values}]}}]";
}
