using MathNet.Numerics.Integration;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;
using static SimEngine.Numerics.Logits;

namespace SimEngine.Copulas;

/// <summary>C(u, v) = -ln(1 + (e^-θu - 1)(e^-θv - 1) / (e^-θ - 1)) / θ.</summary>
/// <remarks>
/// Given u, the v with the conditional probability w has e^θv - 1 = (e^θ - 1) / (1 + e^(θ(1 - u)) (1 - w) / w). The law
/// is the same from the other end, which gives 1 - v with all its digits. A negative θ turns the first variable round.
/// </remarks>
internal sealed class FrankPair(double kendall) : PairLaw
{
    private readonly double theta = Root.Between(x => Kendall(x) - Math.Abs(kendall), 0, 200);
    private readonly int sign = Math.Sign(kendall);

    public override double Parameter => sign * theta;

    public override Node Second(Node first, Node variate)
    {
        Node logit = OfScore(variate);
        return ToScore(Node.Log(FromEnd(Below(-sign * first), logit) / FromEnd(Below(sign * first), -logit)));

        Node FromEnd(Node uFromOtherEnd, Node w) =>
            Softplus(InverseSoftplus(theta) - Softplus((theta * uFromOtherEnd) - w));
    }

    public override Node Variate(Node first, Node second)
    {
        Node below = theta * Below(second), above = theta * Below(-second);
        return ToScore(InverseSoftplus(below) - InverseSoftplus(above) + above - (theta * Below(sign * first)));
    }

    public override double LogDensity(double u, double v)
    {
        u = sign > 0 ? u : 1 - u;
        return Math.Log(-theta * Elementary.ExpM1(-theta)) - (theta * (u + v)) - (2 * Math.Log(Denominator(u, v)));
    }

    public override double BothBelow(double p)
    {
        double joint = -Math.Log(Denominator(sign > 0 ? p : 1 - p, p) / -Elementary.ExpM1(-theta)) / theta;
        return sign > 0 ? joint : p - joint;
    }

    // τ = 1 - 4 (1 - D(θ)) / θ, where D is Debye's function: the mean of t / (e^t - 1) from 0 to θ.
    private static double Kendall(double theta)
    {
        if (theta < 0.05)
        {
            return theta / 9 * (1 - (theta * theta / 100 * (1 - (theta * theta / 58.8))));
        }

        double integral = GaussLegendreRule.Integrate(t => t / Elementary.ExpM1(t), 0, Math.Min(theta, 45), 64);
        return 1 - (4 * (1 - (integral / theta)) / theta);
    }

    private static Node Below(Node score) => Node.Exp(-HazardOfScore(score));

    // (1 - e^-θ) - (1 - e^-θu)(1 - e^-θv), as a sum of two positive terms.
    private double Denominator(double u, double v) =>
        -(Math.Exp(-theta * u) * Elementary.ExpM1(-theta * v))
        - (Math.Exp(-theta * v) * Elementary.ExpM1(-theta * (1 - v)));
}
