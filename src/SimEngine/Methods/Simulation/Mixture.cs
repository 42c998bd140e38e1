using SimEngine.Numerics;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>An importance-sampling density: normal distributions about several centres.</summary>
/// <remarks>
/// A tenth of it stays at the origin, so that no weight exceeds 10 and no region is left out altogether. Part of each
/// centre's share is spread wider: where a limit state bends towards the origin, its flanks would get rare, huge
/// weights.
/// </remarks>
internal sealed class Mixture
{
    private const double AtOrigin = 0.1, Wide = 0.3;
    private const int MostCrossings = 8;

    private readonly double[][] centres;
    private readonly double[] shares, halfSquares, thresholds;
    private readonly double spread;

    /// <summary>Each centre gets a share that is half in proportion to its importance, and half equal.</summary>
    public Mixture(IReadOnlyList<(double[] Centre, double Importance)> parts)
    {
        double total = parts.Sum(part => part.Importance);
        shares = [AtOrigin, .. parts.Select(
            part => (1 - AtOrigin) * ((part.Importance / total) + (1.0 / parts.Count)) / 2)];
        centres = [new double[parts[0].Centre.Length], .. parts.Select(part => part.Centre)];
        halfSquares = Array.ConvertAll(centres, centre => Dot(centre, centre) / 2);

        // In many dimensions, a slightly wider distribution already has little in common with the unit one.
        spread = 1 + Math.Min(0.6, 1.5 / Math.Sqrt(centres[0].Length));
        double[] pieces = [AtOrigin, .. shares.Skip(1).SelectMany(share => new[] { (1 - Wide) * share, Wide * share })];
        thresholds =
            [.. Enumerable.Range(1, pieces.Length - 1).Select(k => StandardNormal.Quantile(pieces[..k].Sum()))];
    }

    /// <summary>
    /// About the design points, and any near crossing that they do not cover. Null if nothing was found.
    /// </summary>
    public static Mixture? Around(Survey survey)
    {
        List<double[]> centres = [.. survey.Points.Select(point => point.Point)];
        double nearest = centres.Select(Length).Concat(survey.Crossings.Select(crossing => crossing.Distance))
            .DefaultIfEmpty().Min();
        foreach (Crossing crossing in survey.Crossings.Where(crossing => crossing.Distance < nearest + 1))
        {
            if (centres.Count < survey.Points.Count + MostCrossings && centres.TrueForAll(
                centre => Length(Add(centre, -1, crossing.Point)) > 2))
            {
                centres.Add(crossing.Point);
            }
        }

        return centres.Count == 0 ? null
            : new([.. centres.Select(centre => (centre, StandardNormal.TailRatio(Length(centre), nearest)))]);
    }

    /// <summary>
    /// About the means of clusters of failed points, by Lloyd's algorithm. Means average out the inputs that do not
    /// matter.
    /// </summary>
    public static Mixture Among(IReadOnlyList<double[]> failures)
    {
        int clusters = Math.Clamp(failures.Count / 50, 1, 64);
        (double[] Centre, double Count)[] parts =
            [.. Enumerable.Range(0, clusters).Select(k => (failures[k * failures.Count / clusters], 1.0))];
        for (int sweep = 0; sweep < 8; sweep++)
        {
            parts = [.. failures.GroupBy(
                point => parts.MaxBy(part => Dot(point, part.Centre) - (Dot(part.Centre, part.Centre) / 2)).Centre)
                .Select(group =>
                    (Scale(1.0 / group.Count(), group.Aggregate((a, b) => Add(a, 1, b))), (double)group.Count()))];
        }

        return new(parts);
    }

    /// <summary>About the centres of both, with equal importance for the two.</summary>
    public Mixture And(Mixture? other) => other is null ? this : new([.. Parts(), .. other.Parts()]);

    /// <summary>The centre and standard deviation that a standard normal variate picks.</summary>
    public (double[] Centre, double Spread) Pick(double variate)
    {
        int found = Array.BinarySearch(thresholds, variate), piece = found < 0 ? ~found : found;
        return (centres[(piece + 1) / 2], piece > 0 && piece % 2 == 0 ? spread : 1);
    }

    /// <summary>The standard normal density over this one.</summary>
    public double Weight(ReadOnlySpan<double> u)
    {
        double sum = AtOrigin, halfSquare = Dot(u, u) / 2, logVolume = u.Length * Math.Log(spread);
        for (int k = 1; k < centres.Length; k++)
        {
            double halfDistance = halfSquare - Dot(u, centres[k]) + halfSquares[k];
            sum += shares[k] * (((1 - Wide) * Math.Exp(halfSquare - halfDistance))
                + (Wide * Math.Exp(halfSquare - (halfDistance / (spread * spread)) - logVolume)));
        }

        return 1 / sum;
    }

    private IEnumerable<(double[], double)> Parts() => centres.Zip(shares).Skip(1);
}
