using System.Text.Json.Nodes;

namespace SimEngine.Tests.Studies;

public class StudyTests
{
    private const string Standard = """
        variables:
          a: {distribution: normal, mean: 0, sd: 1}
          b: {distribution: normal, mean: 0, sd: 1}

        """;

    /// <summary>From an independent NumPy solution: 32,768 Sobol points, whose own error is below 0.001.</summary>
    [Theory]
    [InlineData("se-14", 5.8431, 0.8283, 0.97904, 0.9176)]
    [InlineData("se-18", 10.329, 0.8302, 1.00312, 0.9833)]
    public void The_papers_sections_match_an_independent_solution(
        string name, double rut, double reliability, double beta, double closedForm)
    {
        JsonNode analyses =
            RunStudy(File.ReadAllText(Path.Combine(Repository, "examples", $"{name}.yaml")))["analyses"]!;
        NearRelative(rut, (double)analyses[0]!["values"]!["rut"]!, 0.005);
        Near(reliability, (double)analyses[1]!["reliability"]!,
            0.001 + (StandardErrors * Math.Sqrt(reliability * (1 - reliability) / (double)analyses[1]!["samples"]!)));
        Near(beta, (double)analyses[4]!["beta"]!, 0.005);
        Near(closedForm, (double)analyses[5]!["reliability"]!, 0.001);
        Assert.All(analyses.AsArray(), analysis => Assert.True((bool)analysis!["sound"]!));
    }

    [Theory]
    [InlineData("a + b > 3", "1e6", true)]
    [InlineData("3 - b + 0.4*a^2 < 0", "1e6", false)]
    [InlineData("a > 4.5", "1000", null)]
    public void The_result_says_whether_FORM_and_Monte_Carlo_agree(string failure, string samples, bool? agree)
    {
        JsonNode result = RunStudy(
            $"{Standard}failure: {failure}\nanalyses: [{{method: form}}, {{method: monte-carlo, samples: {samples}}}, "
            + $"{{method: form, surrogate: ccd}}]");
        Assert.Equal(agree, (bool?)Assert.Single(result["cross_checks"]!.AsArray())!["agree"]);
        Assert.Equal(agree == false, $"{result["analyses"]![0]!["warning_codes"]}".Contains("methods-disagree"));
    }

    [Fact]
    public void Formulas_come_in_any_order_and_a_study_may_be_JSON()
    {
        JsonNode values = RunStudy("""
            {"formulas": {"c": "2*N + n", "n": "N^2"},
             "variables": {"N": {"distribution": "gamma", "mean": 3, "cv": 0}}}
            """)["analyses"]![0]!["values"]!;
        Assert.Equal("""{"N":3,"c":15,"n":9}""", values.ToJsonString());
    }

    [Fact]
    public void A_study_and_the_same_problem_in_code_draw_the_same_samples()
    {
        Variable a = Support.Standard("a"), b = Support.Standard("b");
        MonteCarloResult inCode = Problem.FailsWhen((2 * b) - a > 2).WithCorrelations(Correlation.Spearman(a, b, 0.4))
            .Solve(new MonteCarlo());
        JsonNode inFile = RunStudy(
            $"{Standard}correlations: [[a, b, 0.4]]\ncorrelation_type: spearman\nfailure: 2*b - a > 2\nanalyses: "
            + $"[{{method: monte-carlo}}]");
        Assert.Equal(inCode.Failures, (long)inFile["analyses"]![0]!["failures"]!);
    }

    [Fact]
    public void On_a_surface_the_statistics_of_the_response_are_the_surfaces()
    {
        // The face-centred design sees a³ only at -1, 0 and 1, so its surface is a itself.
        JsonNode analysis = RunStudy($$$"""
            {{{Standard}}}formulas: {y: a^3}
            failure: y > 2
            analyses: [{method: monte-carlo, statistics: y, quantiles: [90%], surrogate: {design: face-centred}}]
            """)["analyses"]![0]!;
        Near(1, (double)analysis["statistics"]!["y"]!["sd"]!, StandardErrors / Math.Sqrt(2e6));
        Near(0.9, Phi((double)analysis["statistics"]!["y"]!["quantiles"]![0]!["value"]!), StandardErrors * 0.3e-3);
        Assert.Equal("poor-surface", (string)analysis["warning_codes"]![0]!);
    }

    [Fact]
    public void A_cv_that_looks_like_a_percentage_warns() =>
        Assert.Contains(
            "write 25%",
            (string)RunStudy("variables: {x: {distribution: lognormal, mean: 3, cv: 25}}")["warnings"]![0]!);
}
