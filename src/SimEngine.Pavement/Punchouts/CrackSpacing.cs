namespace SimEngine.Pavement;

/// <summary>The spacing of transverse cracks, which is Weibull above a minimum.</summary>
public static class CrackSpacing
{
    /// <summary>The usual least spacing, in metres.</summary>
    public const double Minimum = 0.2;

    /// <summary>The usual spacing below which a panel can punch out, in metres.</summary>
    public const double Limit = 0.9;

    /// <summary>The panels that are narrow enough to punch out (eq. 24), to the nearest whole one.</summary>
    /// <param name="cracks">The transverse cracks in the section.</param>
    /// <param name="scale">The Weibull scale of their spacing, in metres.</param>
    /// <param name="shape">Its shape.</param>
    /// <param name="minimum">The least spacing, in metres.</param>
    /// <param name="limit">The spacing below which a panel can punch out, in metres.</param>
    public static long NarrowPanels(
        long cracks, double scale, double shape, double minimum = Minimum, double limit = Limit)
    {
        Require.That(limit > minimum, limit, "The spacing limit", $"above the least spacing, {minimum.Show()} m");
        return (long)Math.Round(cracks * Weibull.FromParameters(shape, scale, minimum).Cdf(limit));
    }
}
