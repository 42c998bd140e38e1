using SimEngine.Sampling;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;
using SimEngine.Surfaces;

namespace SimEngine.Studies.Analyses;

/// <summary>Each variable's share of the variance of a quantity, on the model or by way of a surface.</summary>
internal sealed class SobolIndicesAnalysis(
    JointDistribution inputs, (string Name, Expression Value) quantity, long? samples, Surrogate? surrogate)
    : Analysis(new("sobol-indices", "Sobol indices", surrogate))
{
    protected override AnalysisResult Run(RunContext context)
    {
        var (name, value) = quantity;
        if (Kind.Surrogate is not { Settings: var settings })
        {
            return new SobolOutcome(SobolIndices.Estimate(inputs, value, samples, context.Options), name);
        }

        var (indices, validation, caveats) = SurfaceIndices.Of(inputs, value, settings, samples, context.Options);
        return new SobolOutcome(indices, name) { RSquared = validation.RSquared, Caveats = caveats };
    }
}
