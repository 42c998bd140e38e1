namespace SimEngine.Fitting;

/// <summary>How far data are from a distribution.</summary>
/// <param name="Squares">Anderson and Darling's A².</param>
/// <param name="Gap">Kolmogorov and Smirnov's D.</param>
internal readonly record struct Distances(double Squares, double Gap);

/// <summary>How data were observed. It decides how far they are from a distribution, and how to imitate them.</summary>
internal abstract class Scheme
{
    /// <summary>The scheme of some data, for samples of some size. Null if it cannot be told from them.</summary>
    public static Scheme? Of(Sample sample, int size)
    {
        if (Classes.AreDisjoint(sample))
        {
            return new BinnedScheme(sample.Items);
        }

        bool hasValues = sample.Censored < sample.Count;
        bool hasOnlyLowerBounds = sample.Items.All(o => o.IsExact || double.IsPositiveInfinity(o.Upper));
        return hasValues && hasOnlyLowerBounds ? new ExactScheme(sample, size) : null;
    }

    /// <summary>The probability between two points, either of which may be infinite.</summary>
    public static double Probability(Distribution distribution, double lower, double upper)
    {
        var (from, to) = (Tails(distribution, lower), Tails(distribution, upper));
        return from.Below < 0.5 ? to.Below - from.Below : from.Above - to.Above;
    }

    /// <summary>What would be recorded of a value. The normal variate decides when observation stops.</summary>
    public abstract Observation Observe(double value, double z);

    public abstract Distances Measure(Sample sample, Distribution distribution);

    /// <summary>D on a scale that does not depend on the sample's size.</summary>
    public virtual double Scaled(double gap, double size) => gap * Math.Sqrt(size);

    /// <summary>The probabilities below and above a point, kept from 0 so that their logarithms are finite.</summary>
    protected static (double Below, double Above) Tails(Distribution distribution, double x)
    {
        var (below, above) = x <= distribution.Minimum ? (0, 1)
            : x >= distribution.Maximum ? (1, 0)
            : distribution.Tails(x);
        return (Math.Max(below, 1e-300), Math.Max(above, 1e-300));
    }
}
