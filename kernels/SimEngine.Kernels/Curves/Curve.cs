namespace SimEngine.Kernels.Curves;

/// <summary>A smooth, costly function of one standard normal variate, such as a Weibull quantile.</summary>
/// <param name="value">The exact function.</param>
/// <param name="slope">Its exact derivative.</param>
/// <param name="lower">A bound that no value is below.</param>
/// <param name="upper">A bound that no value is above.</param>
/// <param name="isLogarithm">Whether the value is a logarithm, so that its absolute error is what counts.</param>
internal sealed class Curve(
    Func<double, double> value,
    Func<double, double> slope,
    double lower = double.NegativeInfinity,
    double upper = double.PositiveInfinity,
    bool isLogarithm = false)
{
    private PiecewisePolynomial? approximation;

    public double Lower => lower;

    public double Upper => upper;

    /// <summary>The one z, if any, at which a higher derivative jumps. No polynomial is fitted across it.</summary>
    public double? Kink { get; init; }

    /// <summary>The polynomials that stand in for the curve in compiled kernels, fitted on first use.</summary>
    public PiecewisePolynomial Approximation => approximation ??= new PiecewisePolynomial(this);

    public double Value(double z) => value(z);

    public double Slope(double z) => slope(z);

    /// <summary>The error allowed at z: 1e-13 of the value, plus what a shift of z by 5e-14 would cause.</summary>
    public double Tolerance(double z, double valueAtZ) =>
        1e-13 * ((isLogarithm ? 1 : Math.Abs(valueAtZ)) + (0.5 * Math.Abs(slope(z))));
}
