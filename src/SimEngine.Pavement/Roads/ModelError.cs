using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>The scatter of real roads about a model's prediction, as a factor on a distress.</summary>
public static class ModelError
{
    /// <summary>A lognormal factor with a median of 1. It is also 1 with the variables at their means.</summary>
    /// <param name="name">The name of the new standard normal variable that it follows from.</param>
    /// <param name="coefficientOfVariation">Its standard deviation over its mean, such as 0.3.</param>
    public static Expression Lognormal(string name, double coefficientOfVariation) =>
        Lognormal(new Variable(name, Normal.FromMoments(0, 1)), coefficientOfVariation);

    internal static Expression Lognormal(Variable score, double variation)
    {
        Require.That(
            variation is > 0 and <= 10, variation,
            "The model error's coefficient of variation",
            "above 0 and at most 10");
        return Functions.Exp(Math.Sqrt(Elementary.Log1P(variation * variation)) * score);
    }
}
