using SimEngine.Numerics;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>
/// Finds design points and checks them. A local search can fail to start, stall at a corner, touch the limit state
/// without crossing it, come out at the far side of a failure region, rest on a saddle, or miss a nearer region.
/// </summary>
internal sealed class DesignPointSearch(LimitState limitState, int maxIterations, CancellationToken cancellation)
{
    public const int UsualIterations = 200;

    // A point this much farther than the nearest adds well under 1% to the probability.
    private const double Relevant = 3;

    private readonly RackwitzFiessler local = new(limitState, maxIterations, cancellation);

    // A fixed direction, so that FORM does not depend on the user's seed.
    private readonly double[] aside = Streams.Search.Of(1).Draw(0, 1, limitState.Dimension)[0];
    private readonly int mostStarts = limitState.IsFormula ? 128 : 16;
    private readonly double straddle = limitState.Resolution.Straddle;
    private double side;

    /// <summary>
    /// Searches from the origin and, if thorough or if that fails, from where rays cross the limit state.
    /// </summary>
    public Survey Run(bool thorough)
    {
        double[] origin = new double[limitState.Dimension];
        if (limitState.Active.Length == 0)
        {
            return new Survey(
                new SearchOutcome(origin, origin, [], "the failure condition depends on no random variable"), [], []);
        }

        SearchOutcome first = local.From(origin);
        side = first.Record[0].Margin < 0 ? -1 : 1;
        first = Checked(first);
        if (!thorough)
        {
            first = first.Obstacle is not null && Near(origin, 1) is { Obstacle: null } second ? second : first;
            return new Survey(first, first.Obstacle is null ? [first] : [], []);
        }

        // Symmetry can hold a search on a saddle or a ridge. From a little to one side it slides off.
        List<SearchOutcome> found = [Nearer(first, Near(first.Obstacle is null ? first.Point : origin, 0.1))];
        double reach = found[0].Obstacle is null ? Math.Min(Math.Abs(found[0].Index) + Relevant, 14) : 12;
        Crossing[] crossings = Rays.Cast(limitState, side, reach, cancellation);
        List<double[]> tried = [];
        foreach (Crossing crossing in crossings.TakeWhile(c => c.Distance < crossings[0].Distance + Relevant))
        {
            bool seen = tried.Exists(start => Alike(start, crossing.Point))
                || found.Exists(
                    f => f.Obstacle is null && Alike(f.Point, crossing.Point) && Length(f.Point) <= crossing.Distance);
            if (!seen && tried.Count < mostStarts && !cancellation.IsCancellationRequested)
            {
                tried.Add(crossing.Point);
                found.Add(Near(Scale(1 + (0.02 / crossing.Distance), crossing.Point), 0.01));
            }
        }

        List<SearchOutcome> points = Distinct(found);
        return new Survey(first, points, crossings)
        {
            HasMorePoints = tried.Count == mostStarts && points.Count > mostStarts / 2,
            IsThin = points.Count > 0 && !points[0].IsCorner && EndsAgain(points[0]),
        };
    }

    private static bool Alike(double[] a, double[] b) => Dot(a, b) > 0.9 * Length(a) * Length(b);

    private static SearchOutcome Nearer(SearchOutcome best, SearchOutcome other) =>
        other.Obstacle is null && (best.Obstacle is not null || Math.Abs(other.Index) < Math.Abs(best.Index) - 1e-7)
            ? other
            : best;

    // Rounding keeps the first of several equally near points in front.
    private static List<SearchOutcome> Distinct(List<SearchOutcome> found)
    {
        List<SearchOutcome> points = [];
        foreach (SearchOutcome point in found.Where(f => f.Obstacle is null)
            .OrderBy(f => Math.Round(Math.Abs(f.Index), 6)))
        {
            bool relevant = points.Count == 0 || Math.Abs(point.Index) < Math.Abs(points[0].Index) + Relevant;
            if (relevant && !points.Exists(
                kept => Length(Add(kept.Point, -1, point.Point)) < 0.1 && Alike(kept.Direction, point.Direction)))
            {
                points.Add(point);
            }
        }

        return points;
    }

    // Probes along the normal, where a half and a tenth of the first-order probability are still farther out.
    private bool EndsAgain(SearchOutcome found)
    {
        double logTail = StandardNormal.LogCdf(-Math.Abs(found.Index));
        double[][] probes = Array.ConvertAll(
            [0.5, 0.1], share =>
                Scale(-side * StandardNormal.QuantileOfLog(logTail + Math.Log(share)), found.Direction));
        return limitState.Values(probes).Any(g => g * side > 0);
    }

    private SearchOutcome Near(double[] centre, double distance) =>
        Checked(local.From(Add(centre, distance / Length(Array.ConvertAll(limitState.Active, i => aside[i])), aside)));

    private SearchOutcome Checked(SearchOutcome found)
    {
        for (int retreat = 0; retreat < 5; retreat++)
        {
            found = (found.MayBeAtCorner ? CornerSearch.Near(limitState, found, side) : null) ?? found;
            if (found.Obstacle is not null)
            {
                return found;
            }

            double[] sides = limitState.Values(
                [Add(found.Point, -straddle, found.Direction), Add(found.Point, straddle, found.Direction)]);

            // Straight on from a narrow corner may lie outside it, so there the crossing is not asked for.
            if (!(sides[0] > 0 && sides[1] <= 0) && !found.IsCorner)
            {
                return found with { Obstacle = "the search ended where the limit state is touched but not crossed" };
            }

            if (EarlierCrossing(found) is not { } nearer)
            {
                return found;
            }

            found = local.From(nearer);
        }

        return found with { Obstacle = "the limit state is crossed before every point that the search reached" };
    }

    // The first place between the origin and the point at which g changes sign, if there is one.
    private double[]? EarlierCrossing(SearchOutcome found)
    {
        bool facesAway = found.Index * side < 0;
        if (Math.Abs(found.Index) < 10 * straddle || !(facesAway || limitState.IsFormula))
        {
            return null;
        }

        const int Parts = 32;
        double[] fractions =
            [.. Enumerable.Range(1, Parts - 1).Select(i => (double)i / Parts), 1 - (straddle / Math.Abs(found.Index))];
        int crossed = Array.FindIndex(
            limitState.Values([.. fractions.Select(t => Scale(t, found.Point))]), g => g * side < 0);
        return crossed < 0
            ? null
            : Scale(
                Root.Between(
                    t => limitState.Value(Scale(t, found.Point)),
                    crossed == 0 ? 0 : fractions[crossed - 1],
                    fractions[crossed]),
                found.Point);
    }
}
