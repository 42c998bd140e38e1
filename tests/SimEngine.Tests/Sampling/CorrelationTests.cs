using SimEngine.Sampling;

namespace SimEngine.Tests.Sampling;

public class CorrelationTests
{
    [Theory]
    [InlineData(-0.3)]
    [InlineData(1e-6)]
    [InlineData(0.8)]
    public void The_numerical_Nataf_solution_matches_every_closed_form(double rho)
    {
        Lognormal a = Lognormal.FromMoments(5, 5), b = Lognormal.FromMoments(2e9, 1e9);
        Uniform uniform = Uniform.Between(49, 51);
        Normal normal = Normal.FromMoments(3, 2);
        Near(Math.Log(1 + (rho * 0.5)) / (a.LogStandardDeviation * b.LogStandardDeviation), OfScores(a, b), 1e-13);
        Near(rho / a.LogStandardDeviation, OfScores(a, normal), 1e-13);
        Near(2 * Math.Sin(Math.PI * rho / 6), OfScores(uniform, uniform), 1e-13);
        Near(rho * Math.Sqrt(Math.PI / 3), OfScores(uniform, normal), 1e-13);

        double OfScores(Distribution first, Distribution second) =>
            new Nataf().OfScores(Correlation.Pearson(new("A", first), new("B", second), rho));
    }

    [Theory]
    [InlineData("gev, mean: 10, sd: 3, shape: 0.1", "gamma, shape: 0.8, scale: 2", 0.6)]
    [InlineData("weibull, mean: 1, cv: 80%", "normal, mean: 1, sd: 2, lower: 0", -0.7)]
    public void Samples_have_the_Pearson_correlation_asked_for(string first, string second, double rho)
    {
        Variable a = new("A", DistributionTests.Read(first)), b = new("B", DistributionTests.Read(second));
        Expression product = Standardized(a) * Standardized(b);
        SampleStatistics statistics = Problem.FailsWhen(a < b).WithCorrelations(Correlation.Pearson(a, b, rho))
            .Solve(new MonteCarlo { Samples = 4_000_000, Statistics = [product] }).Statistics[product];
        Near(rho, statistics.Mean, StandardErrors * statistics.StandardDeviation / 2000);

        static Expression Standardized(Variable x) => (x - x.Distribution.Mean) / x.Distribution.StandardDeviation;
    }

    [Fact]
    public void Samples_have_the_Spearman_correlation_asked_for()
    {
        // An exponential variable's rank is 1 - e^-x. Their Pearson correlation could not be below 1 - π²/6.
        Variable a = new("A", Exponential.FromMean(1)), b = new("B", Exponential.FromMean(1));
        Expression product = 12 * (0.5 - Functions.Exp(-a)) * (0.5 - Functions.Exp(-b));
        SampleStatistics statistics = Problem.FailsWhen(a < b).WithCorrelations(Correlation.Spearman(a, b, -0.8))
            .Solve(new MonteCarlo { Statistics = [product] }).Statistics[product];
        Near(-0.8, statistics.Mean, StandardErrors * statistics.StandardDeviation / 1000);
        Assert.Contains("above -0.6449 and below 1.", Refusal(Correlation.Pearson(a, b, -0.8)));
    }

    [Fact]
    public void An_impossible_matrix_is_refused_with_only_the_variables_at_fault()
    {
        Variable p = Standard("P"), a = Standard("A"), b = Standard("B"), q = Standard("Q"), c = Standard("C");
        string message = Refusal(
            Correlation.Pearson(p, a, 0.1), Correlation.Pearson(a, b, 0.8), Correlation.Pearson(a, c, 0.7),
            Correlation.Pearson(b, c, -0.4), Correlation.Pearson(q, p, 0.5));
        Assert.StartsWith("The correlations of A, B and C cannot", message);
        Assert.DoesNotContain("adjusted", message);
    }

    [Fact]
    public void A_matrix_that_only_the_adjustment_spoils_says_so()
    {
        // Three equal correlations must exceed -1/2. Here -0.4 becomes ln(0.6)/ln(2) = -0.74.
        Variable a = Skewed("A"), b = Skewed("B"), c = Skewed("C");
        Assert.Contains(
            "adjusted",
            Refusal(Correlation.Pearson(a, b, -0.4), Correlation.Pearson(a, c, -0.4), Correlation.Pearson(b, c, -0.4)));

        static Variable Skewed(string name) => new(name, Lognormal.FromMoments(1, 1));
    }

    [Fact]
    public void A_correlation_with_a_constant_warns_and_one_without_a_variance_is_refused()
    {
        Variable x = Standard("x"), k = new("k", new Constant(2)),
            heavy = new("heavy", GeneralizedExtremeValue.FromParameters(0, 1, 0.6));
        FormResult result = Problem.FailsWhen(x > k).WithCorrelations(Correlation.Pearson(x, k, 0.5)).Solve(new Form());
        Near(2, result.ReliabilityIndex, 1e-12);
        Assert.Equal(["unused-input"], CodesOf(result));
        Assert.Contains("Spearman", Refusal(Correlation.Pearson(x, heavy, 0.5)));
    }

    private static string Refusal(params Correlation[] correlations) =>
        Assert.Throws<InputException>(() => new JointDistribution([], correlations)).Message;

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void The_adjustment_holds_at_any_scale(double unit)
    {
        // For a normal and a uniform variable, the scores' correlation is √(π/3) times theirs.
        var uniform = new Variable("u", Uniform.Between(0, unit));
        Near(0.3 * Math.Sqrt(Math.PI / 3), new Nataf().OfScores(Correlation.Pearson(Standard("x"), uniform, 0.3)),
            1e-13);
    }
}
