using SimEngine.Kernels.Graph;
using static SimEngine.Numerics.Logits;

namespace SimEngine.Copulas;

/// <summary>C(u, v) = e^-s with s = (x^θ + y^θ)^(1/θ), x = -ln u and y = -ln v. Its τ is 1 - 1/θ.</summary>
/// <remarks>
/// With δ = ln(s / x), the conditional probability w of v given u has -ln w = x (e^δ - 1) + (θ - 1) δ. That has no
/// closed inverse, but it is convex in δ, so a fixed number of Newton's steps in the graph solves it.
/// </remarks>
internal sealed class GumbelPair(double kendall) : PairLaw
{
    private const int Steps = 9;

    private readonly double theta = 1 / (1 - kendall), excess = kendall / (1 - kendall);

    public override double Parameter => theta;

    public override double UpperTail => 2 - Math.Pow(2, 1 / theta);

    public override Node Second(Node first, Node variate)
    {
        Node x = HazardOfScore(first), target = HazardOfScore(variate);

        // Either term alone bounds δ from above. The start is the lesser bound, rounded off so as to have no corner.
        Node byLine = Node.Log(target / (x + excess)), byGrowth = Node.Log(Softplus(Node.Log(target / x)));
        Node delta = Node.Exp(byLine - (Softplus(64 * (byLine - byGrowth)) / 64));
        for (int step = 0; step < Steps; step++)
        {
            Node growth = Growth(x, delta);
            delta -= (growth + (excess * delta) - target) / (growth + x + excess);
        }

        return HazardToScore(x * Node.Exp(InverseSoftplus(theta * delta) / theta));
    }

    public override Node Variate(Node first, Node second)
    {
        Node x = HazardOfScore(first);
        Node delta = Softplus(theta * Node.Log(HazardOfScore(second) / x)) / theta;
        return HazardToScore(Growth(x, delta) + (excess * delta));
    }

    public override double LogDensity(double u, double v)
    {
        double x = -Math.Log(u), y = -Math.Log(v);
        double s = Math.Pow(Math.Pow(x, theta) + Math.Pow(y, theta), 1 / theta);
        return x + y - s + (excess * Math.Log(x * y)) + ((1 - (2 * theta)) * Math.Log(s)) + Math.Log(s + excess);
    }

    public override double BothBelow(double p) => Math.Pow(p, Math.Pow(2, 1 / theta));

    private static Node Growth(Node x, Node delta) => x * Node.Exp(InverseSoftplus(delta));
}
