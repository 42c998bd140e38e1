namespace SimEngine.Numerics;

/// <summary>Functions that keep their digits near zero. The runtime's ExpM1 and LogP1 do not.</summary>
internal static class Elementary
{
    /// <summary>e^x - 1. The rounding error of e^x cancels between its two uses (Kahan).</summary>
    public static double ExpM1(double x)
    {
        double y = Math.Exp(x);
        return y == 1 ? x : Math.Abs(x) > 1 ? y - 1 : (y - 1) * x / Math.Log(y);
    }

    /// <summary>ln(1 + x), by the same device.</summary>
    public static double Log1P(double x)
    {
        double y = 1 + x;
        return y == 1 ? x : x > 1 ? Math.Log(y) : Math.Log(y) * x / (y - 1);
    }

    /// <summary>ln(1 - e^x) for x ≤ 0: from the logarithm of a probability to that of its complement.</summary>
    public static double LogComplement(double x) => x > -0.7 ? Math.Log(-ExpM1(x)) : Log1P(-Math.Exp(x));
}
