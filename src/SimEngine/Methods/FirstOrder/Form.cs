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
    } = DesignPointSearch.UsualIterations;

    /// <summary>
    /// Whether to look for several design points, which takes a few thousand evaluations. By default that is done for
    /// formulas, surfaces and systems, and not for other models.
    /// </summary>
    public bool? Thorough { get; init; }

    /// <summary>
    /// Whether to check the probability by a short simulation, and warn if it is off. By default that is done unless
    /// the model is a C# function or a program, where it takes about 1,000 runs.
    /// </summary>
    public bool? Check { get; init; }

    FormResult IMethod<FormResult>.Solve(Problem problem, RunOptions options)
    {
        LimitState limitState = problem.NewLimitState();
        Survey survey = Search(problem, limitState, options);
        return Report(problem, limitState, survey, CheckOf(problem, survey, options));
    }

    /// <summary>Null if there is no design point, and so no figure to check.</summary>
    internal FirstOrderCheck? CheckOf(Problem problem, Survey survey, RunOptions options) =>
        Obstacle(problem, survey) is null ? new FirstOrderCheck(problem, survey, Check, options) : null;

    internal Survey Search(Problem problem, LimitState limitState, RunOptions options) =>
        new DesignPointSearch(limitState, MaxIterations, options.Cancellation)
            .Run(Thorough ?? problem.MeritsThoroughSearch(limitState));

    internal static FormResult Report(Problem problem, LimitState limitState, Survey survey, FirstOrderCheck? check)
    {
        JointDistribution inputs = problem.Inputs;
        SearchOutcome found = survey.Best;
        if (check is null)
        {
            return new FormResult
            {
                Evaluations = limitState.Evaluations,
                Iterations = found.Record,
                Caveats = Caveats.None.Reject(
                    Codes.NoDesignPoint,
                    $"FORM found no design point: {Obstacle(problem, survey)}. Simulation needs none; try the method "
                    + "auto."),
            };
        }

        double[] byScore = inputs.ByScores(found.Direction, found.Point);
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
            Check = check.Simulation,
            Caveats = check.Judge("FORM", found.Index),
        };
    }

    private static string? Obstacle(Problem problem, Survey survey) =>
        Expression.VariablesOf(problem.Failure.Margin).FirstOrDefault(one => one.Distribution is Discrete) is { } steps
            ? $"{steps} is discrete, so the limit state is a staircase with no tangent"
            : Obstacle(survey);

    private static string? Obstacle(Survey survey) =>
        survey.Crossings.FirstOrDefault(crossing => !crossing.IsUndefined) is { } nearest
        && (survey.Best.Obstacle is not null || nearest.Distance < Math.Abs(survey.Best.Index) - 0.01)
            ? $"the limit state is crossed {nearest.Distance.Show(3)} standard deviations out, but the search cannot "
                + "settle there, as at a jump, a kink or a narrow region"
            : survey.Best.Obstacle;
}
