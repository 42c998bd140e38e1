using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The probability distribution of one input. It is immutable.</summary>
public abstract class Distribution
{
    private Curve? curve;

    private protected Distribution()
    {
    }

    /// <summary>The mean; infinite if the upper tail is too heavy to have one.</summary>
    public abstract double Mean { get; }

    /// <summary>The standard deviation; infinite if the upper tail is too heavy to have one.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>The lower end of the support.</summary>
    public virtual double Minimum => double.NegativeInfinity;

    /// <summary>The upper end of the support.</summary>
    public virtual double Maximum => double.PositiveInfinity;

    /// <summary>The one value, if any, at which the slope of the density jumps.</summary>
    internal virtual double? Corner => null;

    /// <summary>
    /// The normal scores at which the quantile jumps, or starts or stops resting on a value that has a probability.
    /// </summary>
    internal virtual double[] Breaks => [];

    /// <summary>Your own continuous distribution. The functions are called from several threads at once.</summary>
    /// <param name="quantile">The value with a given probability below it. It may be infinite at 0 and 1.</param>
    /// <param name="exceeded">
    /// The value with a given probability above it. Without it, an upper tail of 1e-12 has four digits, and the
    /// distribution is evaluated more slowly and not on a GPU.
    /// </param>
    /// <exception cref="InputException">The quantiles are not finite, or do not rise.</exception>
    public static Distribution FromQuantile(Func<double, double> quantile, Func<double, double>? exceeded = null) =>
        new ByQuantile(quantile, exceeded);

    /// <summary>The probability of a value at or below <paramref name="x"/>.</summary>
    public double Cdf(double x) => x >= Maximum ? 1 : IsBelowAll(x) ? 0 : Tails(x).Below;

    /// <summary>
    /// The probability of a value above <paramref name="x"/>. Unlike 1 - Cdf, it keeps its digits in the upper tail.
    /// </summary>
    public double Survival(double x) => x >= Maximum ? 0 : IsBelowAll(x) ? 1 : Tails(x).Above;

    /// <summary>The probability density at <paramref name="x"/>; zero outside the open support.</summary>
    public double Density(double x) => x >= Maximum || x <= Minimum ? 0 : Math.Exp(LogDensity(x));

    /// <summary>The value with a given probability below it.</summary>
    public double Quantile(double probability) =>
        Require.That(probability is >= 0 and <= 1, probability, "The probability", "from 0 to 1") switch
        {
            0 => Minimum,
            1 => Maximum,
            _ => FromStandardNormal(StandardNormal.Quantile(probability)),
        };

    /// <summary>
    /// The value with the same probability below it as the standard normal value <paramref name="z"/>.
    /// </summary>
    public abstract double FromStandardNormal(double z);

    /// <summary>This distribution with the values outside two bounds left out, and the rest scaled up.</summary>
    public Distribution Truncate(double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        Require.That(lower < upper, upper, "The upper bound", $"above the lower bound, {lower.Show()}");
        return lower <= Minimum && upper >= Maximum ? this : Within(lower, upper);
    }

    /// <summary>A variable that is 0 with some probability, and otherwise follows this distribution.</summary>
    public Distribution OrZero(double probability) =>
        Require.That(probability is >= 0 and <= 1, probability, "The probability of zero", "from 0 to 1") switch
        {
            0 => this,
            1 => new Constant(0),
            _ => WithZero(probability),
        };

    /// <summary>
    /// The probabilities below and above a point inside the support, each to full relative precision.
    /// </summary>
    internal abstract (double Below, double Above) Tails(double x);

    /// <summary>The logarithm of the density at a point inside the support.</summary>
    internal abstract double LogDensity(double x);

    /// <summary>The derivative of <see cref="FromStandardNormal"/>.</summary>
    internal abstract double Slope(double z);

    /// <summary><see cref="FromStandardNormal"/> as a graph.</summary>
    internal virtual Node Transform(Node z)
    {
        curve ??= new Curve(FromStandardNormal, Slope, Minimum, Maximum)
        {
            Kink = Corner is { } x ? StandardNormal.Quantile(Cdf(x), Survival(x)) : null,
        };
        return Node.OnCurve(curve, z);
    }

    private protected virtual Distribution Within(double lower, double upper) => new Truncated(this, lower, upper);

    private protected virtual Distribution WithZero(double probability) => new SometimesZero(this, probability);

    // The least value itself may have a probability.
    private bool IsBelowAll(double x) => x < Minimum || (x == Minimum && Breaks.Length == 0);
}
