using SimEngine.Methods;

namespace SimEngine.Surfaces;

/// <summary>
/// Whether a surface has seen all of its model's failure. A quadratic cannot follow a jump, a thin region or a second
/// one, and nothing about the fit shows that. A cheap model is simulated; of a costly one, the result says so.
/// </summary>
internal sealed class SurfaceCoverage
{
    private readonly SecondOpinion? model;
    private readonly RunOptions options;
    private readonly bool isAdaptive, hasSettled;
    private readonly Caveats unseen = Caveats.None;

    public SurfaceCoverage(Problem original, SurfaceTarget target, SurfaceFit fit, RunOptions options)
    {
        (this.options, isAdaptive) = (options, fit.Settings.Adaptive);
        hasSettled = !isAdaptive || SurfaceFitter.HasSettled(target, fit);
        if (target.MayBeCostly)
        {
            unseen = unseen.WarnIf(
                !target.IsTabulated,
                Codes.RegionsNotSearched,
                "A surface follows the failure region that its runs point to. No runs of the model were spent on "
                + "looking for another region or a jump, and if there is one, the probability is too low.");
            return;
        }

        var problem = new Problem(original.Failure, target.Inputs);
        LimitState limitState = problem.NewLimitState();
        var survey = new Lazy<Survey>(() => new Form().Search(problem, limitState, options));
        model = SecondOpinion.Of(problem, () => survey.Value, Doubt.Precision, options);
        unseen = unseen.RejectIf(
            isAdaptive && limitState.IsFormula && survey.Value.OthersShare > 0.05,
            Codes.SeveralDesignPoints,
            "The model has several failure regions, and an adaptive surface follows only one. Use the method auto.");
    }

    /// <summary>The doubts about anything that is found on the surface.</summary>
    public Caveats OfSurface(Problem surface)
    {
        Interval? figure = model is null ? null : SecondOpinion.IntervalOf(
            SecondOpinion.Of(surface, Doubt.Precision / 2, options).Result, model.RareIsSafe);
        if (model is null || figure is null)
        {
            return unseen.And(Unsettled());
        }

        if (Doubt.OfApproximation("the response surface", figure.Value, model) is not { } doubt)
        {
            return unseen;
        }

        // An adaptive surface is meant to be right at the limit, where a plain one makes no such claim.
        bool hasFailed = isAdaptive && model.Rarer is { } truth && Doubt.LeastFactor(figure.Value, truth) > Doubt.Gross;
        return (hasFailed ? unseen.Reject(doubt) : unseen.Warn(doubt)).And(Unsettled());
    }

    /// <summary>The doubts that a correction about the surface's design points cannot remove.</summary>
    public Caveats OfCorrected(SimulationResult corrected)
    {
        if (model is null)
        {
            return unseen.And(Unsettled());
        }

        Caveats missed = Doubt.OfSimulation(corrected, model);
        if (!missed.IsSound || SecondOpinion.IntervalOf(corrected, model.RareIsSafe) is not { } figure)
        {
            return unseen.And(missed);
        }

        bool isConfirmed = model is { IsComplete: true, Rarer: { } truth }
            && Doubt.LeastFactor(figure, truth) <= Doubt.Tolerated;
        return !isConfirmed && Doubt.OfApproximation("the corrected surface", figure, model) is { } doubt
            ? unseen.Warn(doubt).And(Unsettled())
            : unseen;
    }

    private Caveats Unsettled() => Caveats.None.RejectIf(
        !hasSettled,
        Codes.UnsettledSurface,
        "The adaptive surface did not settle: its design point was still moving when its runs were spent, so it may "
        + "be nowhere near the model's. Use FORM on the model, or the method auto.");
}
