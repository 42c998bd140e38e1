using MathNet.Numerics.Integration;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine.Copulas;

/// <summary>Scores with the correlation ρ = sin(πτ/2).</summary>
internal sealed class GaussianPair(double kendall) : PairLaw
{
    private readonly double rho = double.SinPi(kendall / 2), rest = double.CosPi(kendall / 2);

    public override double Parameter => rho;

    public override Node Second(Node first, Node variate) => (rho * first) + (rest * variate);

    public override Node Variate(Node first, Node second) => (second - (rho * first)) / rest;

    public override double LogDensity(double u, double v)
    {
        double second = StandardNormal.Quantile(v), variate = (second - (rho * StandardNormal.Quantile(u))) / rest;
        return (((second * second) - (variate * variate)) / 2) - Math.Log(rest);
    }

    // Sheppard's integral over the angle whose sine is ρ.
    public override double BothBelow(double p)
    {
        double square = Math.Pow(StandardNormal.Quantile(p), 2);
        double excess = GaussLegendreRule.Integrate(t => Math.Exp(-square / (1 + Math.Sin(t))), 0, Math.Asin(rho), 32);
        return (p * p) + (excess / Math.Tau);
    }
}
