using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>A variable that is 0 with some probability, and otherwise follows another distribution.</summary>
/// <remarks>
/// Its quantile runs through the other's negative values, rests at 0, and goes on through the positive ones. On either
/// side, the tail beyond a value is the other's tail times the probability of occurring.
/// </remarks>
internal sealed class SometimesZero : Distribution
{
    // The rest is this much wider in the score, so that rounding cannot ask the other for a tail above 1.
    private const double Margin = 1e-11;

    private readonly Distribution parent;
    private readonly double ofZero, occurs, restFrom, restTo;

    public SometimesZero(Distribution parent, double probability)
    {
        (this.parent, ofZero, occurs) = (parent, probability, 1 - probability);
        double negative = occurs * parent.Cdf(0), positive = occurs * parent.Survival(0);
        restFrom = StandardNormal.Quantile(negative, ofZero + positive) - Margin;
        restTo = StandardNormal.Quantile(negative + ofZero, positive) + Margin;
    }

    public override double Mean => occurs * parent.Mean;

    public override double StandardDeviation =>
        Math.Sqrt(occurs) * double.Hypot(parent.StandardDeviation, Math.Sqrt(ofZero) * parent.Mean);

    public override double Minimum => Math.Min(0, parent.Minimum);

    public override double Maximum => Math.Max(0, parent.Maximum);

    internal override double[] Breaks => Array.FindAll([restFrom, restTo], double.IsFinite);

    public override double FromStandardNormal(double z) =>
        z >= restFrom && z <= restTo ? 0 : parent.FromStandardNormal(ParentScore(z));

    internal override (double Below, double Above) Tails(double x) =>
        ((occurs * parent.Cdf(x)) + (x < 0 ? 0 : ofZero), (occurs * parent.Survival(x)) + (x < 0 ? ofZero : 0));

    internal override double LogDensity(double x) => Math.Log(occurs * parent.Density(x));

    internal override double Slope(double z) => z >= restFrom && z <= restTo
        ? 0
        : parent.Slope(ParentScore(z)) / occurs
            * Math.Exp(StandardNormal.LogDensity(z) - StandardNormal.LogDensity(ParentScore(z)));

    internal override Node Transform(Node z)
    {
        Node lower = double.IsFinite(restFrom) ? Node.Apply(Operation.IfLess, z, restFrom, Beyond(side: 1), 0) : 0;
        return double.IsFinite(restTo) ? Node.Apply(Operation.IfLess, restTo, z, Beyond(side: -1), lower) : lower;

        Node Beyond(int side) =>
            parent.Transform(side * Logits.HazardToScore(Logits.HazardOfScore(side * z) + Elementary.Log1P(-ofZero)));
    }

    private protected override Distribution Within(double lower, double upper)
    {
        Distribution rest = parent.Truncate(lower, upper);
        double kept = occurs * (parent.Cdf(upper) - parent.Cdf(lower));
        return lower <= 0 && upper >= 0 ? rest.OrZero(ofZero / (ofZero + kept)) : rest;
    }

    private protected override Distribution WithZero(double probability) =>
        parent.OrZero(ofZero + (occurs * probability));

    private double ParentScore(double z)
    {
        int side = z < restFrom ? 1 : -1;
        return side * StandardNormal.QuantileOfLog(StandardNormal.LogCdf(side * z) - Elementary.Log1P(-ofZero));
    }
}
