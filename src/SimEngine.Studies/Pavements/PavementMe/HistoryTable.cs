using SimEngine.Pavement;
using SimEngine.Studies.Tables;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.PavementMe;

/// <summary>A table of predictions over time.</summary>
/// <param name="options">The file.</param>
/// <param name="time">The column of ages.</param>
/// <param name="named">The columns of inputs that are not named as those are.</param>
internal sealed class HistoryTable(TableOptions options, string time, IReadOnlyDictionary<string, string> named)
{
    private const int MostRows = 100_000;

    public HistoryOutcome Answer(ClosedFormQuestion question, Action<Warning> warn)
    {
        (double Age, ClosedForm Form)[] rows = [.. Read(question, warn)];
        HistoryOutcome.Row[] curve = [.. rows.Select(row => new HistoryOutcome.Row(row.Age, new(row.Form, question)))];
        HistoryOutcome.Crossing[] crossings =
            question.Limit is { } limit ? [.. question.Reliabilities.Select(one => Crossing(rows, one, limit))] : [];

        // The first and the last row that are outside the calibration speak for those between. A new pavement may have
        // no error yet.
        var doubtful = Array.FindAll(rows, row => row.Form.StandardError > 0 && row.Form.Warnings.Count > 0);
        IEnumerable<Warning> doubts = PlotSeries.Thinned(doubtful, most: 2)
            .SelectMany(row => row.Form.Caveats.At($"At {time} {row.Age.Show()}").Coded);
        Caveats caveats = Caveats.Of(doubts).And(question.DoubtsOfReliabilities);
        return new(question, time, curve, crossings) { Caveats = caveats };
    }

    // The first time that a curve reaches the limit, on a straight line between rows.
    private static HistoryOutcome.Crossing Crossing(
        (double Age, ClosedForm Form)[] rows, double reliability, double limit)
    {
        double[] values = Array.ConvertAll(rows, row => row.Form.Uncapped(reliability));
        return new(reliability, Array.FindIndex(values, value => value >= limit) switch
        {
            < 0 => null,
            0 => rows[0].Age,
            var i => double.Lerp(rows[i - 1].Age, rows[i].Age, (limit - values[i - 1]) / (values[i] - values[i - 1])),
        });
    }

    private IEnumerable<(double Age, ClosedForm Form)> Read(ClosedFormQuestion question, Action<Warning> warn)
    {
        var (table, columns) = Open(question, warn);
        double[] ages = table.Numbers(time);
        string[] needed = [.. columns.Values.Prepend(time).Distinct()];
        int[] rows = [.. table.CompleteRows(needed, warn).OrderBy(row => ages[row])];
        table.Place.Blame(() => Require.Between(rows.Length, 1, MostRows, "The number of complete rows"));
        foreach (var (i, row) in rows.Index())
        {
            if (i > 0 && ages[row] == ages[rows[i - 1]])
            {
                throw table.PlaceOf(row, time).Error($"The age {ages[row].Show()} comes twice; give each age once.");
            }

            var cells = columns.Select(column => (column.Key, (Expression)table.Numbers(column.Value)[row]));
            ClosedForm form = table.PlaceOf(row).Blame(
                () => question.Distress.Predict([.. question.Inputs, .. cells], question.Settings),
                culprit => columns.TryGetValue($"{culprit}", out string? column) ? table.PlaceOf(row, column) : null);
            yield return (ages[row], form);
        }
    }

    // The table, and its column for each input that it gives.
    private (DataTable, Dictionary<string, string>) Open(ClosedFormQuestion question, Action<Warning> warn)
    {
        Distress distress = question.Distress;
        string[] given = [.. question.Inputs.Select(input => input.Name)];
        string[] open = [.. distress.Inputs.Except([.. given, .. question.Settings.Potentials.Keys, .. named.Keys])];
        var table = DataTable.ReadMeasurements(options, [time, .. named.Values], warn, optional: open);
        var columns = new Dictionary<string, string>(named.Concat(open.Where(table.Has).ToDictionary(name => name)));
        if (columns.Count == 0)
        {
            throw table.Place.Error(
                $"No column is named as an input of {distress.Name}: {Wording.List(distress.Inputs, "or")}. Name the "
                + $"column of predictions with {options.Spell("column", "NAME")}.");
        }

        return given.Any(columns.ContainsKey)
            ? throw table.Place.Error("An input is given both as a value and as a column; give it once.")
            : (table, columns);
    }
}
