using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>Fits normal distributions to samples of a region, which may be in several pieces.</summary>
/// <remarks>
/// Within a convex region, a standard normal variate has a variance of at most 1 in every direction (Brascamp and Lieb
/// 1976). Points that scatter more, or that fall into two heaps, are cut in two. The fit to the whole is kept as well,
/// since it is the right one for the outside of a sphere.
/// </remarks>
internal static class Clusters
{
    private const int FewestPoints = 10, MostCuts = 4;

    // Of the variance along a cut, a normal distribution has 64% between its halves, and a uniform one 75%.
    private const double TwoHeaps = 0.85;

    // Neighbours in a Markov chain are alike, so this many tell as much as one independent point.
    private const double PointsForOne = 3;

    /// <param name="points">The samples, in standard space.</param>
    /// <param name="active">The coordinates in which they vary.</param>
    /// <param name="probability">That of the region.</param>
    public static IEnumerable<MixturePart> Of(double[][] points, int[] active, double probability)
    {
        Queue<(double[][] Members, int Cuts)> pending = [];
        pending.Enqueue((Array.ConvertAll(points, point => Array.ConvertAll(active, j => point[j])), 0));
        while (pending.TryDequeue(out var cluster))
        {
            double[][] members = cluster.Members;
            double[] mean = Scale(1.0 / members.Length, members.Aggregate((a, b) => Add(a, 1, b)));
            double[][] offsets = Array.ConvertAll(members, member => Add(member, -1, mean));
            double[] centre = new double[points[0].Length];
            foreach (var (j, coordinate) in active.Index())
            {
                centre[coordinate] = mean[j];
            }

            Shape? shape = members.Length < FewestPoints ? null : Shape.Fit(offsets, mean, active);
            yield return new MixturePart(centre, probability * members.Length / points.Length, shape);

            if (cluster.Cuts < MostCuts && members.Length >= 2 * FewestPoints && Cut(offsets) is { } isBeyond)
            {
                pending.Enqueue(([.. members.Where((_, i) => isBeyond[i])], cluster.Cuts + 1));
                pending.Enqueue(([.. members.Where((_, i) => !isBeyond[i])], cluster.Cuts + 1));
            }
        }
    }

    // The side of the best cut across the longest axis that each point is on; null if they are one heap.
    private static bool[]? Cut(double[][] offsets)
    {
        double[] axis = LongestAxis(offsets);
        double[] along = Array.ConvertAll(offsets, offset => Dot(offset, axis));
        double[] sorted = [.. along.Order()];
        double below = 0, between = 0, cut = 0;
        for (int count = 1; count < sorted.Length; count++)
        {
            below += sorted[count - 1];
            double explained = below * below / count / (sorted.Length - count);
            if (explained > between)
            {
                (between, cut) = (explained, sorted[count - 1]);
            }
        }

        // Noise alone stretches the longest axis this much (Marchenko and Pastur 1967).
        double byChance = Math.Pow(1 + Math.Sqrt(PointsForOne * axis.Length / offsets.Length), 2);
        double variance = along.Average(x => x * x);
        bool isSeveral = variance > 1.5 * byChance || between > TwoHeaps * variance;
        return isSeveral && cut < sorted[^1] ? Array.ConvertAll(along, x => x > cut) : null;
    }

    // By power iteration from the farthest point.
    private static double[] LongestAxis(double[][] offsets)
    {
        double[] axis = offsets.MaxBy(offset => Dot(offset, offset))!;
        for (int iteration = 0; iteration < 5; iteration++)
        {
            axis = offsets.Aggregate(new double[axis.Length], (sum, offset) => Add(sum, Dot(offset, axis), offset));
            axis = Scale(1 / Length(axis), axis);
        }

        return axis;
    }
}
