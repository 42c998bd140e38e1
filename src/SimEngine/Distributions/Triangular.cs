using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The distribution whose density rises in a line from one bound to a mode, and falls to the other.</summary>
public sealed class Triangular : Distribution
{
    // The parts of the width below and above the mode, which are also the probabilities there.
    private readonly double rising, falling;

    private Triangular(double lower, double mode, double upper)
    {
        (Minimum, Mode, Maximum) = (lower, mode, upper);
        rising = (mode - lower) / Width;
        falling = (upper - mode) / Width;
    }

    /// <summary>The most likely value.</summary>
    public double Mode { get; }

    /// <inheritdoc/>
    public override double Mean => (Minimum + Mode + Maximum) / 3;

    /// <inheritdoc/>
    public override double StandardDeviation => Width * Math.Sqrt((1 - (rising * falling)) / 18);

    /// <inheritdoc/>
    public override double Minimum { get; }

    /// <inheritdoc/>
    public override double Maximum { get; }

    internal override double? Corner => Mode;

    private double Width => Maximum - Minimum;

    /// <summary>By its bounds and its most likely value, which may be either bound.</summary>
    public static Triangular FromParameters(double lower, double mode, double upper)
    {
        Require.Finite(lower, "The lower bound");
        Require.Finite(upper, "The upper bound");
        Require.That(upper > lower, upper, "The upper bound", $"above the lower bound, {lower.Show()}");
        Require.Finite(upper - lower, "The distance between the bounds");
        Require.That(
            mode >= lower && mode <= upper, mode, "The mode",
            $"from the lower bound, {lower.Show(12)}, to the upper bound, {upper.Show(12)}");
        return new(lower, mode, upper);
    }

    /// <inheritdoc/>
    public override double FromStandardNormal(double z)
    {
        // Work from the bound on z's side, with the probability p between it and the value.
        double p = StandardNormal.Cdf(-Math.Abs(z));
        var (near, far) = z < 0 ? (rising, falling) : (falling, rising);

        // Past the mode the part of the width is 1 - √(far (1 - p)), written here without the subtraction.
        double part = p <= near
            ? Math.Sqrt(near) * Math.Sqrt(p)
            : (near + (far * p)) / (1 + Math.Sqrt(far * (1 - p)));
        return z < 0 ? Minimum + (Width * part) : Maximum - (Width * part);
    }

    internal override (double Below, double Above) Tails(double x)
    {
        // The outer tail is a triangle. The inner one is a trapezium up to the mode, and all that lies past it.
        var (bound, past) = x < Mode ? (Minimum, falling) : (Maximum, rising);
        double height = Height(x);
        double outer = Math.Abs(x - bound) / Width * height;
        double inner = (Math.Abs(Mode - x) / Width * (1 + height)) + past;
        return x < Mode ? (outer, inner) : (inner, outer);
    }

    internal override double LogDensity(double x) => Math.Log(2 * Height(x)) - Math.Log(Width);

    internal override double Slope(double z)
    {
        // On either line of the density, the distance from its bound is the width times √(side × tail).
        bool isRising = z < 0 ? StandardNormal.Cdf(z) < rising : StandardNormal.Cdf(-z) >= falling;
        double side = isRising ? rising : falling;
        double logTail = StandardNormal.LogCdf(isRising ? z : -z);
        return Width / 2 * Math.Sqrt(side) * Math.Exp(StandardNormal.LogDensity(z) - (logTail / 2));
    }

    // The density over that at the mode.
    private double Height(double x) => x < Mode ? (x - Minimum) / (Mode - Minimum) : (Maximum - x) / (Maximum - Mode);
}
