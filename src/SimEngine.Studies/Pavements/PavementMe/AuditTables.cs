using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.PavementMe;

/// <summary>An audit's tables. Each has beneath it the verdicts that it bears out.</summary>
internal static class AuditTables
{
    public static IEnumerable<ResultTable> Of(AuditOutcome audit, string distress)
    {
        yield return new(
            $"the centre and spread of {distress}",
            ["Part", "Predicted", "Simulated mean", "Standard error", "Simulated SD", "SD / standard error"],
            [.. audit.Spread.Select(part => Row(part.Key, part.Value))],
            $"{Verdict(1)}\n{Verdict(2)}\n{audit.Note}");
        yield return new(
            "the upper tail",
            [
                "Quantile", "Simulated", "Closed form", "Normal with the simulated moments",
                $"Best alternative: {audit.Alternative?.Distribution ?? "none"}",
            ],
            [.. audit.Quantiles.Select(Row)],
            audit.Correlations.Any() ? Verdict(3) : $"{Verdict(3)}\n{Verdict(4)}");
        yield return new(
            "the parts' correlations",
            ["Parts", "Pearson"],
            [.. audit.Correlations.Select(pair => new[] { Wording.List(pair.Parts), Cell.Decimals(pair.Pearson, 3) })],
            Verdict(4));

        List<string[]> promises = [.. audit.Promises.Select(one => Row(Cell.Level(one.Coverage.Promised), one))];
        if (audit.AtLimit is { } own)
        {
            promises.Add(Row($"{Cell.Percent(own.Coverage.Promised, 2)}, this design", own));
        }

        yield return new(
            "promised and reached reliability",
            ["Promised", "With a limit of", "Reached (95% interval)"],
            [.. promises],
            Verdict(5));

        string Verdict(int number) => $"{number}. {audit.Headlines[number - 1]}";
    }

    private static string[] Row(string name, PartSpread part) =>
    [
        name,
        Cell.Figure(part.Predicted, 4),
        Cell.Figure(part.Mean, 4),
        Cell.Figure(part.StandardError, 4),
        Cell.Figure(part.Sd, 4),
        Cell.Decimals(part.Sd / part.StandardError, 2),
    ];

    private static string[] Row(AuditOutcome.TailPoint point) =>
    [
        Cell.Level(point.Probability),
        Cell.Figure(point.Value, 4),
        Cell.Figure(point.ClosedForm, 4),
        Cell.Figure(point.Normal, 4),
        Cell.Figure(point.Alternative, 4),
    ];

    private static string[] Row(string promised, AuditOutcome.Promise promise) =>
        [promised, Cell.Figure(promise.Limit, 4), promise.Coverage.Show()];
}
