namespace SimEngine.Pavement.Elastic;

/// <summary>
/// The values of the Hankel parameter m at which the layers are solved, in units of one over the load's radius. The
/// solution is smooth in ln m, so they are evenly spaced in it, four to each doubling, from 1e-5 to 2300.
/// </summary>
internal static class Wavenumbers
{
    public const int Count = 112;

    /// <summary>The step in ln m.</summary>
    public const double Step = 0.6931471805599453 / 4;

    public const double First = 1e-5;

    /// <summary>The farthest point, in load radii, that the longest wave still resolves.</summary>
    public const double Reach = 1e4;

    public static double[] Values { get; } = [.. Enumerable.Range(0, Count).Select(j => First * Math.Exp(j * Step))];
}
