using SimEngine.Kernels.Graph;
using static SimEngine.Numerics.Logits;

namespace SimEngine.Copulas;

/// <summary>C(u, v) = (u^-θ + v^-θ - 1)^(-1/θ), with τ = θ / (θ + 2).</summary>
/// <remarks>Given u, the v with the conditional probability w has v^-θ - 1 = u^-θ (w^(-θ/(1 + θ)) - 1).</remarks>
internal sealed class ClaytonPair(double kendall) : PairLaw
{
    private readonly double theta = 2 * kendall / (1 - kendall);

    public override double Parameter => theta;

    public override double LowerTail => Math.Pow(2, -1 / theta);

    private double Power => theta / (1 + theta);

    public override Node Second(Node first, Node variate)
    {
        Node logarithm = (theta * HazardOfScore(first)) + InverseSoftplus(Power * HazardOfScore(variate));
        return HazardToScore(Softplus(logarithm) / theta);
    }

    public override Node Variate(Node first, Node second)
    {
        Node logarithm = InverseSoftplus(theta * HazardOfScore(second)) - (theta * HazardOfScore(first));
        return HazardToScore(Softplus(logarithm) / Power);
    }

    public override double LogDensity(double u, double v) =>
        Math.Log(1 + theta) - ((1 + theta) * Math.Log(u * v)) - ((2 + (1 / theta)) * Math.Log(Sum(u, v)));

    public override double BothBelow(double p) => Math.Pow(Sum(p, p), -1 / theta);

    private double Sum(double u, double v) => Math.Pow(u, -theta) + Math.Pow(v, -theta) - 1;
}
