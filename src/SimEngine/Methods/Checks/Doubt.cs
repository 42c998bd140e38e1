namespace SimEngine.Methods;

/// <summary>What a <see cref="SecondOpinion"/> says about another figure for the same model.</summary>
internal static class Doubt
{
    /// <summary>The factor in the rarer outcome's probability that is worth a warning.</summary>
    public const double Tolerated = 1.25;

    /// <summary>A check that cannot rule out this factor has not confirmed anything.</summary>
    public const double Gross = 2;

    /// <summary>The precision of a second opinion on a simulation or a surface.</summary>
    public const double Precision = 0.03;

    // A simulation claims to have no bias, so it is allowed less.
    private const double ToleratedInSimulation = 1.1;

    /// <summary>The least factor between a point of one interval and a point of another; 1 if they overlap.</summary>
    public static double LeastFactor(Interval a, Interval b) =>
        Math.Max(1, Math.Max(a.Lower / b.Upper, b.Lower / a.Upper));

    public static double GreatestFactor(Interval a, Interval b) => Math.Max(a.Upper / b.Lower, b.Upper / a.Lower);

    /// <summary>The warning for an approximation, or null if the second opinion bears it out.</summary>
    /// <param name="name">What to call it, such as "FORM".</param>
    /// <param name="figure">Its probability of the outcome that the opinion finds rarer.</param>
    /// <param name="opinion">The second opinion.</param>
    public static Warning? OfApproximation(string name, Interval figure, SecondOpinion opinion)
    {
        if (opinion.Rarer is not { } simulated)
        {
            return Unchecked("could not be checked: a short simulation gave no estimate");
        }

        if (LeastFactor(figure, simulated) > Tolerated)
        {
            return new(
                Codes.ApproximationIsOff, $"{Wording.Capital(name)} is {Size(figure, opinion)}. Use the method auto.");
        }

        if (GreatestFactor(figure, simulated) > Gross)
        {
            return Unchecked($"could be checked only roughly: {Finding(opinion)}");
        }

        return opinion.IsComplete
            ? null
            : Unchecked("was checked only in part: the model has more branches than a short search can cover");

        Warning Unchecked(string why) =>
            new(Codes.Unchecked, $"{Wording.Capital(name)} {why}. Confirm it by the method auto.");
    }

    /// <summary>Rejects a simulation if a second opinion finds clearly more of the rare outcome.</summary>
    public static Caveats OfSimulation(SimulationResult result, SecondOpinion opinion)
    {
        bool hasMissed = SecondOpinion.IntervalOf(result, opinion.RareIsSafe) is { } figure
            && opinion.Rarer?.Lower > ToleratedInSimulation * figure.Upper;
        return hasMissed
            ? Caveats.None.Reject(
                Codes.MissedRegion,
                $"The samples have missed a region: {Finding(opinion)}. Use the method auto.")
            : Caveats.None;
    }

    /// <summary>The same for a simulation of a surrogate, which can also find too much.</summary>
    public static Caveats OfLearned(SimulationResult result, SecondOpinion opinion) =>
        SecondOpinion.IntervalOf(result, opinion.RareIsSafe) is { } figure
        && opinion.IsComplete
        && figure.Lower > ToleratedInSimulation * opinion.Rarer?.Upper
            ? Caveats.None.Reject(
                Codes.ApproximationIsOff, $"The surrogate is {Size(figure, opinion)}. Use the method auto.")
            : OfSimulation(result, opinion);

    private static string Size(Interval figure, SecondOpinion opinion)
    {
        double ratio = Middle(figure) / Middle(opinion.Rarer!.Value);
        double factor = Math.Max(ratio, 1 / ratio);
        string size = factor < 1e6
            ? $"about {Wording.ReadNumber(factor.Show(2))!.Value.Show()}"
            : "over a million";
        return $"too {(ratio > 1 ? "high" : "low")} in the {Outcome(opinion)} by a factor of {size}: "
            + Finding(opinion);
    }

    private static string Finding(SecondOpinion opinion)
    {
        Interval simulated = opinion.Rarer!.Value;
        string finding = $"a short simulation of the model gives a {Outcome(opinion)} of {Middle(simulated).Show(2)}";
        return opinion.IsComplete
            ? $"{finding} (95% interval {simulated.Lower.Show(2)} to {Math.Min(1, simulated.Upper).Show(2)})"
            : $"{finding}, and may itself have missed a region";
    }

    private static string Outcome(SecondOpinion opinion) => opinion.RareIsSafe ? "reliability" : "failure probability";

    private static double Middle(Interval interval) => Math.Sqrt(interval.Lower) * Math.Sqrt(interval.Upper);
}
