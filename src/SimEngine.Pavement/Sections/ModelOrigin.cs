namespace SimEngine.Pavement;

/// <summary>Where the constants of a distress model come from. It is noted on the distress in the graph.</summary>
/// <param name="Subject">What it predicts, such as "the rut of layer 2".</param>
/// <param name="Set">Its set, if it is one of Pavement ME's models.</param>
/// <param name="IsRecalibrated">Whether local factors change that set's constants.</param>
internal sealed record ModelOrigin(string Subject, PavementMeSet? Set, bool IsRecalibrated = false)
{
    public Expression NotedOn(Expression distress) => new(distress.Node.Noting(this));

    public static IEnumerable<ModelOrigin> Of(params IEnumerable<Expression> distresses) =>
        distresses.SelectMany(distress => distress.Node.Notes).OfType<ModelOrigin>().Distinct();

    /// <summary>Whether any of some local calibration factors is given, and is not simply 1.</summary>
    public static bool Recalibrate(params IEnumerable<Expression?> factors) =>
        factors.Any(factor => factor is { Node: not { IsConstant: true, Value: 1 } });

    public static Warning? OfMixedSets(IEnumerable<ModelOrigin> origins)
    {
        string[] sets =
        [
            .. from origin in origins
               where origin.Set is not null
               group origin.Subject by origin.Set into set
               select $"the {(int)set.Key!} set gives {Wording.List(set.Distinct())}",
        ];
        return sets.Length < 2 ? null : new(
            Codes.MixedCalibrations,
            $"Pavement ME's constants are mixed: {string.Join(", but ", sets)}. Each set was calibrated as a whole, so "
            + "use one throughout.");
    }

    /// <summary>Of the appendix's standard errors, when they are used with some predictions.</summary>
    public static Warning? OfStandardErrors(IEnumerable<ModelOrigin> origins)
    {
        string[] others =
        [
            .. from origin in origins
               where origin is not { Set: PavementMeSet.Year2004, IsRecalibrated: false }
               select origin.Subject,
        ];
        return others.Length == 0 ? null : new(
            Codes.MixedCalibrations,
            "The standard errors of appendix BB were calibrated for the Pavement ME models of 2004, with their "
            + $"national constants. Other models or constants give {Wording.List(others.Distinct())}, so the "
            + "comparison is not like with like.");
    }
}
