using MathNet.Numerics.Statistics;

namespace SimEngine.Tests.Sampling;

/// <summary>Distributions that give single values a probability, and those that users bring.</summary>
public class AtomTests
{
    private static readonly Distribution Axles = Discrete.Of([3, 1, 8], [0.3, 0.699999, 1e-6]);

    [Fact]
    public void A_discrete_variable_takes_each_value_as_often_as_it_should()
    {
        var x = new Variable("x", Axles);
        NearProbability(0.3, Problem.FailsWhen(Functions.Abs(x - 3) < 1e-9).Solve(new MonteCarlo()));
        Methods.SimulationTests.Close(
            1e-6 * Phi(-1), Problem.FailsWhen(x + (0.1 * Standard("z")) > 8.1).Solve(new Auto()));
        Near(0.9 + 0.699999 + 8e-6, Axles.Mean, 1e-14);
    }

    [Fact]
    public void Form_refuses_a_discrete_variable()
    {
        FormResult result = Problem.FailsWhen(new Variable("x", Axles) + Standard("z") > 5).Solve(new Form());
        Assert.Null(result.ReliabilityIndex);
        Assert.Contains("x is discrete", result.Warnings.Single());
    }

    [Fact]
    public void A_value_that_is_sometimes_zero_keeps_both_tails()
    {
        Distribution mixed = Normal.FromMoments(1, 2).OrZero(0.75);
        var x = new Variable("x", mixed);
        NearRelative(0.25 * Phi(-7), Problem.FailsWhen(x > 15).Solve(new Form()).FailureProbability, 1e-5);
        NearRelative(0.25 * Phi(-7), mixed.Cdf(-13), 1e-10);
        Near(1, mixed.FromStandardNormal(MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 0.875)), 1e-12);
        NearProbability(0.75, Problem.FailsWhen(Functions.Abs(x) <= 0).Solve(new MonteCarlo()));
        NearRelative(Math.Sqrt((0.25 * 5) - (0.25 * 0.25)), mixed.StandardDeviation, 1e-14);
    }

    /// <summary>The products of these standardized variables have a standard deviation below 2.</summary>
    [Fact]
    public void Their_Pearson_correlation_is_the_one_asked_for()
    {
        const int Count = 200_000;
        var x = new Variable("x", Discrete.Of([0, 1, 4], [0.5, 0.3, 0.2]));
        var y = new Variable("y", Lognormal.FromMoments(10, 2).OrZero(0.4));
        double[][] rows =
            [.. Problem.FailsWhen(x > y).WithCorrelations(Correlation.Pearson(x, y, 0.5)).Sample(Count, [x, y])];
        double covariance = rows.Select(row => row[0]).Covariance(rows.Select(row => row[1]));
        double spreads = x.Distribution.StandardDeviation * y.Distribution.StandardDeviation;
        Near(0.5, covariance / spreads, StandardErrors * 2 / Math.Sqrt(Count));
    }

    /// <summary>The logistic distribution has the variance π²/3 and the tail 1 / (1 + e^x).</summary>
    [Fact]
    public void A_quantile_function_makes_a_distribution()
    {
        Distribution logistic = Distribution.FromQuantile(p => Math.Log(p / (1 - p)), q => Math.Log((1 - q) / q));
        var x = new Variable("x", logistic);
        NearRelative(Math.PI / Math.Sqrt(3), logistic.StandardDeviation, 1e-9);
        NearRelative(1 / (1 + Math.Exp(40)), Problem.FailsWhen(x > 40).Solve(new Form()).FailureProbability, 1e-4);
        NearProbability(1 / (1 + Math.Exp(3)), Problem.FailsWhen(x < -3).Solve(new MonteCarlo()));
        Assert.Throws<InputException>(() => Distribution.FromQuantile(p => -p));
    }
}
