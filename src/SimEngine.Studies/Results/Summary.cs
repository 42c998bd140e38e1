namespace SimEngine.Studies.Results;

/// <summary>A study's result for people: each analysis's details, then all the reliabilities side by side.</summary>
internal static class Summary
{
    public static IEnumerable<Table> Details(StudyOutcome result) =>
    [
        .. Fits(result.Study),
        .. result.Outcomes.SelectMany((outcome, i) => outcome.Tables.Select(
            table => table with { Title = Label(outcome, i) + (table.Title == "" ? "" : $": {table.Title}") })),
    ];

    public static IEnumerable<Table> Fits(LoadedStudy study) => study.Model.Fitted.Fits
        .Select(pair => (Name: pair.Key, Table: pair.Value.Table()))
        .Select(fit => fit.Table with { Title = $"{fit.Name}, fitted to {fit.Table.Title}" });

    /// <summary>The outcomes that have a reliability. The best is a sound simulation of the model itself.</summary>
    public static IEnumerable<Outcome> Ranked(IEnumerable<Outcome> outcomes) => outcomes
        .Where(outcome => outcome.Result?.Reliability is not null)
        .OrderByDescending(outcome => (
            outcome.Caveats.IsSound,
            outcome.Result is not Pavement.PavementMeResult,
            outcome.Analysis.Surrogate is null,
            outcome.Result is SimulationResult));

    /// <summary>Null if no analysis is a reliability method.</summary>
    public static Table? Comparison(StudyOutcome result)
    {
        (int Index, Outcome Item)[] rows =
            [.. result.Outcomes.Index().Where(row => row.Item.Analysis.GivesReliability)];
        if (rows.Length == 0)
        {
            return null;
        }

        Outcome[] answered = [.. Ranked(rows.Select(row => row.Item))];
        Outcome? reference = answered.Length > 1 ? answered[0] : null;

        // Enough decimals that no reliability below 1 is shown as 100%.
        double smallest = answered.Select(one =>
            Math.Min(one.Result!.FailureProbability!.Value, one.Result.Reliability!.Value)).Where(p => p > 0)
            .DefaultIfEmpty(1).Min();
        int decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(smallest)), 2, 8);
        string[] notes =
        [
            .. reference is null
                ? (string[])[]
                : ["Difference: reliability less that of analysis "
                    + $"{rows.First(row => ReferenceEquals(row.Item, reference)).Index + 1}, in percentage points."],
            .. rows.SelectMany(row => row.Item.Modes.Select(mode => mode.Outcome.Mark).Prepend(row.Item.Mark))
                .Where(mark => mark != "").Distinct().Select(mark => mark == " !"
                ? "! marks a result that cannot be trusted; see the warnings."
                : "? marks a result with a warning; read it before using the figure."),
            .. rows.Any(row => row.Item is { Analysis.Surrogate: not null, Result: SimulationResult })
                ? ["The interval of a simulation on a surface leaves out the surface's own error."]
                : (string[])[],
            .. result.CrossChecks.Select(check => check.Comparison.Verdict),
        ];
        IEnumerable<string> settings = result.Study.Settings.Select(set => $", {set.Key} = {set.Value.Show(10)}");
        return new Table(
            $"Reliability against failure by {result.Study.Failure} (seed "
            + $"{result.Options.Seed}{string.Concat(settings)})",
            ["Analysis", "Reliability", "Difference", "Beta", "Failure probability", "95% interval", "Evaluations"],
            [.. rows.SelectMany(
                row => row.Item.Modes.Select(mode => Row($"- {mode.Name} alone", mode.Outcome, null, decimals))
                .Prepend(Row(Label(row.Item, row.Index), row.Item, reference, decimals)))],
            notes.Length == 0 ? null : string.Join('\n', notes));
    }

    /// <summary>The warnings that arose while it ran.</summary>
    public static IEnumerable<Warning> Warnings(StudyOutcome result) =>
    [
        .. result.Programs.SelectMany(program => program.Warnings),
        .. result.Outcomes.SelectMany((outcome, i) => outcome.Caveats.At($"analysis {Label(outcome, i)}").Coded),
    ];

    public static string Label(Outcome outcome, int index) => $"{index + 1}. {outcome.Analysis.Label}";

    private static string[] Row(string label, Outcome outcome, Outcome? reference, int decimals)
    {
        ReliabilityResult? result = outcome.Result;
        double? difference = ReferenceEquals(outcome, reference)
            ? null
            : 100 * (reference?.Result!.FailureProbability - result?.FailureProbability);
        double last = Math.Pow(10, -decimals - 2);
        return
        [
            label + outcome.Mark,
            Cell.Reliability(result, decimals),
            (difference >= 50 * last ? "+" : "") + Cell.Decimals(difference, decimals),
            Cell.Decimals(result?.ReliabilityIndex, 4),
            Cell.Probability(result?.FailureProbability),
            Cell.Interval(result),
            result?.Evaluations.Show() ?? Cell.None,
        ];
    }
}
