namespace SimEngine.Learning;

/// <summary>
/// The scale on which an output is fitted. Kriging takes the same roughness for granted everywhere, which a skewed
/// output has only in its logarithm, and one with huge outlying values only when those are drawn in.
/// </summary>
internal abstract record Warp
{
    public static Warp None { get; } = new Plain();

    /// <summary>Its name in results.</summary>
    public abstract string Word { get; }

    /// <summary>The warps that are worth trying on some values.</summary>
    /// <param name="values">The output in every run.</param>
    /// <param name="keepsSign">Whether it would change no verdict if the output could never change its sign.</param>
    public static IEnumerable<Warp> For(double[] values, bool keepsSign)
    {
        yield return None;
        double middle = values.Select(Math.Abs).Order().ElementAt(values.Length * 3 / 4);
        if (keepsSign && Array.TrueForAll(values, value => value * Math.Sign(values[0]) > 0))
        {
            yield return new Logarithm(Math.Sign(values[0]));
        }
        else if (middle > 0)
        {
            yield return new Softened(middle);
        }
    }

    public abstract double Of(double value);

    public abstract double Back(double warped);

    /// <summary>The logarithm of its slope, by which the likelihoods on two scales compare.</summary>
    public abstract double LogSlope(double value);

    private sealed record Plain : Warp
    {
        public override string Word => "plain";

        public override double Of(double value) => value;

        public override double Back(double warped) => warped;

        public override double LogSlope(double value) => 0;
    }

    private sealed record Logarithm(int Sign) : Warp
    {
        public override string Word => "logarithmic";

        public override double Of(double value) => Math.Log(Sign * value);

        public override double Back(double warped) => Sign * Math.Exp(Math.Clamp(warped, -600, 600));

        public override double LogSlope(double value) => -Of(value);
    }

    // Straight near 0 and logarithmic beyond the knee, on both sides.
    private sealed record Softened(double Knee) : Warp
    {
        public override string Word => "asinh";

        public override double Of(double value) => Math.Asinh(value / Knee);

        public override double Back(double warped) => Knee * Math.Sinh(Math.Clamp(warped, -300, 300));

        public override double LogSlope(double value) => -Math.Log(double.Hypot(value, Knee));
    }
}
