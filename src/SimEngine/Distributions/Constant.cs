using SimEngine.Kernels.Graph;

namespace SimEngine;

/// <summary>An input that does not vary.</summary>
/// <param name="value">Its value.</param>
public sealed class Constant(double value) : Distribution
{
    /// <inheritdoc/>
    public override double Mean { get; } = Require.Finite(value, "The value");

    /// <inheritdoc/>
    public override double StandardDeviation => 0;

    /// <inheritdoc/>
    public override double Minimum => Mean;

    /// <inheritdoc/>
    public override double Maximum => Mean;

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => Mean;

    // The support has no inside, so only NaN arrives at these two.
    internal override (double Below, double Above) Tails(double x) => (double.NaN, double.NaN);

    internal override double LogDensity(double x) => double.NaN;

    internal override double Slope(double z) => 0;

    internal override Node Transform(Node z) => Mean;

    private protected override Distribution WithZero(double probability) =>
        Discrete.InProportion([(Mean, 1 - probability), (0, probability)]);
}
