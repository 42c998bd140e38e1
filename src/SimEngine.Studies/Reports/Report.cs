using SimEngine.Studies.Files;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Reports;

/// <summary>A part of a report. One with nothing in it is left out.</summary>
internal sealed record Chapter(
    string? Heading, IReadOnlyList<ResultTable> Tables, IReadOnlyList<Plot> Plots, string? Listing = null);

/// <summary>What report.html holds.</summary>
/// <param name="Title">What it is of.</param>
/// <param name="Headlines">The answer, in sentences.</param>
/// <param name="Caveats">Every warning.</param>
/// <param name="Chapters">The evidence.</param>
/// <param name="Provenance">What made it.</param>
internal sealed record Report(
    string Title, IReadOnlyList<string> Headlines, Caveats Caveats, IReadOnlyList<Chapter> Chapters, string Provenance)
{
    /// <summary>Each plot as SVG and CSV, and the page, with their names in an output folder.</summary>
    public IEnumerable<(string Name, string Text)> Files()
    {
        Dictionary<string, int> uses = [];
        Chapter[] chapters = [.. Chapters.Select(chapter => chapter with { Plots = [.. Drawn(chapter, uses)] })];
        Plot[] plots = [.. chapters.SelectMany(chapter => chapter.Plots)];
        var drawings = plots.ToDictionary(plot => plot.Name, SvgPlot.Draw);
        foreach (Plot plot in plots)
        {
            yield return (Path.Combine(OutputFiles.Plots, $"{plot.Name}.svg"), drawings[plot.Name] + "\n");
            yield return (Path.Combine(OutputFiles.Plots, $"{plot.Name}.csv"), Data(plot));
        }

        yield return (OutputFiles.Page, Html.Page(this with { Chapters = chapters }, drawings));
    }

    // Plots with the same name are numbered.
    private static IEnumerable<Plot> Drawn(Chapter chapter, Dictionary<string, int> uses)
    {
        foreach (Plot plot in chapter.Plots.Select(plot => plot.Drawable()).OfType<Plot>())
        {
            int use = uses.GetValueOrDefault(plot.Name) + 1;
            uses[plot.Name] = use;
            yield return use == 1 ? plot : plot with { Name = $"{plot.Name}-{use}" };
        }
    }

    private static string Data(Plot plot)
    {
        (string Series, Datum At)[] rows =
            [.. plot.Series.SelectMany(series => series.Points, (series, at) => (series.Label, at))];
        (string Header, Func<(string Series, Datum At), object?> Cell)[] columns =
        [
            ("series", row => row.Series),
            ("name", row => row.At.Name),
            (plot.X.Title, row => row.At.X),
            ($"{plot.X.Title}, from", row => row.At.XRange?.Lower),
            ($"{plot.X.Title}, to", row => row.At.XRange?.Upper),
            (plot.Y.Title, row => plot.Y == PlotAxis.OfNames ? null : row.At.Y),
            ($"{plot.Y.Title}, from", row => row.At.YRange?.Lower),
            ($"{plot.Y.Title}, to", row => row.At.YRange?.Upper),
        ];
        columns = Array.FindAll(columns, column => rows.Any(row => column.Cell(row) is not (null or "")));
        return Csv.Of(
            columns.Select(column => column.Header), rows.Select(row => columns.Select(column => column.Cell(row))));
    }
}
