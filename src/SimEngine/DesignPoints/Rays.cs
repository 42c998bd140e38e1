using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>Where a ray from the origin first leaves the origin's side of the limit state.</summary>
/// <param name="Point">Just past the change.</param>
/// <param name="IsUndefined">Whether the model has no value there.</param>
internal sealed record Crossing(double[] Point, bool IsUndefined)
{
    public double Distance { get; } = Length(Point);
}

/// <summary>
/// Looks for the limit state along many rays. It needs no gradient, so it also sees jumps and flat parts.
/// </summary>
internal static class Rays
{
    private const int RandomRays = 96, Halvings = 8;
    private const double Step = 0.5;

    /// <summary>The crossings within a distance, nearest first, each to within 0.002.</summary>
    public static Crossing[] Cast(LimitState limitState, double side, double reach, CancellationToken cancellation)
    {
        List<double[]> open = [.. Directions(limitState)];
        List<(double[] Direction, double Inside, double Outside, double Margin)> brackets = [];
        for (double radius = Step; radius < reach + Step && open.Count > 0 && !cancellation.IsCancellationRequested;
            radius += Step)
        {
            var rays = open.Zip(limitState.Values([.. open.Select(direction => Scale(radius, direction))]))
                .ToLookup(ray => ray.Second * side > 0);
            brackets.AddRange(rays[false].Select(ray => (ray.First, radius - Step, radius, ray.Second)));
            open = [.. rays[true].Select(ray => ray.First)];
        }

        for (int halving = 0; halving < Halvings && brackets.Count > 0 && !cancellation.IsCancellationRequested;
            halving++)
        {
            double[] margins = limitState.Values(
                [.. brackets.Select(b => Scale((b.Inside + b.Outside) / 2, b.Direction))]);
            brackets = [.. brackets.Zip(margins, (b, g) => g * side > 0
                ? b with { Inside = (b.Inside + b.Outside) / 2 }
                : b with { Outside = (b.Inside + b.Outside) / 2, Margin = g })];
        }

        return [.. brackets.Select(b => new Crossing(Scale(b.Outside, b.Direction), double.IsNaN(b.Margin)))
            .OrderBy(c => c.Distance)];
    }

    // Both ways along each axis, along the gradient of each branch of a min, max or if, and in random directions. In
    // many dimensions, random ones alone would miss a failure mode.
    private static IEnumerable<double[]> Directions(LimitState limitState)
    {
        int n = limitState.Dimension;
        double[] origin = new double[n],
            active = [.. Enumerable.Range(0, n).Select(i => limitState.Active.Contains(i) ? 1.0 : 0)];
        IEnumerable<double[]> lines =
        [
            .. limitState.Active.Select(axis => Enumerable.Range(0, n).Select(i => i == axis ? 1.0 : 0).ToArray()),
            .. limitState.Branches().Select(branch => branch.Gradient(origin, branch.Value(origin))),
            .. Streams.Search.Of(0).Draw(0, limitState.Active.Length > 1 ? RandomRays : 0, n)
                .Select(row => row.Zip(active, (x, a) => x * a).ToArray()),
        ];
        return from line in lines
               let length = Length(line)
               where length > 0 && double.IsFinite(length)
               from sign in new[] { 1, -1 }
               select Scale(sign / length, line);
    }
}
