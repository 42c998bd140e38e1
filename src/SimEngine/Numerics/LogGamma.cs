using MathNet.Numerics;

namespace SimEngine.Numerics;

/// <summary>Combinations of ln Γ that would cancel if they were computed from it.</summary>
internal static class LogGamma
{
    private const double SeriesRange = 0.25;

    // ζ(k) for k from 2: 29 terms, and Euler and Maclaurin's estimate of the rest.
    private static readonly double[] Zeta = [.. Enumerable.Range(2, 56).Select(k =>
    {
        const double N = 30;
        double rest = (N / (k - 1)) + 0.5 + (k / (12 * N) * (1 - ((k + 1) * (k + 2) / (60 * N * N)
            * (1 - ((k + 3) * (k + 4) / (42 * N * N) * (1 - ((k + 5) * (k + 6) / (40 * N * N))))))));
        return Enumerable.Range(1, 29).Reverse().Aggregate(rest * Math.Pow(N, -k), (sum, n) => sum + Math.Pow(n, -k));
    })];

    /// <summary>ln Γ(1 + x) = -γx + Σ ζ(k) (-x)^k / k.</summary>
    public static double OfOnePlus(double x) => Math.Abs(x) > SeriesRange
        ? SpecialFunctions.GammaLn(1 + x)
        : Series(x, _ => 1) - (Constants.EulerMascheroni * x);

    /// <summary>ln(Γ(1 + 2x) / Γ(1 + x)²), which sets the spread of Weibull and GEV variables.</summary>
    public static double OfMomentRatio(double x) => Math.Abs(x) > SeriesRange
        ? OfOnePlus(2 * x) - (2 * OfOnePlus(x))
        : Series(x, k => Math.ScaleB(1, k) - 2);

    /// <summary>The error of Stirling's formula: ln Γ(n + 1) - ln(√(2πn) (n/e)^n).</summary>
    public static double StirlingError(double n)
    {
        double r = 1 / (n * n);
        return n > 15
            ? ((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r * ((1.0 / 1680) - (r / 1188)))))))) / n
            : OfOnePlus(n) - ((n + 0.5) * Math.Log(n)) + n - Constants.LogSqrt2Pi;
    }

    private static double Series(double x, Func<int, double> factor)
    {
        double sum = 0;
        for (int k = Zeta.Length + 1; k >= 2; k--)
        {
            sum = (Zeta[k - 2] * factor(k) / k) - (x * sum);
        }

        return sum * x * x;
    }
}
