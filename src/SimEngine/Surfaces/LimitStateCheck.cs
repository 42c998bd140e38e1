using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>
/// Tests a surface where the answer is decided. Random validation points seldom reach a rare failure region, so a
/// surface with R² = 0.99 can still be wrong a thousandfold. One run of the model at the surface's design point shows
/// it.
/// </summary>
internal static class LimitStateCheck
{
    // The factor in the probability that is worth a warning.
    private const double Doubtful = 1.25;

    /// <param name="inputs">The variables of the surface.</param>
    /// <param name="model">The model's margin, on the same scale as the surface's.</param>
    /// <param name="surface">The surface's margin.</param>
    public static Caveats Of(JointDistribution inputs, Expression model, Expression surface)
    {
        var fitted = new LimitState(inputs.InStandardSpace(surface), inputs.Random.Count);
        SearchOutcome found = new DesignPointSearch(fitted, new Form().MaxIterations, CancellationToken.None).Run();
        if (found.Obstacle is not null)
        {
            return Caveats.None.Warn(
                "The response surface is a poor fit: it never reaches the limit, which the model may well do. What is "
                + "found on it says nothing about the model.");
        }

        // The model's limit state lies this much farther along the normal, to first order.
        double error = new LimitState(inputs.InStandardSpace(model), inputs.Random.Count).Value(found.Point);
        double index = found.Index + (error / Vectors.Length(fitted.Gradient(found.Point, 0)));
        double side = found.Index < 0 ? 1 : -1;
        double factor = Math.Exp(
            Math.Abs(StandardNormal.LogCdf(side * index) - StandardNormal.LogCdf(side * found.Index)));
        string message = "The response surface is a poor fit where failure happens: at its design point, "
            + (double.IsFinite(index)
                ? $"a run of the model moves the index from {found.Index.Show(3)} to about {index.Show(3)}. "
                : "the model is undefined. ")
            + "Use the model itself, or another kind of surface.";
        return factor <= Doubtful ? Caveats.None : Caveats.None.Warn(message);
    }
}
