using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>One local search for the least |u| on g(u) = 0.</summary>
/// <remarks>
/// Each step goes to the nearest point of the linearized limit state (Rackwitz and Fiessler), and is halved until it
/// lowers the merit ½|u|² + c|g| (Zhang and Der Kiureghian). That step ignores curvature. Once it has shown itself
/// slow, a quasi-Newton matrix H, which starts as the identity, supplies the curvature.
/// </remarks>
internal sealed class RackwitzFiessler(LimitState limitState, int maxIterations, CancellationToken cancellation)
{
    /// <summary>Φ(-β) underflows beyond this.</summary>
    public const double FarthestPoint = 38;

    // Across this, a linearization means little.
    private const double LongestStep = 8;
    private const int PlainIterations = 8;

    private readonly Resolution resolution = limitState.Resolution;

    public SearchOutcome From(double[] start)
    {
        double[] u = start;
        double g = limitState.Value(u), fraction = 0;
        double[] gradient = limitState.Gradient(u, g);
        var curvature = new InverseHessian(u.Length);
        List<FormIteration> record = [];
        for (int iteration = 0; ; iteration++)
        {
            record.Add(new FormIteration(Length(u), g, fraction));
            double slope = Length(gradient);
            double[] normal = Array.ConvertAll(gradient, x => x / slope);
            if (!double.IsFinite(g) || !double.IsFinite(slope) || slope == 0)
            {
                return Outcome(slope == 0 && double.IsFinite(g)
                    ? "the limit state is flat where the search went, so failure may be impossible, or certain"
                    : "the model is undefined where the search went");
            }

            // In standard deviations: the distance to the limit state, and from the normal through the origin.
            double gap = g / slope, skew = Length(Add(u, -Dot(u, normal), normal)) / Math.Max(1, Length(u));
            if (Math.Abs(gap) < resolution.Aim.Gap && skew < resolution.Aim.Skew)
            {
                return Outcome(null);
            }

            if (cancellation.IsCancellationRequested || Length(u) > FarthestPoint || iteration == maxIterations)
            {
                return Outcome(cancellation.IsCancellationRequested ? "the search was interrupted"
                    : iteration == maxIterations ? $"the search did not converge in {maxIterations} iterations"
                    : $"the limit state was not reached within {FarthestPoint} standard deviations, so failure may be "
                        + "impossible, or certain");
            }

            // d = -H (u + λn), with λ such that the linearized g is zero at u + d.
            double[] hu = curvature.Times(u), hn = curvature.Times(normal);
            double lambda = (gap - Dot(normal, hu)) / Dot(normal, hn);
            double[] step = Scale(-1, Add(hu, lambda, hn));
            if (Shorten(
                u, g, step, 2 * Math.Max(Math.Abs(lambda), Length(u)) / slope) is not var (accepted, next, gNext))
            {
                // Rounding in g can hide the last of the descent.
                return Outcome(Math.Abs(gap) < resolution.Enough.Gap && skew < resolution.Enough.Skew ? null
                    : "the search stalled; the limit state may have a kink or a jump there, or may never be reached"
                        + (limitState.MayBeCostly ? ", or the model may give too few digits" : ""));
            }

            double[] nextGradient = limitState.Gradient(next, gNext);
            if (iteration >= PlainIterations)
            {
                double[] moved = Scale(accepted, step);
                curvature.Update(
                    moved,
                    Add(moved, lambda / slope, Add(nextGradient, -1, gradient)),
                    Scale(-accepted, Add(u, lambda, normal)));
            }

            (u, g, gradient, fraction) = (next, gNext, nextGradient, accepted);

            SearchOutcome Outcome(string? obstacle) => new(u, Scale(-1, normal), record, obstacle)
            {
                MayBeAtCorner = obstacle is not null && slope > 0 && Length(u) <= FarthestPoint
                    && !cancellation.IsCancellationRequested,
            };
        }
    }

    // Armijo's rule. An undefined g fails the test, so a step out of the model's domain is shortened too.
    private (double Fraction, double[] Point, double Margin)? Shorten(
        double[] u, double g, double[] step, double penalty)
    {
        double along = Dot(u, step), square = Dot(step, step), descent = along - (penalty * Math.Abs(g));
        double t = Math.Min(1, LongestStep / Length(step));
        for (int halving = 0; halving < resolution.Halvings && t > 0
            && !cancellation.IsCancellationRequested; halving++, t /= 2)
        {
            double[] next = Add(u, t, step);
            double gNext = limitState.Value(next);
            double change = (t * along) + (t * t * square / 2) + (penalty * (Math.Abs(gNext) - Math.Abs(g)));
            if (change < 1e-4 * t * descent)
            {
                return (t, next, gNext);
            }
        }

        return null;
    }
}
