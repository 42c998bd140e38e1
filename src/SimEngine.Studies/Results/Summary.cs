using SimEngine.Studies.Analyses;

namespace SimEngine.Studies.Results;

/// <summary>A study's result for people: each analysis's details, then all the reliabilities side by side.</summary>
internal static class Summary
{
    public static IEnumerable<Table> Details(StudyResult result) => result.Outcomes.SelectMany((outcome, i) =>
        outcome.Tables.Select(
            table => table with { Title = Label(outcome, i) + (table.Title == "" ? "" : $": {table.Title}") }));

    /// <summary>Null if no analysis is a reliability method.</summary>
    public static Table? Comparison(StudyResult result)
    {
        (int Index, Outcome Item)[] rows =
            [.. result.Outcomes.Index().Where(row => row.Item.Analysis is not EvaluateAnalysis)];
        if (rows.Length == 0)
        {
            return null;
        }

        // The best reference is a sound simulation of the model itself.
        (int Index, Outcome Item)[] answered = [.. rows.Where(row => row.Item.Result?.Reliability is not null)
            .OrderByDescending(row =>
                (row.Item.Caveats.IsSound, row.Item.Analysis.Surrogate is null, row.Item.Result is MonteCarloResult))];
        Outcome? reference = answered.Length > 1 ? answered[0].Item : null;

        // Enough decimals that no reliability below 1 is shown as 100%.
        double smallest = answered.Select(row => row.Item.Result!.FailureProbability!.Value).Where(p => p > 0)
            .DefaultIfEmpty(1).Min();
        int decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(smallest)), 2, 8);
        string[] notes =
        [
            .. reference is null
                ? (string[])[]
                : [$"Difference: reliability less that of analysis {answered[0].Index + 1}, in percentage points."],
            .. rows.Select(row => Mark(row.Item)).Where(mark => mark != "").Distinct().Select(mark => mark == " !"
                ? "! marks a result that cannot be trusted; see the warnings."
                : "? marks a result with a warning; read it before using the figure."),
            .. result.CrossChecks.Select(check => check.Verdict),
        ];
        return new Table(
            $"Reliability against failure by {result.Study.Failure} (seed {result.Options.Seed})",
            ["Analysis", "Reliability", "Difference", "Beta", "Failure probability", "95% interval", "Evaluations"],
            [.. rows.Select(row => Row(row.Item, row.Index, reference, decimals))],
            notes.Length == 0 ? null : string.Join('\n', notes));
    }

    public static string Label(Outcome outcome, int index) => $"{index + 1}. {outcome.Analysis.Label}";

    private static string Mark(Outcome outcome) =>
        !outcome.Caveats.IsSound ? " !" : outcome.Caveats.Warnings.Count > 0 ? " ?" : "";

    private static string[] Row(Outcome outcome, int index, Outcome? reference, int decimals)
    {
        ReliabilityResult? result = outcome.Result;
        double? difference = ReferenceEquals(outcome, reference)
            ? null
            : 100 * (reference?.Result!.FailureProbability - result?.FailureProbability);
        double last = Math.Pow(10, -decimals - 2);
        return
        [
            Label(outcome, index) + Mark(outcome),
            result?.FailureProbability switch
            {
                0 => "100%",
                { } p when p < last => $"> {Cell.Percent(1 - last, decimals)}",
                _ => Cell.Percent(result?.Reliability, decimals),
            },
            (difference >= 50 * last ? "+" : "") + Cell.Decimals(difference, decimals),
            Cell.Decimals(result?.ReliabilityIndex, 4),
            Cell.Figure(result?.FailureProbability, 4),
            result is MonteCarloResult { ConfidenceInterval: var (lower, upper) }
                ? $"{lower.Show(4)} to {upper.Show(4)}"
                : Cell.None,
            result?.Evaluations.Show() ?? Cell.None,
        ];
    }
}
