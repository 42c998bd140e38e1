using System.Text.Json.Nodes;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>A sweep for each value of a second name, and the contours of equal reliability: a design chart.</summary>
/// <param name="first">What each sweep varies. Its values rise.</param>
/// <param name="second">What differs between the sweeps. Its values rise.</param>
/// <param name="sweepAt">The sweep at a value of the second.</param>
/// <param name="levels">The reliabilities of the contours.</param>
internal sealed class ChartAnalysis(Varied first, Varied second, Func<double, Analysis> sweepAt, double[] levels)
    : Analysis("sweep", "Sweep")
{
    // Over a greater step in the index, a straight line between two points of the grid is only a guess.
    private const double WidestStep = 1;

    protected override Outcome Run(RunContext context)
    {
        (double Value, Outcome At)[] rows = [.. second.Values.Select((value, i) =>
            (value, Attempt(context, () => sweepAt(value).Attempt(context.Part(i, second.Values.Length)))))];
        double[][] indices = Array.ConvertAll(rows, row => Indices(row.At));
        Contours[] contours = Array.ConvertAll(
            levels, level => new Contours(first.Values, second.Values, indices, StandardNormal.Quantile(level)));
        var figures = new JsonObject
        {
            ["vary"] = first.Name,
            ["across"] = second.Name,
            ["evaluations"] = rows.SelectMany(row => row.At.Points).Sum(point => point.At.Result?.Evaluations ?? 0),
            ["rows"] = Json.List(
                rows.Select(row => Json.Join(new JsonObject { ["value"] = row.Value }, row.At.ToJson()))),
            ["contours"] = Json.List(levels.Zip(contours, Figures)),
        };
        Caveats caveats = Caveats.Join(
            rows.Select(row => row.At.Caveats.At($"With {second.Name} = {row.Value.Show(10)}")));
        return new Outcome(this, null, caveats.And(Judge(indices, contours)), figures, [Grid(rows)])
        {
            Points = rows,
            Csv = Csv.Of(
                [second.Name, first.Name, .. SweepAnalysis.Columns],
                from row in rows
                from point in row.At.Points
                select SweepAnalysis.Row(point.Value, point.At).Prepend(row.Value)),
            Plots = [Chart(contours)],
        };
    }

    private static JsonObject Figures(double level, Contours contour) => new()
    {
        ["reliability"] = level,
        ["lines"] = Json.List(contour.Lines().Select(line => Json.List(
            line.Select(point => Json.List([Json.Number(point.X), Json.Number(point.Y)]))))),
    };

    // A sweep that could not be run has no points.
    private static Outcome? PointOf(Outcome sweep, int column) => sweep.Points.ElementAtOrDefault(column).At;

    private double[] Indices(Outcome sweep) =>
    [
        .. first.Values.Select((_, column) =>
            PointOf(sweep, column) is { Caveats.IsSound: true, Result.ReliabilityIndex: { } index }
                ? index
                : double.NaN),
    ];

    private static Caveats Judge(double[][] indices, Contours[] contours)
    {
        int missing = indices.Sum(row => row.Count(double.IsNaN));
        double step = contours.Max(contour => contour.WidestStep);
        return Caveats.None
            .WarnIf(
                missing > 0,
                Codes.RoughEstimate,
                $"The contours stop short of the points of the grid that have no sound index: {missing} of them.")
            .WarnIf(
                step > WidestStep,
                Codes.RoughEstimate,
                $"A contour is interpolated between indices that differ by {step.Show(2)}, so it is rough. Give more "
                + "values.");
    }

    private Table Grid((double Value, Outcome At)[] rows) => new(
        $"reliability against {second.Name} down and {first.Name} across",
        [$"{second.Name} \\ {first.Name}", .. first.Values.Select(value => value.Show(10))],
        [.. rows.Select(row => (string[])
        [
            row.Value.Show(10),
            .. first.Values.Select((_, column) => PointOf(row.At, column))
                .Select(point => Cell.Reliability(point?.Result, 2) + point?.Mark),
        ])]);

    private Plot Chart(Contours[] contours)
    {
        PlotSeries[] lines =
        [
            .. from contour in levels.Zip(contours, (level, of) => (Label: Cell.Level(level), Lines: of.Lines()))
               from line in contour.Lines
               select new PlotSeries(contour.Label, Mark.Line, [.. line.Select(point => new Datum(point.X, point.Y))]),
        ];
        string caption = $"Where the reliability is {Wording.List(lines.Select(line => line.Label).Distinct())}. The "
            + "lines are interpolated in the index between the points of the grid.";
        return new("contours", caption, new(first.Label), new(second.Label), lines);
    }
}
