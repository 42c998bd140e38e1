using SimEngine.Numerics;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>One centre of a <see cref="Mixture"/>.</summary>
/// <param name="Centre">Its place in standard space.</param>
/// <param name="Importance">How much of the probability is thought to lie about it, on any scale.</param>
/// <param name="Shape">How the probability lies about it, if that is known.</param>
internal sealed record MixturePart(double[] Centre, double Importance, Shape? Shape = null);

/// <summary>An importance-sampling density: normal distributions about several centres.</summary>
/// <remarks>
/// A tenth of it stays at the origin, so that no weight exceeds 10 and no region is left out altogether. Part of each
/// centre's share is spread wider: where a limit state bends towards the origin, its flanks would get rare, huge
/// weights. A centre with a shape gives most of its share to that.
/// </remarks>
internal sealed partial class Mixture
{
    private const double AtOrigin = 0.1, Wide = 0.3, Shaped = 0.7;
    private const int MostCrossings = 8;

    // Their importances are their shares of the samples.
    private readonly MixturePart[] parts;
    private readonly Piece[] pieces;
    private readonly double[] halfSquares, thresholds;
    private readonly double spread;
    private readonly bool hasShapes;

    /// <summary>Each centre gets a share that is half in proportion to its importance, and half equal.</summary>
    public Mixture(IReadOnlyList<MixturePart> centres)
    {
        double total = centres.Sum(part => part.Importance);
        parts = [.. centres.Select(part =>
            part with { Importance = (1 - AtOrigin) * ((part.Importance / total) + (1.0 / centres.Count)) / 2 })];
        halfSquares = Array.ConvertAll(parts, part => Dot(part.Centre, part.Centre) / 2);

        // In many dimensions, a slightly wider distribution already has little in common with the unit one.
        int dimension = parts[0].Centre.Length;
        spread = 1 + Math.Min(0.6, 1.5 / Math.Sqrt(dimension));
        pieces = [new(AtOrigin, new double[dimension], 1, null), .. parts.SelectMany(PiecesOf)];
        double below = 0;
        thresholds = Array.ConvertAll(pieces[..^1], piece => StandardNormal.Quantile(below += piece.Share));
        hasShapes = Array.Exists(parts, part => part.Shape is not null);
    }

    /// <summary>A rough cost of one weight, for decisions that must not depend on a clock.</summary>
    public double Nanoseconds => parts.Sum(part => 25 + (part.Centre.Length / 5.0) + (part.Shape?.Nanoseconds ?? 0));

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
            : new([.. centres.Select(centre =>
                new MixturePart(centre, StandardNormal.TailRatio(Length(centre), nearest)))]);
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

        return new([.. parts.Select(part => new MixturePart(part.Centre, part.Count))]);
    }

    /// <summary>About the centres of all that exist, with equal importance for each mixture.</summary>
    public static Mixture? Join(params Mixture?[] mixtures) => mixtures.OfType<Mixture>().ToArray() switch
    {
        [] => null,
        [var only] => only,
        var several => new([.. several.SelectMany(mixture => mixture.parts)]),
    };

    private IEnumerable<Piece> PiecesOf(MixturePart part)
    {
        var (centre, share, shape) = part;
        double round = shape is null ? share : (1 - Shaped) * share;
        yield return new((1 - Wide) * round, centre, 1, null);
        yield return new(Wide * round, centre, spread, null);
        if (shape is not null)
        {
            yield return new((1 - Wide) * Shaped * share, centre, 1, shape);
            yield return new(Wide * Shaped * share, centre, 1, shape.Widened);
        }
    }

    private sealed record Piece(double Share, double[] Centre, double Spread, Shape? Shape);
}
