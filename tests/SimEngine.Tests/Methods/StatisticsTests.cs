using SimEngine.Kernels.Random;

namespace SimEngine.Tests.Methods;

public class StatisticsTests
{
    private const int Samples = 100_003;

    /// <summary>The same samples, stored and sorted, are the oracle.</summary>
    [Theory]
    [InlineData("x")]
    [InlineData("exp(4*x)")]
    [InlineData("-1e9 - x")]
    [InlineData("max(x, 0)")]
    [InlineData("sqrt(x + 1)")]
    public void Streamed_statistics_equal_those_of_stored_samples(string formula)
    {
        Variable x = Standard("x");
        Expression quantity = Expression.Parse(formula, x);
        Problem problem = Problem.FailsWhen(x > 1);
        SampleStatistics streamed =
            problem.Solve(new MonteCarlo { Samples = Samples, Statistics = [quantity] }).Statistics[quantity];
        var tape = problem.Inputs.InStandardSpace(quantity);
        double[] stored =
            [.. Compiled(tape[tape.Outputs[0]], NormalStream.Reach, new NormalStream(1).Draw(0, Samples, 1))
            .Where(double.IsFinite).Order()];

        double mean = stored[0] + stored.Average(v => v - stored[0]),
            variance = stored.Average(v => Math.Pow(v - mean, 2));
        Assert.Equal(
            (stored.Length, Samples - stored.Length, stored[0], stored[^1]),
            (streamed.Count, streamed.Undefined, streamed.Minimum, streamed.Maximum));

        // Doubles near 1e9 are 1e-7 apart, which limits every figure of that case.
        double tolerance = 1e-10 + (1e-14 * Math.Abs(mean) / Math.Sqrt(variance));
        Near(mean, streamed.Mean, tolerance * Math.Sqrt(variance));
        NearRelative(Math.Sqrt(variance * stored.Length / (stored.Length - 1)), streamed.StandardDeviation, tolerance);
        Near(stored.Average(v => Math.Pow(v - mean, 3)) / Math.Pow(variance, 1.5), streamed.Skewness,
            tolerance * (1 + Math.Abs(streamed.Skewness)));
        NearRelative(
            stored.Average(v => Math.Pow(v - mean, 4)) / (variance * variance), streamed.ExcessKurtosis + 3, tolerance);
        foreach (double p in new[] { 0.001, 0.05, 0.4, 0.9, 0.9999 })
        {
            double exact = stored[(int)Math.Ceiling(p * stored.Length) - 1];
            Near(exact, streamed.Quantile(p), 0.002 * Math.Min(Math.Abs(exact), stored[^1] - stored[0]));
        }

        IReadOnlyList<HistogramBin> bins = streamed.Histogram();
        Assert.InRange(bins.Count, 32, 65);
        Assert.Equal(stored.Length, bins.Sum(bin => bin.Count));
        Assert.All(bins, bin => Assert.Equal(
            stored.Count(v => v < 0 ? v > bin.Lower && v <= bin.Upper : v >= bin.Lower && v < bin.Upper), bin.Count));
    }

    [Fact]
    public void A_quantity_that_is_constant_or_never_defined_has_what_figures_it_can()
    {
        Variable x = Standard("x");
        Expression constant = 0.1, never = Functions.Sqrt(-1 - (x * x));
        var statistics = Problem.FailsWhen(x > 1)
            .Solve(new MonteCarlo { Samples = 1000, Statistics = [constant, never] }).Statistics;
        Assert.Equal(
            (0.1, 0, 0.1),
            (statistics[constant].Mean, statistics[constant].StandardDeviation, statistics[constant].Quantile(0.3)));
        Assert.Equal(
            (1000, double.NaN, double.NaN),
            (statistics[never].Undefined, statistics[never].Mean, statistics[never].Quantile(0.5)));
        Assert.Empty(statistics[never].Histogram());
    }
}
