using MathNet.Numerics.Integration;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>Another distribution, conditioned on lying between two bounds.</summary>
internal sealed class Truncated : Distribution
{
    // A difference of two tail probabilities that is a smaller part of them than this has lost too many digits.
    private const double Sliver = 0.05;

    private readonly Distribution parent;
    private readonly double below, above, mass;
    private readonly Lazy<(double Mean, double StandardDeviation)> moments;

    public Truncated(Distribution parent, double lower, double upper)
    {
        (this.parent, Minimum, Maximum) = (parent, Math.Max(lower, parent.Minimum), Math.Min(upper, parent.Maximum));
        (below, above) = (parent.Cdf(Minimum), parent.Survival(Maximum));
        mass = Minimum < Maximum ? Probability(Minimum, Maximum) : 0;
        if (!(mass > 1e-280))
        {
            throw new InputException(
                $"The distribution has no probability from {lower.Show()} to {upper.Show()}; the bounds must take in "
                + "some of its values.",
                below > above ? nameof(lower) : nameof(upper));
        }

        moments = new(() => NormalQuadrature.Moments(Array.ConvertAll(NormalQuadrature.Nodes, FromStandardNormal)));
    }

    public override double Mean => KeepsInfinite(parent.Mean) ? parent.Mean : moments.Value.Mean;

    public override double StandardDeviation =>
        KeepsInfinite(parent.StandardDeviation) ? parent.StandardDeviation : moments.Value.StandardDeviation;

    public override double Minimum { get; }

    public override double Maximum { get; }

    internal override double? Corner => parent.Corner;

    public override double FromStandardNormal(double z)
    {
        // Work from the nearer bound: `inside` lies between it and the value, and `outside` beyond it.
        var (bound, outside, inwards) = z < 0 ? (Minimum, below, 1) : (Maximum, above, -1);
        double inside = mass * StandardNormal.Cdf(-Math.Abs(z));
        if (inside < Sliver * Math.Min(parent.Cdf(bound), parent.Survival(bound)))
        {
            return bound + (inwards * DistanceHolding(inside, bound, inwards));
        }

        double score = outside == 0
            ? inwards * StandardNormal.QuantileOfLog(Math.Log(mass) + StandardNormal.LogCdf(-Math.Abs(z)))
            : StandardNormal.Quantile(below + (mass * StandardNormal.Cdf(z)), above + (mass * StandardNormal.Cdf(-z)));
        return Math.Clamp(parent.FromStandardNormal(score), Minimum, Maximum);
    }

    internal override (double Below, double Above) Tails(double x) =>
        (Probability(Minimum, x) / mass, Probability(x, Maximum) / mass);

    internal override double LogDensity(double x) => parent.LogDensity(x) - Math.Log(mass);

    internal override double Slope(double z)
    {
        double slope = Math.Exp(StandardNormal.LogDensity(z) - LogDensity(FromStandardNormal(z)));
        return double.IsFinite(slope) ? slope : 0;
    }

    private bool KeepsInfinite(double moment) => double.IsInfinity(moment) && double.IsInfinity(Maximum);

    private double Probability(double from, double to)
    {
        double upTo = parent.Cdf(to), onwards = parent.Survival(from);
        double difference = upTo < onwards ? upTo - parent.Cdf(from) : onwards - parent.Survival(to);
        return difference < Sliver * Math.Min(upTo, onwards) ? Integrate(from, to - from) : difference;
    }

    // Newton's method on the integral of the density, which is nearly constant over a sliver.
    private double DistanceHolding(double probability, double bound, int inwards)
    {
        double distance = probability / parent.Density(bound), step = distance;
        for (int i = 0; i < 30 && Math.Abs(step) > 1e-9 * distance; i++)
        {
            step = (probability - Integrate(bound, inwards * distance)) / parent.Density(bound + (inwards * distance));
            distance += step;
        }

        return distance;
    }

    // The rule needs a smooth density, so each side of a corner is taken by itself.
    private double Integrate(double from, double length) =>
        parent.Corner is { } corner && (corner - from) / length is > 0 and < 1
            ? IntegrateSmooth(from, corner - from) + IntegrateSmooth(corner, length - (corner - from))
            : IntegrateSmooth(from, length);

    private double IntegrateSmooth(double from, double length) =>
        Math.Abs(length) * GaussLegendreRule.Integrate(t => parent.Density(from + (t * length)), 0, 1, 16);
}
