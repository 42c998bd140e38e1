using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// The beta distribution, with a density proportional to (x - lower)^(α - 1) (upper - x)^(β - 1) between two bounds.
/// </summary>
public sealed class Beta : Distribution
{
    private readonly IncompleteBeta unit;
    private readonly Curve logit;

    // Never so wide that rounding could take a value beyond a bound.
    private readonly double width;

    private Beta(double alpha, double beta, double lower, double upper)
    {
        const string Range = "from 0.01 to 1e6";
        LowerShape = Require.That(alpha is >= 0.01 and <= 1e6, alpha, "The shape alpha", Range);
        UpperShape = Require.That(beta is >= 0.01 and <= 1e6, beta, "The shape beta", Range);
        (Minimum, Maximum, unit) = (lower, upper, new IncompleteBeta(alpha, beta));
        double whole = upper - lower;
        width = lower + whole > upper || upper - whole < lower ? Math.BitDecrement(whole) : whole;
        logit = new Curve(
            unit.FromStandardNormal,
            z => Math.Exp(StandardNormal.LogDensity(z) - unit.LogDensity(unit.FromStandardNormal(z))),
            isLogarithm: true);
    }

    /// <summary>α, which shapes the lower end.</summary>
    public double LowerShape { get; }

    /// <summary>β, which shapes the upper end.</summary>
    public double UpperShape { get; }

    /// <inheritdoc/>
    public override double Mean => Minimum + (width * LowerShape / Shapes);

    /// <inheritdoc/>
    public override double StandardDeviation => width * Math.Sqrt(LowerShape * UpperShape / (Shapes + 1)) / Shapes;

    /// <inheritdoc/>
    public override double Minimum { get; }

    /// <inheritdoc/>
    public override double Maximum { get; }

    private double Shapes => LowerShape + UpperShape;

    /// <summary>By its mean and standard deviation, between two bounds.</summary>
    public static Beta FromMoments(double mean, double standardDeviation, double lower, double upper)
    {
        CheckBounds(lower, upper);
        Require.That(mean > lower && mean < upper, mean, "The mean", $"between {lower.Show()} and {upper.Show()}");
        double widest = Math.Sqrt(mean - lower) * Math.Sqrt(upper - mean);
        Require.That(
            Require.Positive(standardDeviation, "The standard deviation") < widest,
            standardDeviation,
            "The standard deviation",
            $"below {widest.Show(4)}, which is the most that this mean allows between these bounds");
        double perLength = (Math.Pow(widest / standardDeviation, 2) - 1) / (upper - lower);
        return new(perLength * (mean - lower), perLength * (upper - mean), lower, upper);
    }

    /// <summary>By its two shapes, between two bounds.</summary>
    public static Beta FromParameters(double alpha, double beta, double lower, double upper)
    {
        CheckBounds(lower, upper);
        return new(alpha, beta, lower, upper);
    }

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => logit.Value(z) is var y && y < 0
        ? Minimum + (width * IncompleteBeta.Share(y))
        : Maximum - (width * IncompleteBeta.Share(-y));

    internal override (double Below, double Above) Tails(double x) =>
        (Math.Exp(unit.LogTail(Reduce(x), above: false)), Math.Exp(unit.LogTail(Reduce(x), above: true)));

    internal override double LogDensity(double x) =>
        unit.LogDensity(Reduce(x)) + Math.Log(width / (x - Minimum)) - Math.Log(Maximum - x);

    internal override double Slope(double z) => logit.Value(z) is var y && double.IsFinite(y)
        ? width * IncompleteBeta.Share(y) * IncompleteBeta.Share(-y) * logit.Slope(z)
        : 0;

    // From the bound nearer to zero, where values have the most digits to lose.
    internal override Node Transform(Node z) => Math.Abs(Minimum) <= Math.Abs(Maximum)
        ? Minimum + (width * Node.Exp(-Logits.Softplus(-Node.OnCurve(logit, z))))
        : Maximum - (width * Node.Exp(-Logits.Softplus(Node.OnCurve(logit, z))));

    private static void CheckBounds(double lower, double upper)
    {
        Require.Finite(lower, "The lower bound");
        Require.That(upper > lower, upper, "The upper bound", $"above the lower bound, {lower.Show()}");
        Require.Finite(upper - lower, "The distance between the bounds");
    }

    private double Reduce(double x) => Math.Log(x - Minimum) - Math.Log(Maximum - x);
}
