using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using SimEngine.Cli;
using SimEngine.Tests.Cli;
using static SimEngine.Tests.Deflections.TestSurvey;

namespace SimEngine.Tests.Deflections;

public sealed class BackcalculationTests : Scratch
{
    private static readonly string[] Names = ["E1", "E2", "E3"];

    private readonly TestSurvey exact = new(seed: 1, noise: 0);

    /// <summary>Under a flexible plate, a half-space sinks by 2 (1 - ν²) p a / E at the centre and 2 / π of that at
    /// the edge.</summary>
    [Theory]
    [InlineData("units: SI\nplate_radius: 150\nload: 50\ndeflection_unit: mm", 150, 50, 100)]
    [InlineData("units: US\nplate_radius: 5.9\nload: 9000\nload_unit: lb\ndeflection_unit: in", 5.9, 9, 15_000)]
    public void A_half_space_has_Boussinesqs_modulus(string keys, double radius, double load, double modulus)
    {
        double centre = 2 * (1 - 0.16) * 1000 * load / (Math.PI * radius * modulus);
        Write("t.csv", $"a,b\n{centre.ShowExactly()},{(centre * 2 / Math.PI).ShowExactly()}\n");
        string survey = Write("s.yaml", $"table: t.csv\nlayers: [{{material: subgrade, poisson: 0.4}}]\n{keys}\n"
            + $"sensors: {{a: 0, b: {radius.Show()}}}");
        NearRelative(modulus, RunJson("backcalculate", survey).At("basins.0.moduli.E1"), 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Exact_basins_give_their_moduli_back_from_all_over_the_bounds(bool hasFloor)
    {
        var survey = new TestSurvey(seed: 2, noise: 0, hasFloor);
        double[][] moduli = [.. Enumerable.Range(0, 60).Select(_ => Scattered(survey, 0.7, 0.7, 0.7))];
        JsonNode result = Run(moduli.Select((one, i) => survey.Row(i, one)), hasFloor ? "floor_depth: 3000" : "");
        Assert.All(moduli.Index(), basin => Assert.All(Names.Index(), layer => NearRelative(
            basin.Item[layer.Index], result.At($"basins.{basin.Index}.moduli.{layer.Item}"), 1e-4)));
    }

    [Fact]
    public void The_intervals_cover_the_moduli_95_times_in_100()
    {
        const int Count = 2000;
        var survey = new TestSurvey(seed: 3, noise: 0.01);
        JsonNode result = Run(Enumerable.Range(0, Count).Select(i => survey.Row(i, Usual)));
        foreach (var (name, modulus) in Names.Zip(Usual))
        {
            int covered = result["basins"]!.AsArray().Count(
                basin => basin!.At($"intervals.{name}.0") < modulus && modulus < basin.At($"intervals.{name}.1"));
            Near(0.95 * Count, covered, StandardErrors * Math.Sqrt(Count * 0.95 * 0.05), name);
        }
    }

    [Fact]
    public void The_roads_scatter_is_told_from_the_fits()
    {
        const int Count = 1500;
        var survey = new TestSurvey(seed: 4, noise: 0.01);
        double[][] moduli = [.. Enumerable.Range(0, Count).Select(_ => Scattered(survey, 0.1, 0.1, 0.1))];
        JsonNode section = Run(moduli.Select((one, i) => survey.Row(i, one)))["sections"]!.AsArray().Single()!;
        foreach (string name in Names)
        {
            // The observed variance has a relative standard error of √(2 / n).
            double error = Math.Pow(section.At($"moduli.{name}.observed_cv"), 2) * Math.Sqrt(2.0 / Count);
            Near(Math.Exp(0.01) - 1, Math.Pow(section.At($"moduli.{name}.cv"), 2), StandardErrors * error, name);
        }

        // The layers are independent, though the fit trades one for the other.
        double inflation = section.At("moduli.E1.observed_cv") * section.At("moduli.E2.observed_cv") / 0.01;
        Assert.InRange(section.At("correlations.0.observed"), -1, -0.2);
        Near(0, section.At("correlations.0.road"), StandardErrors * inflation / Math.Sqrt(Count));
    }

    [Fact]
    public void A_road_is_split_where_it_changes_and_each_section_runs_as_a_study()
    {
        var survey = new TestSurvey(seed: 5, noise: 0.01);
        double[][] moduli = [.. Enumerable.Range(0, 70).Select(_ => Scattered(survey, 0.15, 0.15, 0.1))];
        Array.ForEach(moduli[40..], one => one[2] /= 2);
        IEnumerable<string> twoDrops = moduli.SelectMany((one, i) => new[] { survey.Row(i, one), survey.Row(i, one) });
        JsonNode result = Run(twoDrops, "", "--output", PathOf("out"));

        Assert.Equal(["0 39 40", "40 69 30"], result["sections"]!.AsArray().Select(Extent));
        double subgrade = RunStudy((string)result["sections"]![1]!["study"]!).At("analyses.0.values.E3");
        NearRelative(moduli[40..].Select(one => one[2]).Mean(), subgrade, StandardErrors * 0.01 / Math.Sqrt(30));
        Assert.Equal(5, Directory.GetFiles(PathOf("out/plots"), "*.svg").Length);

        static string Extent(JsonNode? section) => $"{section!["from"]} {section["to"]} {section["stations"]}";
    }

    [Fact]
    public void Only_the_asphalt_is_taken_to_the_reference_temperature()
    {
        JsonNode basin = Run([exact.Row(0, Usual, temperature: 35)], "temperature: t\nreference_temperature: 25");
        NearRelative(5000 * Math.Pow(10, 0.21), basin.At("basins.0.corrected_moduli.E1"), 1e-4);
        NearRelative(300, basin.At("basins.0.corrected_moduli.E2"), 1e-4);
    }

    [Fact]
    public void Bad_rows_are_flagged_and_the_rest_are_fitted()
    {
        string[] good = [.. Enumerable.Range(0, 10).Select(i => exact.Row(i * i, [4000 + (100 * i * i), 300, 100]))];
        JsonNode result = Run(
        [
            good[0], With(good[1], cell: 1, "0"), With(good[2], cell: 5, "broken"), With(good[3], cell: 11, "150"),
            exact.Row(16, [5000, 300, 4000]), With(good[5], cell: 0, ""), .. good[6..],
        ]);
        Assert.Empty(Flags(result, 0));
        Assert.Contains("the load is 0", (string)result["basins"]![1]!["reason"]!);
        Assert.Equal(["missing-sensor"], Flags(result, 2));
        NearRelative(300, result.At("basins.2.moduli.E2"), 1e-4);
        Assert.Contains("rising", Flags(result, 3));
        Assert.Contains("at-bound", Flags(result, 4));
        Assert.Contains("survey.csv, line 3", result["warnings"]!.ToJsonString());
        Assert.Contains("line 7: The station", result["warnings"]!.ToJsonString());

        static string With(string row, int cell, string text) =>
            string.Join(',', row.TrimEnd().Split(',').Select((old, i) => i == cell ? text : old)) + "\n";
    }

    [Fact]
    public void A_thin_layer_is_flagged_until_its_modulus_is_fixed()
    {
        Write("survey.csv", Header + exact.Row(0, Usual, asphalt: 20));
        string thin = TestSurvey.File.Replace("thickness: 160", "thickness: 20");
        Assert.Contains("thin-layer", Flags(RunJson("backcalculate", Write("s.yaml", thin)), 0));

        JsonNode result = RunJson("backcalculate", Write("s.yaml", thin.Replace(": 20,", ": 20, modulus: 5000,")));
        Assert.Empty(Flags(result, 0));
        NearRelative(300, result.At("basins.0.moduli.E2"), 1e-4);
    }

    [Fact]
    public void A_slip_of_units_is_not_sound()
    {
        Write("survey.csv", Header + exact.Row(0, Usual));
        var (status, _, error) =
            CommandTests.Run("backcalculate", Write("s.yaml", TestSurvey.File.Replace("micrometre", "mm")));
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains("Check 'deflection_unit'", error);
    }

    [Theory]
    [InlineData("poisson: 0.4", "poisson: 0.6", "from 0 to 0.5")]
    [InlineData("poisson: 0.4", "poisson: 0.4, lower: 90, upper: 80", "'lower' must be below")]
    [InlineData("poisson: 0.4", "poisson: 0.4, thickness: 9", "goes on for ever")]
    [InlineData("name: E2", "name: E1", "a name of its own")]
    [InlineData("d200: 200", "d250: 250", "d250")]
    [InlineData("thickness: 160", "thickness: 160 mm", "s.yaml, line 3")]
    [InlineData("micrometre", "furlong", "mils")]
    public void A_mistake_is_explained(string right, string wrong, string message)
    {
        Write("survey.csv", Header + exact.Row(0, Usual));
        Refused(message, "backcalculate", Write("s.yaml", TestSurvey.File.Replace(right, wrong)));
    }

    [Fact]
    public void The_example_has_two_sections() =>
        Assert.Equal(2, RunJson("backcalculate", Example("survey.yaml"))["sections"]!.AsArray().Count);

    private static double[] Scattered(TestSurvey survey, params double[] spreads) =>
        [.. Usual.Zip(spreads, (modulus, spread) => modulus * Math.Exp(spread * survey.Score()))];

    private static string[] Flags(JsonNode result, int basin) =>
        [.. result["basins"]![basin]!["flags"]!.AsArray().Select(flag => (string)flag!["flag"]!)];

    private JsonNode Run(IEnumerable<string> rows, string keys = "", params string[] flags)
    {
        Write("survey.csv", Header + string.Concat(rows));
        return RunJson(["backcalculate", Write("survey.yaml", TestSurvey.File + keys), .. flags]);
    }
}
