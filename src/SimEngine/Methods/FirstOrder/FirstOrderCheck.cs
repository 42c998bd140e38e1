namespace SimEngine.Methods;

/// <summary>The check of FORM's and SORM's figures, which rest on the limit state's shape at one point.</summary>
/// <param name="problem">What was solved.</param>
/// <param name="survey">Its design points.</param>
/// <param name="isWanted">Whether to simulate; null to do so unless the model may be costly.</param>
/// <param name="options">How to run.</param>
internal sealed class FirstOrderCheck(Problem problem, Survey survey, bool? isWanted, RunOptions options)
{
    private readonly ApproximationCheck simulated = new(problem, () => survey, isWanted, options);

    public SimulationResult? Simulation => simulated.Simulation;

    /// <summary>The warnings that go with a method's index.</summary>
    public Caveats Judge(string method, double? index)
    {
        if (index is not { } beta)
        {
            return JudgeUndefined().And(Suspicions());
        }

        // What the search only suspected is a false alarm once a simulation has shown the figure to be good.
        Caveats suspicions = simulated.Confirms(beta) ? Caveats.None : Suspicions();
        return JudgeUndefined().And(suspicions).And(simulated.Judge(method, beta));
    }

    private Caveats JudgeUndefined() =>
        survey.Crossings.Any(crossing => crossing.IsUndefined && crossing.Distance < Math.Abs(survey.Best.Index))
            ? Caveats.None.Warn(
                Codes.UndefinedSamples,
                "The model is undefined at points more likely than the design point, and FORM takes them as safe. "
                + $"Monte Carlo counts them.{problem.WhereUndefined}")
            : Caveats.None;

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
