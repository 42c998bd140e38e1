using SimEngine.Numerics;

namespace SimEngine;

/// <summary>A user's own distribution, from its quantile function.</summary>
internal sealed class ByQuantile : Distribution
{
    // The scores whose tails a double can hold, and the highest whose probability below is not rounded to 1.
    private const double Reach = 37, ReachBelowOne = 8.2;

    private readonly Func<double, double> quantile;
    private readonly Func<double, double>? exceeded;

    public ByQuantile(Func<double, double> quantile, Func<double, double>? exceeded)
    {
        (this.quantile, this.exceeded) = (quantile, exceeded);
        double[] values = Array.ConvertAll(NormalQuadrature.Nodes, FromStandardNormal);
        Check([.. NormalQuadrature.Nodes.Zip(values).Where(node => Math.Abs(node.First) <= 8)]);
        Minimum = double.MaxNumber(quantile(0), double.NegativeInfinity);
        Maximum = double.MinNumber(exceeded?.Invoke(0) ?? quantile(1), double.PositiveInfinity);

        // A tail that overflows far out has no weight there, unless its moment is infinite anyway.
        double median = FromStandardNormal(0);
        var (mean, deviation) = NormalQuadrature.Moments(
            [.. values.Select(x => Math.Abs(x - median) < 1e150 ? x : median)]);
        Mean = Diverges(power: 1, side: 1) ? double.PositiveInfinity
            : Diverges(power: 1, side: -1) ? double.NegativeInfinity
            : mean;
        bool isHeavy = Diverges(power: 2, side: 1) || Diverges(power: 2, side: -1);
        StandardDeviation = isHeavy ? double.PositiveInfinity : deviation;
    }

    public override double Mean { get; }

    public override double StandardDeviation { get; }

    public override double Minimum { get; }

    public override double Maximum { get; }

    public override double FromStandardNormal(double z) => z > 0 && exceeded is not null
        ? exceeded(StandardNormal.Cdf(-Math.Min(z, Reach)))
        : quantile(StandardNormal.Cdf(Math.Clamp(z, -Reach, ReachBelowOne)));

    internal override (double Below, double Above) Tails(double x) => ScoreOf(x) is var z && z < 0
        ? (StandardNormal.Cdf(z), 1 - StandardNormal.Cdf(z))
        : (1 - StandardNormal.Cdf(-z), StandardNormal.Cdf(-z));

    internal override double LogDensity(double x) =>
        StandardNormal.LogDensity(ScoreOf(x)) - Math.Log(Slope(ScoreOf(x)));

    // Central differences of the fourth order.
    internal override double Slope(double z)
    {
        const double Step = 2e-3;
        return ((8 * Rise(Step)) - Rise(2 * Step)) / (12 * Step);

        double Rise(double step) => FromStandardNormal(z + step) - FromStandardNormal(z - step);
    }

    private static void Check((double Score, double Value)[] nodes)
    {
        foreach (var (before, next) in nodes.Prepend(nodes[0]).Zip(nodes))
        {
            string what = $"The quantile at the probability {StandardNormal.Cdf(next.Score).Show(16)}";
            Require.Finite(next.Value, what);
            Require.That(next.Value >= before.Value, next.Value, what, $"at least {before.Value.Show(12)}");
        }

        // At a bound, a smooth quantile too may come to rest within rounding.
        double[] middle = [.. nodes.Where(node => Math.Abs(node.Score) <= 2).Select(node => node.Value)];
        if (middle.Distinct().Count() < middle.Length)
        {
            throw new InputException(
                "The quantile function is flat in places. For values that recur, use Discrete or OrZero.");
        }
    }

    // Whether the moment's integrand is still not falling far out.
    private bool Diverges(int power, int side)
    {
        return Integrand(7.5) > 0.99 * Integrand(6.5);

        double Integrand(double z) =>
            Math.Pow(Math.Abs(FromStandardNormal(side * z) - FromStandardNormal(0)), power) * StandardNormal.Density(z);
    }

    private double ScoreOf(double x) => x <= FromStandardNormal(-Reach) ? -Reach
        : x >= FromStandardNormal(Reach) ? Reach
        : Root.Between(z => Math.Clamp(FromStandardNormal(z) - x, -1e150, 1e150), -Reach, Reach, tolerance: 1e-15);
}
