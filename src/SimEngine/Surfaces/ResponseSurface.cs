using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Sampling;
using SimEngine.Surfaces;

namespace SimEngine;

/// <summary>A second-order polynomial that stands in for a problem's model.</summary>
/// <remarks>
/// The response is the side of the failure condition that varies. If both vary, it is their difference, or their ratio
/// in a logarithmic fit. The coded variables are the independent standard normal coordinates, over the design's spread.
/// </remarks>
public sealed class ResponseSurface
{
    private const double PoorFit = 0.9;
    private const uint ValidationStream = 1;

    private readonly JointDistribution inputs;
    private readonly RunOptions options;
    private readonly Quadratic polynomial;
    private readonly int validationPoints;

    private ResponseSurface(Problem original, SurfaceSettings settings, RunOptions options)
    {
        (Settings, this.options) = (settings, options);
        inputs = original.Inputs.Marginal([.. Expression.VariablesOf(original.Failure.Margin)]);
        var (model, positive, withResponse) = Split(original.Failure, settings.Logarithmic);
        if (settings.Logarithmic && (withResponse(0).Smaller + withResponse(0).Larger).AtMeans() <= 0)
        {
            throw new AnalysisException(
                "A logarithmic surface is always positive, so it cannot reach a limit of 0 or less. Compare two "
                + "positive quantities, as in R < S.");
        }

        validationPoints = settings.ValidationPoints ?? (new Tape([model.Node]).MayBeCostly ? 100 : 10_000);
        double[][] coded = settings.Design.Points(inputs.Random.Count);
        DesignRuns = coded.Length - settings.Design.CentrePoints + 1;

        double[][] points =
            [.. coded[..DesignRuns].Select(point => Numerics.Vectors.Scale(settings.Design.Spread, point))];
        double[][] runs = Run([model, positive], points, 0);
        CheckRuns(points, runs);
        polynomial = Quadratic.Fit(
            coded,
            [.. coded.Select((_, i) => runs[Math.Min(i, DesignRuns - 1)][0])
                .Select(y => settings.Logarithmic ? Math.Log(y) : y)]);
        var fitted = new Expression(
            polynomial.Of([.. inputs.Coordinates().Select(u => u.Node / settings.Design.Spread)]));
        Response = settings.Logarithmic ? Functions.Exp(fitted) : fitted;

        points = new NormalStream(options.Seed, ValidationStream)
            .Draw(0, validationPoints, inputs.Random.Count);
        runs = Array.FindAll(Run([model, Response], points, DesignRuns), run => double.IsFinite(run[0]));
        Validation = runs.Length > 2
            ? new SurfaceValidation([.. runs.Select(run => run[0])], [.. runs.Select(run => run[1])])
            : throw new AnalysisException(
                "The response surface cannot be validated: the model is undefined at nearly every random point.");
        Condition failure = withResponse(Response);
        Caveats atLimit = LimitStateCheck.Of(inputs, withResponse(model).Margin, failure.Margin);
        Problem = new Problem(failure, original.Inputs, original.Caveats.And(Judge()).And(atLimit));
    }

    /// <summary>
    /// The original problem with the surface in place of the model. Its results carry any warning about the fit.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>The surface as an expression.</summary>
    public Expression Response { get; }

    /// <summary>How it was fitted.</summary>
    public SurfaceSettings Settings { get; }

    /// <summary>How well it fits.</summary>
    public SurfaceValidation Validation { get; }

    /// <summary>The runs of the model that the fit took, without those of the validation.</summary>
    public int DesignRuns { get; }

    /// <summary>The coefficients in coded variables, by term: "1", "R", "R*R", "R*S".</summary>
    public IReadOnlyDictionary<string, double> Coefficients =>
        polynomial.Coefficients(inputs.Random.Count).ToDictionary(
        term => string.Join('*', term.Factors.Select(i => inputs.Random[i].Name).DefaultIfEmpty("1")), term =>
            term.Coefficient);

    /// <summary>Runs the model at a design's points, fits the surface by least squares, and validates it.</summary>
    /// <exception cref="AnalysisException">
    /// The model has no usable value at a point of the design, or the run was cancelled.
    /// </exception>
    public static ResponseSurface Fit(Problem problem, SurfaceSettings? settings = null, RunOptions? options = null) =>
        new(problem, settings ?? new SurfaceSettings(), options ?? new RunOptions());

    /// <summary>Whether a quantity is the one that a surface for this problem replaces.</summary>
    internal static bool StandsFor(Expression quantity, Problem problem, SurfaceSettings settings) =>
        quantity.Node == Split(problem.Failure, settings.Logarithmic).Response.Node;

    // The response; what must be positive for its logarithm to serve; and the condition on a stand-in for it.
    private static (Expression Response, Expression Positive, Func<Expression, Condition> Failure) Split(
        Condition failure, bool logarithmic)
    {
        var (smaller, larger, equal) = (failure.Smaller, failure.Larger, failure.IncludesEquality);
        return !Varies(larger) ? (smaller, smaller, response => new Condition(response, larger.AtMeans(), equal))
            : !Varies(smaller) ? (larger, larger, response => new Condition(smaller.AtMeans(), response, equal))
            : logarithmic
                ? (smaller / larger, Functions.Min(smaller, larger), response => new Condition(response, 1, equal))
            : (failure.Margin, failure.Margin, response => new Condition(response, 0, equal));

        static bool Varies(Expression side) => Expression.VariablesOf(side).Any(variable => variable.IsRandom);
    }

    private double[][] Run(Expression[] outputs, double[][] points, int before)
    {
        var interpreter = new Interpreter(inputs.InStandardSpace(outputs));
        List<double[]> runs = [];
        foreach (double[][] tile in points.Chunk(Tile.Size))
        {
            if (options.Cancellation.IsCancellationRequested)
            {
                throw new AnalysisException("The run was interrupted before the response surface was ready.");
            }

            runs.AddRange(interpreter.Evaluate(tile));
            options.Progress?.Report((double)(before + runs.Count) / (DesignRuns + validationPoints));
        }

        return [.. runs];
    }

    private void CheckRuns(double[][] points, double[][] runs)
    {
        int bad = Array.FindIndex(runs, run => !double.IsFinite(run[0]) || (Settings.Logarithmic && !(run[1] > 0)));
        if (bad >= 0)
        {
            double[] values = new Interpreter(inputs.InStandardSpace(inputs.Random)).Evaluate([points[bad]])[0];
            string where = Wording.List(
                inputs.Random.Zip(values, (variable, value) => $"{variable} = {value.Show(4)}"));
            throw new AnalysisException(double.IsFinite(runs[bad][0])
                ? "A logarithmic response surface needs a positive response, but it is "
                    + $"{runs[bad][1].Show(4)} at {where}."
                : $"No response surface can be fitted: the model is undefined at {where}. Bound the inputs, or use a "
                    + "smaller spread or a face-centred design.");
        }
    }

    private Caveats Judge()
    {
        int undefined = validationPoints - Validation.Points;
        Caveats caveats = undefined == 0 ? Caveats.None : Caveats.None.Reject(
            $"The model is undefined at {undefined} of {validationPoints} validation points. The surface has "
            + "a value there, so it hides them.");
        string poor =
            $"The response surface is a poor fit: R² is {Validation.RSquared.Show(3)} on fresh random points, below "
            + $"{PoorFit.Show()}. "
            + "Use the model itself, or try another response, design or spread.";
        return Validation.RSquared >= PoorFit ? caveats : caveats.Warn(poor);
    }
}
