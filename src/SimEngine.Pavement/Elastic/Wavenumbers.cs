using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// The values of the Hankel parameter m at which the layers are solved, in units of one over the load's radius. The
/// solution is smooth in ln m, so they are evenly spaced in it, four to each doubling, from 1e-5 to 2300.
/// </summary>
/// <remarks>Single lanes give only a rough model, so they take every second one, from 3e-4 to 240.</remarks>
internal static class Wavenumbers
{
    public const int Count = 112;

    /// <summary>The step in ln m.</summary>
    public const double Step = 0.6931471805599453 / 4;

    public const double First = 1e-5;

    /// <summary>The farthest point, in load radii, that the longest wave still resolves.</summary>
    public const double Reach = 1e4;

    private const int FirstCoarse = 20, CoarseCount = 40;

    // Lagrange's weights for the middle of twelve even steps, from there outwards.
    private static readonly double[] Midway =
        Array.ConvertAll([320166, -76230, 22869, -5445, 847, -63], n => n / 524288.0);

    private static readonly double[] Fine = [.. Enumerable.Range(0, Count).Select(j => First * Math.Exp(j * Step))];
    private static readonly double[] Coarse =
        [.. Enumerable.Range(0, CoarseCount).Select(j => Fine[FirstCoarse + (2 * j)])];

    public static double[] For<T>()
        where T : unmanaged, ILanes<T> => T.IsSingle ? Coarse : Fine;

    /// <summary>
    /// Turns weights for all the wavenumbers into weights for the coarse ones, between which they lie.
    /// </summary>
    public static void Coarsen(ReadOnlySpan<double> fine, Span<double> coarse)
    {
        coarse.Clear();
        for (int j = 0; j < Count; j++)
        {
            int below = (j - FirstCoarse) >> 1;
            if ((j - FirstCoarse) % 2 == 0)
            {
                coarse[Nearest(below)] += fine[j];
                continue;
            }

            for (int k = 0; k < Midway.Length; k++)
            {
                coarse[Nearest(below - k)] += Midway[k] * fine[j];
                coarse[Nearest(below + 1 + k)] += Midway[k] * fine[j];
            }
        }

        // Beyond either end, the solution is taken to stay as it is there.
        static int Nearest(int j) => Math.Clamp(j, 0, CoarseCount - 1);
    }
}
