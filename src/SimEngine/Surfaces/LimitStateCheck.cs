using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>
/// Tests a surface where the answer is decided. Random validation points seldom reach a rare failure region, so a
/// surface with R² = 0.99 can still be wrong a thousandfold. A run of the model at each design point shows it.
/// </summary>
internal static class LimitStateCheck
{
    /// <summary>
    /// Any warning, the runs of the model spent, and the surface's first-order probability of its rarer side.
    /// </summary>
    /// <param name="inputs">The variables of the surface.</param>
    /// <param name="model">The model's margin, on the same scale as the surface's.</param>
    /// <param name="surface">The surface's margin.</param>
    /// <param name="mostRuns">The runs of the model that may be spent, which is at least one.</param>
    public static (Caveats Caveats, int Runs, double Rarer) Of(
        JointDistribution inputs, Expression model, Expression surface, int mostRuns)
    {
        var fitted = new LimitState(inputs.InStandardSpace(surface), inputs.Random.Count);
        var search = new DesignPointSearch(fitted, new Form().MaxIterations, CancellationToken.None);
        List<SearchOutcome> points = [.. search.Run(thorough: true).Points.Take(mostRuns)];
        if (points.Count == 0)
        {
            return (Caveats.None.Warn(
                Codes.PoorSurface,
                "The response surface is a poor fit: it never reaches the limit, which the "
                + "model may well do. What is found on it says nothing about the model."), 0, 0);
        }

        // To first order, the model's limit state lies this much farther along each normal.
        double[] errors = new LimitState(inputs.InStandardSpace(model), inputs.Random.Count)
            .Values([.. points.Select(found => found.Point)]);
        double side = points[0].Index < 0 ? 1 : -1;
        double before = points.Sum(found => StandardNormal.Cdf(side * found.Index));
        double after = points.Zip(errors, (found, error) =>
            StandardNormal.Cdf(side * (found.Index + (error / Vectors.Length(fitted.Gradient(found.Point, 0))))))
            .Where((p, i) => i == 0 || !double.IsNaN(p)).Sum();
        string effect = double.IsNaN(after) ? "the model is undefined"
            : (after > before) == (side < 0)
                ? "the model has already failed, so the surface's failure probability is too low"
            : "the model is still safe, so the surface's failure probability is too high";
        return (
            Caveats.None.WarnIf(
                !(after <= Doubt.Tolerated * before && before <= Doubt.Tolerated * after),
                Codes.PoorSurface,
                $"The response surface is a poor fit where failure happens: where it reaches the limit, {effect}. Use "
                + "the model itself, or the method corrected."),
            points.Count,
            before);
    }
}
