using SimEngine.Kernels.Graph;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>What a surface for a problem stands in for, and the runs of it.</summary>
/// <remarks>
/// The response is the side of the failure condition that varies. If both vary, it is their difference, or their ratio
/// in a logarithmic fit.
/// </remarks>
internal sealed class SurfaceTarget
{
    private readonly Problem problem;
    private readonly Condition failure;
    private readonly Expression positive;
    private readonly double? lowerLimit, upperLimit;
    private readonly bool logarithmic;

    public SurfaceTarget(Problem problem, bool logarithmic)
    {
        (this.problem, failure, this.logarithmic) = (problem, problem.Failure, logarithmic);
        var (smaller, larger) = (failure.Smaller, failure.Larger);
        Inputs = problem.Inputs.Marginal([.. Expression.VariablesOf(failure.Margin)]);
        (Response, positive, lowerLimit, upperLimit) =
            !Varies(larger) ? (smaller, smaller, larger.AtMeans(), null)
            : !Varies(smaller) ? (larger, larger, null, smaller.AtMeans())
            : logarithmic ? (smaller / larger, Functions.Min(smaller, larger), 1, null)
            : (failure.Margin, failure.Margin, (double?)0, (double?)null);

        static bool Varies(Expression side) => Expression.VariablesOf(side).Any(variable => variable.IsRandom);
    }

    /// <summary>The variables that the response depends on.</summary>
    public JointDistribution Inputs { get; }

    public string[] Names => [.. Inputs.Random.Select(variable => variable.Name)];

    public Expression Response { get; }

    public double Limit => lowerLimit ?? upperLimit!.Value;

    public bool FailsAbove => lowerLimit is null;

    /// <summary>What to call the response if it has no name.</summary>
    public string Description => Response == failure.Smaller || Response == failure.Larger ? "Response"
        : logarithmic ? "Ratio of the two sides"
        : "Safety margin";

    public bool IsTabulated => new Tape([Response.Node]).Functions.Any(function => function.IsTabulated);

    public bool MayBeCostly => new Tape([Response.Node]).MayBeCostly;

    public int ValidationCount(SurfaceSettings settings) =>
        settings.ValidationPoints ?? (IsTabulated ? 10 : MayBeCostly ? 100 : 10_000);

    /// <summary>The distinct points of the first design, in standard space.</summary>
    public double[][] DesignPoints(SurfaceSettings settings) => settings.Kind == SurfaceKind.Quadratic
        ? settings.Design.About(new double[Inputs.Random.Count])
        : new ScatteredDesign(Inputs).Points(settings);

    /// <summary>Random points about a centre. Those of a table are few, and the same for every seed.</summary>
    public double[][] ValidationPoints(SurfaceSettings settings, double[] centre, ulong seed) =>
    [
        .. Streams.Validation.Of(IsTabulated ? 0 : seed).Draw(0, ValidationCount(settings), centre.Length)
            .Select(u => Vectors.Add(u, 1, centre)),
    ];

    /// <summary>The failure condition, on the response or on something in its place.</summary>
    public Condition FailureOf(Expression response) => lowerLimit is null
        ? new Condition(Limit, response, failure.IncludesEquality)
        : new Condition(response, Limit, failure.IncludesEquality);

    /// <summary>Some expressions at points of standard space.</summary>
    public double[][] Evaluate(Expression[] outputs, double[][] points, RunOptions options)
    {
        var interpreter = new Interpreter(Inputs.InStandardSpace(outputs));
        List<double[]> runs = [];
        foreach (double[][] tile in points.Chunk(Tile.Size))
        {
            runs.AddRange(options.Cancellation.IsCancellationRequested
                ? throw new AnalysisException("The run was interrupted before the response surface was ready.")
                : interpreter.Evaluate(tile));
            options.Progress?.Report((double)runs.Count / points.Length);
        }

        return [.. runs];
    }

    /// <summary>Compares a fit with the model, at random points that it never saw.</summary>
    public SurfaceValidation Validate(SurfaceFit fit, RunOptions options)
    {
        double[][] points = ValidationPoints(fit.Settings, fit.Centre, options.Seed);
        double[][] runs = Array.FindAll(
            Evaluate([Response, fit.Response(Inputs)], points, options), run => double.IsFinite(run[0]));
        if (runs.Length <= 2)
        {
            throw new AnalysisException("The response surface cannot be validated: " + (IsTabulated
                ? "fill in the table's other rows, which are the validation points."
                : $"the model is undefined at nearly every random point.{problem.WhereUndefined}"));
        }

        return SurfaceValidation.Of(
            model: [.. runs.Select(run => run[0])],
            surface: [.. runs.Select(run => run[1])],
            undefined: points.Length - runs.Length,
            Limit);
    }

    /// <summary>What is fitted, at the points of a design: the response or its logarithm.</summary>
    public double[] Observe(double[][] points, RunOptions options, int mostUndefined = 0)
    {
        double[][] runs = Evaluate([Response, positive], points, options);
        bool areTooMany = runs.Count(run => !double.IsFinite(run[0])) > mostUndefined;
        int bad = Array.FindIndex(runs, run => double.IsFinite(run[0]) ? logarithmic && !(run[1] > 0) : areTooMany);
        if (bad < 0)
        {
            return Array.ConvertAll(runs, run => logarithmic ? Math.Log(run[0]) : run[0]);
        }

        double[] values = Evaluate([.. Inputs.Random], [points[bad]], options)[0];
        string where = Wording.List(Inputs.Random.Zip(values, (variable, value) => $"{variable} = {value.Show(4)}"));
        throw new AnalysisException(double.IsFinite(runs[bad][0])
            ? $"A logarithmic response surface needs a positive response, but it is {runs[bad][1].Show(4)} at {where}."
            : IsTabulated ? $"No response surface can be fitted until the table's row for {where} is filled in."
            : $"No response surface can be fitted: the model is undefined at {where}. Bound the inputs, or use a "
                + "smaller spread or a face-centred design.");
    }
}
