using SimEngine.Kernels.Random;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>
/// Finds a design point and checks it. A local search can fail to start, touch the limit state without crossing it,
/// come out at the far side of a failure region, or rest on a saddle.
/// </summary>
internal sealed class DesignPointSearch(LimitState limitState, int maxIterations, CancellationToken cancellation)
{
    private const double Straddle = 1e-4;

    // Other starts come from a stream of their own, so that FORM does not depend on the user's seed.
    private static readonly NormalStream Starts = new(Seed: 0, Stream: 2);

    private readonly RackwitzFiessler local = new(limitState, maxIterations, cancellation);
    private double atOrigin;

    public SearchOutcome Run()
    {
        double[] origin = new double[limitState.Dimension];
        if (limitState.Active.Length == 0)
        {
            return new SearchOutcome(origin, origin, [], "the failure condition depends on no random variable");
        }

        SearchOutcome first = local.From(origin);
        atOrigin = first.Record[0].Margin;
        SearchOutcome best = Checked(first);
        int restarts = best.Obstacle is null ? 0 : limitState.IsFormula ? 12 : 4;
        for (int attempt = 0; attempt < restarts; attempt++)
        {
            best = Nearer(best, Restart(origin, 0.5 * (attempt + 1), attempt));
        }

        // Symmetry can hold a search on a saddle or a ridge. From a little to one side it slides off.
        return best.Obstacle is null && limitState.IsFormula ? Nearer(best, Restart(best.Point, 0.1, 0)) : best;
    }

    private static SearchOutcome Nearer(SearchOutcome best, SearchOutcome? other) =>
        other is { Obstacle: null }
            && (best.Obstacle is not null || Math.Abs(other.Index) < Math.Abs(best.Index) - 1e-7) ? other : best;

    private SearchOutcome? Restart(double[] centre, double distance, int attempt)
    {
        double[] direction = Starts.Draw(attempt / 2, 1, limitState.Dimension)[0];
        double length = (attempt % 2 == 0 ? distance : -distance) / Length(
            Array.ConvertAll(limitState.Active, i => direction[i]));
        return cancellation.IsCancellationRequested ? null : Checked(local.From(Add(centre, length, direction)));
    }

    private SearchOutcome Checked(SearchOutcome found)
    {
        for (int retreat = 0; found.Obstacle is null; retreat++)
        {
            double[] sides = limitState.Values(
                [Add(found.Point, -Straddle, found.Direction), Add(found.Point, Straddle, found.Direction)]);
            if (!(sides[0] > 0 && sides[1] <= 0))
            {
                return found with { Obstacle = "the search ended where the limit state is touched but not crossed" };
            }

            if (EarlierCrossing(found) is not { } nearer)
            {
                break;
            }

            found = retreat < 5
                ? local.From(nearer)
                : found with { Obstacle = "the limit state is crossed before every point that the search reached" };
        }

        return found;
    }

    // The first place between the origin and the point at which g changes sign, if there is one.
    private double[]? EarlierCrossing(SearchOutcome found)
    {
        bool facesAway = found.Index * atOrigin < 0;
        if (Math.Abs(found.Index) < 10 * Straddle || !(facesAway || limitState.IsFormula))
        {
            return null;
        }

        const int Parts = 32;
        double[] fractions =
            [.. Enumerable.Range(1, Parts - 1).Select(i => (double)i / Parts), 1 - (Straddle / Math.Abs(found.Index))];
        int crossed = Array.FindIndex(
            limitState.Values([.. fractions.Select(t => Scale(t, found.Point))]),
            g => g * Math.Sign(double.IsNaN(atOrigin) ? 0 : atOrigin) < 0);
        if (crossed < 0)
        {
            return null;
        }

        double before = crossed == 0 ? 0 : fractions[crossed - 1];
        return Scale(
            Numerics.Root.Between(t => limitState.Value(Scale(t, found.Point)), before, fractions[crossed]),
            found.Point);
    }
}
