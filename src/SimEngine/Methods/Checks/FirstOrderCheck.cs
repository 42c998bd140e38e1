namespace SimEngine.Methods;

/// <summary>The check of FORM's and SORM's figures, which rest on the limit state's shape at one point.</summary>
internal sealed class FirstOrderCheck
{
    private const double Precision = 0.05, PrecisionOfCostlyModel = 0.1;

    private readonly Problem problem;
    private readonly Survey survey;
    private readonly SecondOpinion? opinion;
    private readonly bool isDeclined;

    /// <param name="problem">What was solved.</param>
    /// <param name="survey">Its design points.</param>
    /// <param name="isWanted">Whether to simulate; null to do so unless the model may be costly.</param>
    /// <param name="options">How to run.</param>
    public FirstOrderCheck(Problem problem, Survey survey, bool? isWanted, RunOptions options)
    {
        bool mayBeCostly = LimitState.Of(problem).MayBeCostly;
        (this.problem, this.survey, isDeclined) = (problem, survey, isWanted == false);
        if (isWanted ?? !mayBeCostly)
        {
            opinion = SecondOpinion.Of(
                problem, () => survey, mayBeCostly ? PrecisionOfCostlyModel : Precision, options);
        }
    }

    public SimulationResult? Simulation => opinion?.Result;

    private static string Unchecked(string method) =>
        $"{method}'s probability is unchecked, since that takes more runs of the model. It can be far off if the "
        + "limit state is curved or has other failure regions. To spend up to 1,000 runs on a check, add "
        + "'check: true'.";

    /// <summary>The warnings that go with a method's index.</summary>
    public Caveats Judge(string method, double? index) => JudgeUndefined().And(JudgeFigure(method, index));

    private Caveats JudgeUndefined() =>
        survey.Crossings.Any(crossing => crossing.IsUndefined && crossing.Distance < Math.Abs(survey.Best.Index))
            ? Caveats.None.Warn(
                Codes.UndefinedSamples,
                "The model is undefined at points more likely than the design point, and FORM takes them as safe. "
                + $"Monte Carlo counts them.{problem.WhereUndefined}")
            : Caveats.None;

    private Caveats JudgeFigure(string method, double? index)
    {
        if (index is not { } beta || opinion is null)
        {
            return Suspicions().WarnIf(index is not null && !isDeclined, Codes.UncheckedForm, Unchecked(method));
        }

        double rarer = Numerics.StandardNormal.Cdf(opinion.RareIsSafe ? beta : -beta);
        var figure = new Interval(rarer, rarer);
        if (Doubt.OfApproximation(method, figure, opinion) is { } doubt)
        {
            return Suspicions().Warn(doubt);
        }

        // What the search only suspected is a false alarm once a simulation has shown the figure to be good.
        return Doubt.GreatestFactor(figure, opinion.Rarer!.Value) > Doubt.Tolerated ? Suspicions() : Caveats.None;
    }

    private Caveats Suspicions()
    {
        double others = survey.OthersShare;
        return Caveats.None
            .WarnIf(
                survey.IsThin,
                Codes.ThinRegion,
                "The limit state is crossed again just beyond the design point, so a tangent plane takes in too much. "
                + "Use simulation.")
            .WarnIf(
                others > 0.05,
                Codes.SeveralDesignPoints,
                $"There are at least {survey.Points.Count} design points, and the probability is the nearest one's. "
                + $"The others are up to {(100 * others).ShowDecimals(0)}% as likely; the method auto counts them all.")
            .WarnIf(
                survey.Best.IsCorner,
                Codes.Kink,
                "The design point is at a corner of the limit state, where a tangent plane can be far off. Confirm "
                + "the probability by simulation.");
    }
}
