using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Fitting;

/// <summary>Lives with an event column, thresholds, and the doubt that few measurements leave.</summary>
public sealed class FieldDataTests : Scratch
{
    [Fact]
    public void An_event_column_censors_as_open_intervals_do()
    {
        string table = Write("t.csv", "age,ended,end\n4,1,4\n7,0,\n9,1,9\n11,1,11\n12,0,\n15,1,15\n");
        JsonNode events = RunJson("fit", table, "--column", "age", "--event", "ended", "--distribution", "weibull");
        JsonNode ends = RunJson("fit", table, "--lower", "age", "--upper", "end", "--distribution", "weibull");
        NearRelative(ends.At("fits.0.parameters.scale"), events.At("fits.0.parameters.scale"), 1e-12);
        Refused("line 3", "fit", Write("u.csv", "age,ended\n4,1\n7,2\n9,0\n"), "--column", "age", "--event", "ended");
    }

    [Fact]
    public void A_fixed_location_is_taken_from_the_values()
    {
        JsonNode result = RunJson(
            "fit", Write("t.csv", "x\n101\n102\n104\n108\n116\n"), "--column", "x", "--location", "100",
            "--distribution", "lognormal");
        Near(Math.Log(4), result.At("fits.0.parameters.log_mean"), 1e-9);
        Near(100, result.At("fits.0.parameters.location"), 0);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    public void A_free_location_is_found_within_its_standard_error(string family)
    {
        Distribution excess = family == "weibull" ? Weibull.FromParameters(2.5, 40) : Lognormal.FromParameters(3, 0.6);
        var x = new Variable("x", excess);
        IEnumerable<string> rows = Problem.FailsWhen(x < 0).Sample(1000, [x + 300]).Select(row => row[0].ShowExactly());
        JsonNode result = RunJson(
            "fit", Write("t.csv", "x\n" + string.Join('\n', rows)), "--column", "x", "--location", "free",
            "--distribution", family);
        double error = result.At("fits.0.standard_errors.location");
        Assert.InRange(error, 0.05, 2);
        Near(300, result.At("fits.0.parameters.location"), StandardErrors * error);
    }

    /// <summary>With a shape below 1, the likelihood rises for ever as the location nears the least value.</summary>
    [Fact]
    public void A_likelihood_without_a_maximum_is_degenerate()
    {
        var (status, output, error) = CommandTests.Run(
            "fit", Write("t.csv", "x\n10.01\n10.03\n10.1\n10.4\n11\n13\n19\n40\n95\n"), "--column", "x",
            "--location", "free", "--distribution", "weibull");
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains("degenerate", output + error);
    }

    [Theory]
    [InlineData("frechet, mean: 3, cv: 20%")]
    [InlineData("exponential, mean: 3")]
    [InlineData("uniform, lower: 3, upper: 9")]
    public void Parameters_are_drawn_only_within_a_family_that_is_fitted(string keys) => Refused(
        "only for a distribution that can be fitted", "run", Write("s.yaml", $$"""
            variables: {x: {distribution: {{keys}}, observations: 12} }
            failure: x > 6
            analyses: [{method: parameter-uncertainty, using: form}]
            """));

    /// <summary>
    /// For a normal variable, the exact limits of the index b solve T(b̂ √n; n - 1, b √n) = 2.5% and 97.5%, with the
    /// noncentral t distribution. For b̂ = 2 √(11/12) and n = 12, SciPy gives the two below. A quantile of N draws at
    /// 2.5% has the standard error √(0.025 × 0.975 / N) / φ(1.96), in units of the index's, which is 0.5.
    /// </summary>
    [Fact]
    public void The_doubt_about_twelve_cores_gives_the_exact_interval()
    {
        const int Draws = 2000;
        Write("t.csv", "x\n" + string.Concat(Enumerable.Repeat("9\n11\n", 6)));
        JsonNode result = RunJson("run", Write("s.yaml", $$"""
            variables: {x: {distribution: normal, fit: {table: t.csv, column: x} } }
            failure: x < 8
            analyses: [{method: parameter-uncertainty, draws: {{Draws}}, using: form}]
            """));
        double tolerance = StandardErrors * 0.5 * Math.Sqrt(0.025 * 0.975 / Draws) / 0.0584;
        NearRelative(Phi(-2), result.At("analyses.0.failure_probability"), 1e-6);
        Near(0.9294, Index(result.At("analyses.0.reliability_interval.0")), tolerance);
        Near(2.8718, Index(result.At("analyses.0.reliability_interval.1")), tolerance);

        static double Index(double reliability) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, reliability);
    }
}
