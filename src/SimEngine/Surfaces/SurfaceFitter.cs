using SimEngine.Methods;
using SimEngine.Regression;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Surfaces;

/// <summary>
/// Fits a surface about the origin and, if it is adaptive, again about each new design point until that stays put.
/// </summary>
internal static class SurfaceFitter
{
    // In standard deviations. A quadratic says little far beyond its design, and is good well inside it.
    private const double LongestMove = 3, Settled = 0.25;
    private const int MostDesigns = 8;

    /// <summary>Fits one design, and no further one that would take the runs beyond some number.</summary>
    public static SurfaceFit Fit(SurfaceTarget target, SurfaceSettings settings, int mostRuns, RunOptions options)
    {
        if (settings.Logarithmic && target.Limit <= 0)
        {
            throw new AnalysisException(
                "A logarithmic surface is always positive, so it cannot reach a limit of 0 or less. Compare two "
                + "positive quantities, as in R < S.");
        }

        if (settings.Kind != SurfaceKind.Quadratic)
        {
            return Scattered(target, settings, options);
        }

        double[][] coded = settings.Design.Points(target.Inputs.Random.Count);
        int distinct = coded.Length - settings.Design.CentrePoints + 1;
        double[] centre = new double[target.Inputs.Random.Count];
        for (int designs = 1; ; designs++)
        {
            double[] observed = target.Observe(settings.Design.About(centre), options);
            var polynomial = Quadratic.Fit(coded, [.. coded.Select((_, i) => observed[Math.Min(i, distinct - 1)])]);
            polynomial = designs > 1 ? WithoutSecondCrossing(polynomial, centre, settings.Design.Spread) : polynomial;
            var fit = new SurfaceFit(settings, target.Names, centre, polynomial, designs * distinct);
            bool mayMove = settings.Adaptive && designs < MostDesigns && distinct <= mostRuns - fit.DesignRuns;
            double[] move = mayMove ? Move(target, fit) : [];
            if (!(Length(move) > Settled))
            {
                return fit;
            }

            centre = Add(centre, Math.Min(1, LongestMove / Length(move)), move);
        }
    }

    /// <summary>Whether an adaptive surface's design point has come to rest near its centre.</summary>
    public static bool HasSettled(SurfaceTarget target, SurfaceFit fit) => Length(Move(target, fit)) <= Settled;

    // No run has a part of its own in such a design, so a few may be left out.
    private static SurfaceFit Scattered(SurfaceTarget target, SurfaceSettings settings, RunOptions options)
    {
        if (settings.Adaptive)
        {
            throw new InputException(
                "Only a quadratic surface can be adaptive. For adaptive Kriging, use ActiveLearning.");
        }

        double[][] points = target.DesignPoints(settings);
        double[] observed = target.Observe(points, options, mostUndefined: points.Length / 5);
        int[] kept = [.. Enumerable.Range(0, points.Length).Where(i => double.IsFinite(observed[i]))];
        IApproximation function = new ScatteredDesign(target.Inputs)
            .Fit(settings.Kind, Array.ConvertAll(kept, i => points[i]), Array.ConvertAll(kept, i => observed[i]));
        return new(settings, target.Names, new double[target.Names.Length], function, points.Length)
        {
            UndefinedRuns = points.Length - kept.Length,
        };
    }

    private static double[] Move(SurfaceTarget target, SurfaceFit fit) => Add(NextCentre(target, fit), -1, fit.Centre);

    // Along its gradient, a parabola returns to the limit on its far side, which may be where most samples lie. Easing
    // the bend in that one direction moves the false crossing out of reach, and keeps the limit state's position and
    // curvatures.
    private static Quadratic WithoutSecondCrossing(Quadratic polynomial, double[] centre, double spread)
    {
        double[] slopes = polynomial.Slopes(centre.Length), direction = Scale(1 / Length(slopes), slopes);
        double bend = polynomial.Bend(direction);
        double clearance = 2.5 + (bend * Dot(direction, centre) > 0 ? 2 * Length(centre) : 0),
            most = Length(slopes) * spread / clearance;
        return Math.Abs(bend) > most ? polynomial.Bent(direction, Math.CopySign(most, bend) - bend) : polynomial;
    }

    // The surface's design point near its centre; or, if it turns away before the limit, that of its tangent plane.
    private static double[] NextCentre(SurfaceTarget target, SurfaceFit fit)
    {
        var surface = new LimitState(
            target.Inputs.InStandardSpace(target.FailureOf(fit.Response(target.Inputs)).Margin), fit.Centre.Length);
        SearchOutcome found = new RackwitzFiessler(surface, new Form().MaxIterations, CancellationToken.None)
            .From(fit.Centre);
        double margin = surface.Value(fit.Centre);
        double[] gradient = surface.Gradient(fit.Centre, margin);
        return found.Obstacle is null
            ? found.Point
            : Scale((Dot(gradient, fit.Centre) - margin) / Dot(gradient, gradient), gradient);
    }
}
