using SimEngine.Sampling;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>Each variable's share of the variance of a quantity.</summary>
internal sealed class SobolIndicesAnalysis(
    JointDistribution inputs, (string Name, Expression Value) quantity, long? samples)
    : Analysis(new("sobol-indices", "Sobol indices"))
{
    protected override AnalysisResult Run(RunContext context) =>
        new SobolOutcome(SobolIndices.Estimate(inputs, quantity.Value, samples, context.Options), quantity.Name);
}
