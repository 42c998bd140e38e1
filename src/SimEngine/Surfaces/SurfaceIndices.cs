using SimEngine.Regression;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>Sobol indices of a model by way of a surface, with intervals that allow for the surface's error.</summary>
/// <remarks>
/// Among functions of the inputs, an index is cos² of the angle between the response and a subspace. The surface lies
/// within an angle of the model whose sine is its RMS error over the standard deviation, and so each index's angle is
/// out by no more than that.
/// </remarks>
internal static class SurfaceIndices
{
    /// <summary>Fits a surface to a quantity and validates it. Chaos needs no samples.</summary>
    public static (SobolIndices Indices, SurfaceValidation Validation, Caveats Caveats) Of(
        JointDistribution all, Expression quantity, SurfaceSettings settings, long? samples, RunOptions options)
    {
        var target = new SurfaceTarget(new Problem(quantity > 0, all), logarithmic: false);
        SurfaceFit fit = SurfaceFitter.Fit(target, settings, int.MaxValue, options);
        SurfaceValidation validation = target.Validate(fit, options);
        int runs = fit.DesignRuns + validation.Points + validation.Undefined;
        JointDistribution inputs = target.Inputs;
        SobolIndices indices = FromCoefficients(inputs, fit, validation, runs)
            ?? Widened(SobolIndices.Estimate(inputs, fit.Response(inputs), samples, options), validation, runs);
        int undefined = fit.UndefinedRuns + validation.Undefined;
        return (indices, validation, validation.OfFit.RejectIf(
            undefined > 0,
            Codes.UndefinedSamples,
            $"The model gave no value in {undefined} of {runs} runs, so it has no variance to share out."));
    }

    /// <summary>Null unless the fit is a chaos that varies, of independent inputs.</summary>
    public static SobolIndices? FromCoefficients(
        JointDistribution inputs, SurfaceFit fit, SurfaceValidation validation, int runs)
    {
        if (fit.Function is not PolynomialChaos { Variance: > 0 } chaos || inputs.AreDependent)
        {
            return null;
        }

        var exact = new SobolIndices(Shares(chaos.VarianceAlone), Shares(chaos.VarianceWith), chaos.Variance, runs);
        return Widened(exact, validation, runs);

        Dictionary<Variable, SobolIndex> Shares(Func<int, double> variance) => inputs.Random.Index()
            .ToDictionary(input => input.Item, input => Exactly(variance(input.Index) / chaos.Variance));

        static SobolIndex Exactly(double share) => new(share, new(share, share));
    }

    private static SobolIndices Widened(SobolIndices indices, SurfaceValidation validation, int runs)
    {
        double doubt = Math.Asin(Math.Sqrt(Math.Clamp(1 - validation.RSquared, 0, 1)));
        return new(Widen(indices.FirstOrder), Widen(indices.Total), indices.Variance, runs)
        {
            Shapley = indices.Shapley.ToDictionary(share => share.Key, share => Loosened(share.Value)),
            Device = indices.Device,
        };

        // An effect is a mean of differences between two indices.
        SobolIndex Loosened(SobolIndex effect) => effect with
        {
            ConfidenceInterval = new(
                Math.Max(0, effect.ConfidenceInterval.Lower - (2 * Math.Sin(doubt))),
                Math.Clamp(effect.ConfidenceInterval.Upper + (2 * Math.Sin(doubt)), 0, Math.Max(1, effect.Value))),
        };

        Dictionary<Variable, SobolIndex> Widen(IReadOnlyDictionary<Variable, SobolIndex> shares) => shares.ToDictionary(
            share => share.Key,
            share => share.Value with
            {
                ConfidenceInterval = new(
                    Turned(share.Value.ConfidenceInterval.Lower, -doubt),
                    Turned(share.Value.ConfidenceInterval.Upper, doubt)),
            });

        static double Turned(double share, double angle) => Math.Pow(
            Math.Sin(Math.Clamp(Math.Asin(Math.Sqrt(Math.Clamp(share, 0, 1))) + angle, 0, Math.PI / 2)), 2);
    }
}
