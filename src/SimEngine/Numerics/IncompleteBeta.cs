using MathNet.Numerics;

namespace SimEngine.Numerics;

/// <summary>
/// The distribution of y = ln(x / (1 - x)) for a beta variable x, in logarithms throughout. Both ends keep their
/// digits, where Math.NET's quantile fails.
/// </summary>
internal sealed class IncompleteBeta(double a, double b)
{
    private readonly double peak = Math.Log(a / b);

    private readonly double logHeight = (0.5 * Math.Log(a * b / (a + b))) - Constants.LogSqrt2Pi
        + LogGamma.StirlingError(a + b) - LogGamma.StirlingError(a) - LogGamma.StirlingError(b);

    /// <summary>The x of a y.</summary>
    public static double Share(double y) => 1 / (1 + Math.Exp(-y));

    /// <summary>ln(x^a (1 - x)^b / B(a, b)), taken about the peak so that large shapes lose no digits.</summary>
    public double LogDensity(double y)
    {
        double distance = -Math.Abs(y - peak), near = y < peak ? a : b;
        double ofBoth = Elementary.Log1P(near / (a + b) * Elementary.ExpM1(distance));
        return logHeight + (near * distance) - ((a + b) * ofBoth);
    }

    public double LogTail(double y, bool above)
    {
        bool isUpper = y > Math.Log((a + 1) / (b + 1));
        double tail = Math.Min(0, LogDensity(y) + Math.Log(isUpper ? Fraction(b, a, -y) : Fraction(a, b, y)));
        return above == isUpper ? tail : Elementary.LogComplement(tail);
    }

    /// <summary>The y with the same probability below it as the standard normal z.</summary>
    public double FromStandardNormal(double z)
    {
        // Both tails' logarithms are concave in y, so Newton's method converges from either side.
        double target = StandardNormal.LogCdf(-Math.Abs(z)), sign = z > 0 ? -1 : 1;
        double spread = Math.Sqrt((1 / a) + (1 / b)), y = peak + (z * spread);
        for (int i = 0; i < 200 && double.IsFinite(y); i++)
        {
            double tail = LogTail(y, above: z > 0);
            double step = sign * (target - tail) * Math.Exp(tail - LogDensity(y));
            double longest = spread + Math.Abs(y - peak);
            y += Math.Clamp(step, -longest, longest);
            if (Math.Abs(step) < 1e-9 * Math.Min(1, spread))
            {
                break;
            }
        }

        return y;
    }

    // The lower tail over the density of y, by the continued fraction of DLMF 8.17.22 and Lentz's method.
    private static double Fraction(double p, double q, double y)
    {
        double x = Share(y), c = 1, d = 1 / (1 - ((p + q) * x / (p + 1))), fraction = d, change = 2;
        for (int m = 1; m < 100_000 && Math.Abs(change - 1) > 3e-16; m++)
        {
            double even = m * (q - m) * x / ((p + (2 * m) - 1) * (p + (2 * m)));
            (c, d) = (1 + (even / c), 1 / (1 + (even * d)));
            fraction *= c * d;
            double odd = -(p + m) * (p + q + m) * x / ((p + (2 * m)) * (p + (2 * m) + 1));
            (c, d) = (1 + (odd / c), 1 / (1 + (odd * d)));
            change = c * d;
            fraction *= change;
        }

        return fraction / p;
    }
}
