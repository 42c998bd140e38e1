using SimEngine.Surfaces;

namespace SimEngine;

/// <summary>A quadratic, Kriging or polynomial chaos that stands in for a problem's model.</summary>
/// <remarks>
/// The response is the side of the failure condition that varies. If both vary, it is their difference, or their ratio
/// in a logarithmic fit. The coded variables are the independent standard normal coordinates, less the design's centre,
/// over its spread.
/// </remarks>
public sealed class ResponseSurface
{
    private const double MostOnWrongSide = 0.2;

    internal ResponseSurface(
        Problem original,
        SurfaceTarget target,
        SurfaceFit fit,
        SurfaceValidation validation,
        RunOptions options,
        int mostRuns = int.MaxValue)
    {
        (Target, Fitted, Validation, Response) = (target, fit, validation, fit.Response(target.Inputs));
        Condition failure = target.FailureOf(Response);
        int spent = DesignRuns + validation.Points + validation.Undefined;
        var (atLimit, runs, rarer) = target.IsTabulated
            ? (Caveats.None.Warn(
                Codes.Unchecked,
                "The surface is not checked where it reaches the limit, since that takes a run that "
                + "the table lacks. Run the program at FORM's design point, and compare."), 0, 0)
            : LimitStateCheck.Of(
                target.Inputs, target.FailureOf(target.Response).Margin, failure.Margin, mostRuns - spent);
        ModelRuns = spent + runs;
        Coverage = new SurfaceCoverage(original, target, fit, options);
        Caveats simulated = Coverage.OfSurface(new Problem(failure, target.Inputs));

        // A simulation has measured the error that one run at the limit could only suggest, perhaps wrongly.
        bool isMeasured = simulated.Coded.Any(warning => warning.Code == Codes.ApproximationIsOff);
        Problem = new Problem(failure, original.Inputs, original.Inherited(options)
            .And(JudgeUndefined(original, rarer))
            .WarnIf(
                fit.UndefinedRuns > 0,
                Codes.UndefinedSamples,
                $"The model gave no value in {fit.UndefinedRuns} of the surface's {fit.DesignRuns} runs. The surface "
                + "has a value there, so it hides them.")
            .And(Settings.Adaptive ? Caveats.None : validation.OfFit)

            // An adaptive surface gives up its fit away from the limit state to be right on it, so R² says little.
            .WarnIf(
                validation.WrongSide > MostOnWrongSide,
                Codes.PoorSurface,
                $"The response surface is a poor fit: it puts {(100 * validation.WrongSide).ShowDecimals(0)}% of "
                + "fresh random points on the wrong side of the limit.")
            .And(isMeasured ? Caveats.None : atLimit)
            .And(simulated));
    }

    /// <summary>
    /// The original problem with the surface in place of the model. Its results carry any warning about the fit.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>The surface as an expression.</summary>
    public Expression Response { get; }

    /// <summary>How it was fitted.</summary>
    public SurfaceSettings Settings => Fitted.Settings;

    /// <summary>How well it fits, about its centre.</summary>
    public SurfaceValidation Validation { get; }

    /// <summary>The runs of the model at the points of its designs.</summary>
    public int DesignRuns => Fitted.DesignRuns;

    /// <summary>All the runs of the model that it took, with those that validated it.</summary>
    public int ModelRuns { get; }

    /// <summary>The design's centre in standard space; zero unless the surface is adaptive.</summary>
    public IReadOnlyDictionary<Variable, double> Centre => Target.Inputs.Random.Zip(Fitted.Centre).ToDictionary();

    /// <summary>
    /// The coefficients in coded variables, by term. A quadratic has "1", "R", "R*R" and "R*S". Chaos has products of
    /// orthonormal Hermite or Legendre polynomials, such as "H2(R)*L1(S)". Kriging has none.
    /// </summary>
    public IReadOnlyDictionary<string, double> Coefficients => Fitted.Function.Terms(Fitted.Variables).ToDictionary();

    /// <summary>
    /// The Sobol indices of the response, or of its logarithm if that was fitted, from the coefficients of a chaos.
    /// Their intervals allow for the error that its validation found. Null for other kinds, and for correlated inputs.
    /// </summary>
    public SobolIndices? SobolIndices => SurfaceIndices.FromCoefficients(Target.Inputs, Fitted, Validation, ModelRuns);

    internal SurfaceCoverage Coverage { get; }

    internal SurfaceTarget Target { get; }

    internal SurfaceFit Fitted { get; }

    /// <summary>Runs the model at a design's points, fits the surface by least squares, and validates it.</summary>
    /// <exception cref="AnalysisException">
    /// The model has no usable value at a point of the design, or the run was cancelled.
    /// </exception>
    public static ResponseSurface Fit(Problem problem, SurfaceSettings? settings = null, RunOptions? options = null) =>
        Fit(problem, settings ?? new SurfaceSettings(), int.MaxValue, options ?? new RunOptions());

    /// <summary>The runs of one design, of its validation, and of one check at the limit.</summary>
    internal static int FewestRuns(Problem problem, SurfaceSettings settings)
    {
        var target = new SurfaceTarget(problem, settings.Logarithmic);
        return target.DesignPoints(settings).Length + target.ValidationCount(settings) + 1;
    }

    /// <summary>Fits within some runs of the model, which are no fewer than <see cref="FewestRuns"/>.</summary>
    internal static ResponseSurface Fit(Problem problem, SurfaceSettings settings, int mostRuns, RunOptions options)
    {
        var target = new SurfaceTarget(problem, settings.Logarithmic);
        SurfaceFit fit = SurfaceFitter.Fit(target, settings, mostRuns - target.ValidationCount(settings) - 1, options);
        return new(problem, target, fit, target.Validate(fit, options), options, mostRuns);
    }

    /// <summary>Whether a quantity is the one that a surface for this problem replaces.</summary>
    internal static bool StandsFor(Expression quantity, Problem problem, SurfaceSettings settings) =>
        quantity.Node == new SurfaceTarget(problem, settings.Logarithmic).Response.Node;

    // As in Monte Carlo, undefined points matter above 1% of the rarer outcome. Those about an adaptive centre are far
    // rarer than they look, and one or two may be chance.
    private Caveats JudgeUndefined(Problem original, double rarer)
    {
        int undefined = Validation.Undefined, all = Validation.Points + undefined;
        if (undefined == 0)
        {
            return Caveats.None;
        }

        string found =
            $"The model is undefined at {undefined} of {all} validation points. The surface has a value there, so "
            + $"it hides them.{original.WhereUndefined}";
        return !Settings.Adaptive && undefined > Math.Max(2, 0.01 * rarer * all)
            ? Caveats.None.Reject(Codes.UndefinedSamples, found)
            : Caveats.None.Warn(Codes.UndefinedSamples, found);
    }
}
