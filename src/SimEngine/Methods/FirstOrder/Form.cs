using SimEngine.Kernels.Graph;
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

    /// <summary>
    /// Whether to look for several design points, which takes a few thousand evaluations. By default that is done for
    /// formulas, surfaces and systems, and not for other models.
    /// </summary>
    public bool? Thorough { get; init; }

    FormResult IMethod<FormResult>.Solve(Problem problem, RunOptions options)
    {
        var limitState = LimitState.Of(problem);
        return Report(problem.Inputs, limitState, Search(problem, limitState, options));
    }

    internal Survey Search(Problem problem, LimitState limitState, RunOptions options) =>
        new DesignPointSearch(limitState, MaxIterations, options.Cancellation)
            .Run(Thorough ?? (limitState.IsFormula || (problem.Modes.Count > 0 && !limitState.MayBeCostly)));

    internal static FormResult Report(JointDistribution inputs, LimitState limitState, Survey survey)
    {
        SearchOutcome found = survey.Best;
        if (Obstacle(survey) is { } obstacle)
        {
            return new FormResult
            {
                Evaluations = limitState.Evaluations,
                Iterations = found.Record,
                Caveats = Caveats.None.Reject(
                    $"FORM found no design point: {obstacle}. Simulation needs none; try the method auto."),
            };
        }

        // The gradient by the scores, L⁻ᵀα, does not depend on the order of the variables as α does.
        double[] byScore = inputs.Factor.SolveTransposed(found.Direction);
        Dictionary<Variable, double>[] points =
        [
            .. new Interpreter(inputs.InStandardSpace(inputs.Variables))
                .Evaluate([.. survey.Points.Select(point => point.Point)])
                .Select(values => inputs.Variables.Zip(values).ToDictionary()),
        ];
        return new FormResult
        {
            ReliabilityIndex = found.Index + 0.0,
            Evaluations = limitState.Evaluations,
            Iterations = found.Record,
            DesignPoint = points[0],
            DirectionCosines = inputs.ByVariable(found.Direction),
            Importance = inputs.ByVariable(Array.ConvertAll(byScore, x => x * x / Vectors.Dot(byScore, byScore))),
            PartialSafetyFactors = points[0]
                .Where(pair => pair.Key.Distribution.Mean != 0 && double.IsFinite(pair.Key.Distribution.Mean))
                .ToDictionary(pair => pair.Key, pair => pair.Value / pair.Key.Distribution.Mean),
            OtherDesignPoints =
                [.. survey.Points.Zip(points, (point, values) => new OtherDesignPoint(point.Index, values)).Skip(1)],
            Caveats = Judge(survey),
        };
    }

    private static string? Obstacle(Survey survey) =>
        survey.Crossings.FirstOrDefault(crossing => !crossing.IsUndefined) is { } nearest
        && (survey.Best.Obstacle is not null || nearest.Distance < Math.Abs(survey.Best.Index) - 0.01)
            ? $"the limit state is crossed {nearest.Distance.Show(3)} standard deviations out, but it has a jump or "
                + "a kink there"
            : survey.Best.Obstacle;

    private static Caveats Judge(Survey survey)
    {
        double beta = Math.Abs(survey.Best.Index), others = survey.OthersShare;
        return Caveats.None
            .WarnIf(
                survey.IsThin,
                "The limit state is crossed again just beyond the design point, so a tangent plane takes in too much. "
                + "Use simulation.")
            .WarnIf(
                others > 0.05,
                $"There are at least {survey.Points.Count} design points, and the probability is the nearest one's. "
                + $"The others are up to {(100 * others).ShowDecimals(0)}% as likely; the method auto counts them all.")
            .WarnIf(
                survey.Best.IsCorner,
                "The design point is at a corner of the limit state, where a tangent plane can be far off. Confirm "
                + "the probability by simulation.")
            .WarnIf(
                survey.Crossings.Any(crossing => crossing.IsUndefined && crossing.Distance < beta),
                "The model is undefined at points more likely than the design point, and FORM takes them as safe. "
                + "Monte Carlo counts them.");
    }
}
