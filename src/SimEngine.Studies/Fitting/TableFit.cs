using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Fitting;

/// <summary>The work of <c>simengine fit</c>.</summary>
internal static class TableFit
{
    private const int MostPlots = 24;

    public static Answer Run(FitRequest request, RunOptions options, Action<Warning> warn)
    {
        DataTable table = request.Read(warn);
        request = request with { Columns = [.. request.Columns.DistinctBy(table.NameOf)] };
        var groups = request.Groups(table, warn);
        Series[] series = request.Series(table, groups, warn);
        List<FittedSeries> fitted = [];
        foreach (Series one in series.TakeWhile(_ => !options.Cancellation.IsCancellationRequested))
        {
            fitted.Add(FittedSeries.Of(one, request.Family, options));
            options.Progress?.Report((double)fitted.Count / series.Length);
        }

        ColumnPair[] pairs = [.. ColumnPair.All(table, request.Columns, groups)];
        string? block = VariablesBlock.Write(fitted, pairs, warn);
        var figures = new JsonObject
        {
            ["seed"] = options.Seed,
            ["fits"] = series.Length == 1 && fitted is [var only] ? only.Figures()["fits"]!.DeepClone() : null,
            ["samples"] = Json.List(fitted.Select(one => one.Figures())),
            ["correlations"] = Json.List(pairs.Select(pair => pair.Figures())),
            ["study"] = block,
        };
        FittedSeries[] shown = [.. fitted.Where(one => one.Best is not null).Take(MostPlots)];
        return new Answer(
            $"Distributions fitted to {Path.GetFileName(request.Table.Path)}, best first",
            figures,
            [.. fitted.Where(one => one.Best is not null).Select(one => one.Table()),
                .. pairs.Length > 0 ? [ColumnPair.Table(pairs)] : (Table[])[]],
            fitted.Aggregate(Caveats.None, (all, one) => all.And(one.Caveats))
                .RejectIf(
                    options.Cancellation.IsCancellationRequested,
                    Codes.Interrupted,
                    "The fitting was interrupted."))
        {
            Snippet = block,
            Headlines = [.. shown.Select(Headline)],
            Plots = shown.SelectMany(ProbabilityPlot.Of),
        };
    }

    private static string Headline(FittedSeries one) =>
        $"{one.Series.Label} is best fitted by the {Wording.Word(one.Best!.Family)} distribution"
        + (one.Rivals is null ? "." : $", though the data cannot tell it from the {one.Rivals}.");
}
