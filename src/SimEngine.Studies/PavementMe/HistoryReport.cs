using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.PavementMe;

/// <summary>The closed form over a table of predictions: its curves, and when each reaches the limit.</summary>
internal static class HistoryReport
{
    private const int MostRowsShown = 40, MostRows = 100_000;

    public static Answer Of(ClosedFormRequest request, History history, Action<Warning> warn)
    {
        (double Age, ClosedForm Form)[] rows = Read(request, history, warn);
        PavementMeResult?[] results =
            Array.ConvertAll(rows, row => request.Limit is { } at ? row.Form.Against(at) : null);
        (double Reliability, double? Age)[] crossings = request.Limit is { } limit
            ? [.. request.Reliabilities.Select(
                r => (r, Crossing([.. rows.Select(row => (row.Age, row.Form.Uncapped(r)))], limit)))]
            : [];
        JsonObject figures = Json.Join(ClosedFormReport.Identity(request), new JsonObject
        {
            ["limit"] = request.Limit,
            ["crossings"] =
                Json.List(crossings.Select(c => new JsonObject { ["reliability"] = c.Reliability, ["age"] = c.Age })),
            ["curve"] = Json.List(rows.Select((row, i) => Json.Join(
                new JsonObject { ["age"] = row.Age },
                ClosedFormReport.Figures(row.Form, results[i], request.Reliabilities)))),
        });
        int stride = (rows.Length + MostRowsShown - 1) / MostRowsShown;
        List<Table> tables =
        [
            new(
                request.Title,
                [history.Time, "Predicted", "Standard error",
                    .. request.Reliabilities.Select(r => $"At {Cell.Level(r)}"), "Reliability at the limit"],
                [.. rows.Index().Where(row => (rows.Length - 1 - row.Index) % stride == 0).Select(row => (string[])
                [
                    row.Item.Age.Show(), Cell.Figure(row.Item.Form.Predicted, 4),
                    Cell.Figure(row.Item.Form.StandardError, 4),
                    .. request.Reliabilities.Select(r => ClosedFormReport.Value(row.Item.Form, r)),
                    Cell.Reliability(results[row.Index], 2),
                ])],
                stride > 1 ? $"One row in {stride} is shown; the JSON result has them all." : null),
        ];
        if (crossings.Length > 0)
        {
            tables.Add(new Table(
                $"when each curve reaches the limit of {request.Limit!.Value.Show()}",
                ["Reliability", history.Time],
                [.. crossings.Select(c => new[]
                {
                    Cell.Level(c.Reliability),
                    c.Age is not { } age ? $"after {rows[^1].Age.Show()}"
                        : age == rows[0].Age ? $"{age.Show()} or before"
                        : age.Show(4),
                })]));
        }

        // The first row that is outside the calibration speaks for the later ones. A new pavement may have no error
        // yet.
        var doubtful = rows.Where(row => row.Form.StandardError > 0 && row.Form.Warnings.Count > 0).ToArray();
        Caveats caveats = Caveats.Of(
            doubtful.Take(1).Concat(doubtful.Skip(1).TakeLast(1))
                .SelectMany(row => row.Form.Caveats.At($"At {history.Time} {row.Age.Show()}").Coded));
        return new Answer(null, figures, tables, caveats.And(ClosedFormReport.Doubts(request)))
        {
            Headlines = crossings.Length == 0 ? [] : [.. tables[^1].Rows.Select(
                row => $"At a reliability of {row[0]}, the limit of {request.Limit!.Value.Show()} is reached "
                    + $"at {history.Time}: {row[1]}.")],
            Plots = ClosedFormPlots.Of(request, history.Time, rows),
        };
    }

    private static (double Age, ClosedForm Form)[] Read(
        ClosedFormRequest request, History history, Action<Warning> warn)
    {
        string[] open = [.. request.Distress.Inputs.Except(request.Inputs.Select(input => input.Name))
            .Except(request.Settings.Potentials.Keys).Except(history.Columns.Keys)];
        var table = DataTable.ReadMeasurements(
            history.Table, [history.Time, .. history.Columns.Values], warn, optional: open);
        Dictionary<string, string> columns =
            new(history.Columns.Concat(open.Where(table.Has).Select(name => KeyValuePair.Create(name, name))));
        if (columns.Count == 0 || columns.Keys.Intersect(request.Inputs.Select(input => input.Name)).Any())
        {
            throw table.Place.Error(columns.Count > 0
                ? "An input is given both as a value and as a column; give it once."
                : $"No column is named as an input of {request.Distress.Name}: "
                    + $"{Wording.List(request.Distress.Inputs, "or")}. Name the column of predictions with "
                    + $"{history.Table.Spell("column", "NAME")}.");
        }

        double[] ages = table.Numbers(history.Time);
        int[] rows = [.. table.CompleteRows([.. columns.Values.Prepend(history.Time).Distinct()], warn)
            .OrderBy(row => ages[row])];
        table.Place.Blame(() => Require.Between(rows.Length, 1, MostRows, "The number of complete rows"));
        return [.. rows.Select((row, i) => (
            i > 0 && ages[row] == ages[rows[i - 1]]
                ? throw table.PlaceOf(row, history.Time)
                    .Error($"The age {ages[row].Show()} comes twice; give each age once.")
                : ages[row],
            table.PlaceOf(row).Blame(
                () => request.Distress.Predict(
                    [.. request.Inputs,
                        .. columns.Select(column => (column.Key, (Expression)table.Numbers(column.Value)[row]))],
                    request.Settings),
                culprit =>
                    columns.TryGetValue($"{culprit}", out string? column) ? table.PlaceOf(row, column) : null)))];
    }

    // The first time that a curve reaches the limit, on a straight line between rows.
    private static double? Crossing((double Age, double Value)[] curve, double limit) =>
        Array.FindIndex(curve, point => point.Value >= limit) switch
        {
            < 0 => null,
            0 => curve[0].Age,
            var i => double.Lerp(
                curve[i - 1].Age, curve[i].Age, (limit - curve[i - 1].Value) / (curve[i].Value - curve[i - 1].Value)),
        };
}
