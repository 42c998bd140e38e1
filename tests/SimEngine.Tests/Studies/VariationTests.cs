using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Studies;

/// <summary>Designs, sweeps, settings, systems and saved surfaces, through the command line.</summary>
public sealed class VariationTests : IDisposable
{
    // The index is (mean of R × k - 100) / 5 while k is 1.
    private const string Model = """
        variables:
          R: {distribution: normal, mean: 110, sd: 3}
          S: {distribution: normal, mean: 100, sd: 4}
          k: 1
        formulas:
          margin: k*R - S
          limit: 0
        failure: margin < limit

        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Without_analyses_the_method_is_auto()
    {
        JsonNode analysis = Analyses(Model)[0]!;
        Assert.Equal("auto", (string)analysis["method"]!);
        NearRelative(Phi(-2), (double)analysis["failure_probability"]!, StandardErrors * (double)analysis["cv"]!);
    }

    [Fact]
    public void A_design_finds_the_mean_or_the_constant_for_a_target()
    {
        JsonNode analyses = Analyses(Model + """
            analyses:
              - {method: design, vary: R, between: [90, 140], reliability: 97.5%}
              - {method: design, vary: limit, between: [-30, 30], reliability: 0.975,
                 using: {method: monte-carlo, samples: 1e6}}
            """);
        Near(100 + (5 * 1.959964), (double)analyses[0]!["value"]!, 1e-3);
        double error = 5 * Math.Sqrt(0.025 * 0.975 / 1e6) / 0.05844;
        Near(10 - (5 * 1.959964), (double)analyses[1]!["value"]!, StandardErrors * error);
        NearRelative(
            2 * 1.96 * error,
            (double)analyses[1]!["value_interval"]![1]! - (double)analyses[1]!["value_interval"]![0]!,
            0.3);
        Assert.All(analyses.AsArray(), analysis => Assert.InRange((double)analysis!["reliability"]!, 0.975, 0.9751));
    }

    [Fact]
    public void A_design_works_from_code()
    {
        Variable load = new("S", Gumbel.FromParameters(100, 10));
        Near(100 - (10 * Math.Log(-Math.Log(0.99))), DesignSolution.Find(
            capacity => Problem.FailsWhen(load > capacity), new Form(), 0.99, new(100, 200)).Value, 2e-3);
    }

    [Fact]
    public void A_sweep_gives_the_curve_as_JSON_and_CSV_with_settings_applied()
    {
        JsonNode sweep = Analyses(
            Model + "analyses: [{method: sweep, vary: limit, from: 0.1, to: 0.3, step: 0.1, using: form}]",
            "--set",
            "R=120",
            "--set",
            "S=105",
            "--output",
            folder.FullName)[0]!;
        string[] lines = File.ReadAllLines(Path.Combine(folder.FullName, "sweep-1.csv"));
        Assert.Equal(["limit", "0.1", "0.2", "0.3"], lines.Select(line => line.Split(',')[0]));
        foreach (var (point, line) in sweep["points"]!.AsArray().Zip(lines[1..]))
        {
            Near((15 - (double)point!["value"]!) / 5, (double)point["beta"]!, 1e-9);
            Assert.Equal((double)point["beta"]!, Number(line.Split(',')[2]));
        }
    }

    [Theory]
    [InlineData("form")]
    [InlineData("monte-carlo, surrogate: ccd")]
    public void A_system_gives_each_modes_result_and_its_own(string method)
    {
        JsonNode analysis = Analyses(Model.Replace("margin < limit", "{series: {weak: R < 104, heavy: S >= 110}}")
            + $"analyses: [{{method: {method}}}]")[0]!;
        Near(2, (double)analysis["modes"]!["weak"]!["beta"]!, 0.02);
        Near(2.5, (double)analysis["modes"]!["heavy"]!["beta"]!, 0.025);
        Near(method == "form"
            ? Phi(2)
            : Phi(2) * Phi(2.5), (double)analysis["reliability"]!, StandardErrors * Math.Sqrt(0.03 / 1e6));
    }

    [Fact]
    public void A_saved_surface_is_reused_for_another_limit_but_not_for_another_model()
    {
        const string Load = "analyses: [{method: form, surrogate: {load: surface.yaml}}]";
        JsonNode fitted =
            Analyses(Model + "analyses: [{method: form, surrogate: {save: surface.yaml, adaptive: true}}]")[0]!;
        Assert.Equal(fitted["surrogate"]!.ToJsonString(), Analyses(Model + Load)[0]!["surrogate"]!.ToJsonString());
        Near(3, (double)Analyses(Model + Load, "--set", "limit=-5")[0]!["beta"]!, 1e-9);
        Assert.Contains("another model", Run(Model + Load, "--set", "k=1.01").Error);
        Assert.Contains(
            "not be replaced", Run(Model + "analyses: [{method: form, surrogate: {save: study.yaml}}]").Error);
    }

    [Fact]
    public void A_surface_saved_in_format_1_still_opens()
    {
        File.Copy(ExpectedFile("surface-format-1.yaml"), Path.Combine(folder.FullName, "surface.yaml"));
        Near(2, (double)Analyses(Model + "analyses: [{method: form, surrogate: {load: surface.yaml}}]")[0]!["beta"]!,
            1e-9);
    }

    [Theory]
    [InlineData("[{method: design, vary: R, between: [90, 100], reliability: 95%}]", "", 1, "Widen the range")]
    [InlineData("[{method: design, vary: R, between: [200, 300], reliability: 95%}]", "", 1, "met over the whole")]
    [InlineData("[{method: design, vary: R, between: [100, 90], reliability: 95%}]", "", 2, "the lower first")]
    [InlineData("[{method: design, vary: R, between: [90, 140], reliability: 95}]", "", 2, "below 100%")]
    [InlineData("[{method: design, vary: margin, between: [0, 1], reliability: 95%}]", "", 2, "not a constant")]
    [InlineData("[{method: sweep, vary: k, from: 1, to: 2, step: -1}]", "", 2, "must lead from")]
    [InlineData("[{method: sweep, vary: k, values: [1], using: sweep}]", "", 2, "not a choice")]
    [InlineData("[{method: form, surrogate: {load: study.yaml}}]", "", 2, "not a saved surface")]
    [InlineData("[{method: form}]", "K=2", 2, "Did you mean 'k'?")]
    [InlineData("[{method: form}]", "k=1,5", 2, "a name and a number")]
    public void Mistakes_are_explained(string analyses, string setting, int status, string cause)
    {
        var (actual, _, error) = Run($"{Model}analyses: {analyses}", setting == "" ? [] : ["--set", setting]);
        Assert.Equal((ExitStatus)status, actual);
        Assert.Contains(cause, error);
    }

    [SlowTheory]
    [InlineData("design")]
    [InlineData("sweep")]
    [InlineData("system")]
    public void The_examples_run_soundly(string name) =>
        Assert.Equal(
            ExitStatus.Sound, CommandTests.Run("run", Path.Combine(Repository, "examples", $"{name}.yaml")).Status);

    private JsonNode Analyses(string study, params string[] options)
    {
        var (status, output, error) = Run(study, options);
        Assert.True(status == ExitStatus.Sound, error);
        return JsonNode.Parse(output)!["analyses"]!;
    }

    private (ExitStatus Status, string Output, string Error) Run(string study, params string[] options)
    {
        string path = Path.Combine(folder.FullName, "study.yaml");
        File.WriteAllText(path, study);
        return CommandTests.Run(["run", path, "--json", .. options]);
    }

    [Theory]
    [InlineData("2 - (k - 3)^2", "crosses the target again")]
    [InlineData("1 - (k - 3)^2", "best found is 84.134% at 3. It is lower on both sides")]
    [InlineData("1", "Does the model use this value?")]
    public void A_design_looks_inside_a_range_whose_ends_both_miss_the_target(string index, string warning)
    {
        JsonNode design = RunStudy($$"""
            variables: {k: 1, x: {distribution: normal, mean: 0, sd: 1} }
            failure: x > {{index}}
            analyses: [{method: design, vary: k, between: [1, 5], reliability: 95%}]
            """)["analyses"]![0]!;
        Assert.Contains(warning, (string)design["warnings"]![0]!);
        Near(index[0] == '2' ? 3 - Math.Sqrt(2 - 1.644854) : 0, (double?)design["value"] ?? 0, 1e-4);
    }
}
