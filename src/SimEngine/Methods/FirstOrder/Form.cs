using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>
/// The first-order reliability method: find the point of the limit state nearest to the origin of standard normal
/// space, and replace the limit state by its tangent plane there.
/// </summary>
public sealed class Form : IMethod<FormResult>
{
    /// <summary>The most iterations of one search. The default is 200.</summary>
    public int MaxIterations
    {
        get;
        init => field = (int)Require.Between(value, 1, 100_000, "The most iterations");
    } = 200;

    FormResult IMethod<FormResult>.Solve(Problem problem, RunOptions options)
    {
        JointDistribution inputs = problem.Inputs;
        var limitState = new LimitState(inputs.InStandardSpace(problem.Failure.Margin), inputs.Random.Count);
        SearchOutcome found = new DesignPointSearch(limitState, MaxIterations, options.Cancellation).Run();
        if (found.Obstacle is not null)
        {
            return new FormResult
            {
                Evaluations = limitState.Evaluations,
                Iterations = found.Record,
                Caveats = Caveats.None.Reject($"FORM found no design point: {found.Obstacle}."),
            };
        }

        // The gradient by the scores, L⁻ᵀα, does not depend on the order of the variables as α does.
        double[] byScore = inputs.Factor.SolveTransposed(found.Direction);
        double[] values = new Kernels.Graph.Interpreter(inputs.InStandardSpace(inputs.Variables))
            .Evaluate([found.Point])[0];
        var designPoint = inputs.Variables.Zip(values).ToDictionary();
        return new FormResult
        {
            ReliabilityIndex = found.Index + 0.0,
            Evaluations = limitState.Evaluations,
            Iterations = found.Record,
            DesignPoint = designPoint,
            DirectionCosines = inputs.ByVariable(found.Direction),
            Importance = inputs.ByVariable(Array.ConvertAll(byScore, x => x * x / Vectors.Dot(byScore, byScore))),
            PartialSafetyFactors = designPoint
                .Where(pair => pair.Key.Distribution.Mean != 0 && double.IsFinite(pair.Key.Distribution.Mean))
                .ToDictionary(pair => pair.Key, pair => pair.Value / pair.Key.Distribution.Mean),
        };
    }
}
