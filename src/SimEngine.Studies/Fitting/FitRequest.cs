using SimEngine.Fitting;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Fitting;

/// <summary>The observations of one quantity in one group of rows.</summary>
/// <param name="Column">The quantity's name, as the table spells it.</param>
/// <param name="Group">The group's label, if the rows are grouped.</param>
/// <param name="Sample">The observations.</param>
/// <param name="Skipped">The rows that had none.</param>
internal sealed record Series(string Column, string? Group, Sample Sample, int Skipped)
{
    public string Label => Group is null ? Column : $"{Column} ({Group})";
}

/// <summary>Which cells of a table to fit, and to what.</summary>
/// <param name="Table">The file.</param>
/// <param name="Columns">Columns of measured values. Without any, the rows are intervals.</param>
internal sealed record FitRequest(TableOptions Table, string[] Columns)
{
    private const int MostGroups = 1000;

    /// <summary>The columns of the intervals' ends. An empty cell is an open end.</summary>
    public (string Lower, string Upper)? Ends { get; init; }

    public string? Count { get; init; }

    public string? Group { get; init; }

    /// <summary>The only rows to use: those with these labels in these columns.</summary>
    public (string Column, string Label)[] Where { get; init; } = [];

    /// <summary>The only family to fit.</summary>
    public DistributionFamily? Family { get; init; }

    public DataTable Read(Action<Warning> warn)
    {
        var table = DataTable.ReadMeasurements(
            Table,
            [.. new[] { Ends?.Lower, Ends?.Upper }.Concat(Columns).Append(Count).OfType<string>()],
            warn,
            [.. Where.Select(pair => pair.Column).Append(Group).OfType<string>()]);
        if (Ends is var (lower, upper))
        {
            table.CheckSameUnit(lower, upper);
        }

        return table;
    }

    /// <summary>The rows of each group, in the order in which the groups first appear.</summary>
    public (string? Label, int[] Rows)[] Groups(DataTable table, Action<Warning> warn)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows)];
        foreach (var (column, written) in Where)
        {
            string label = Accents.Join(written);
            IReadOnlyList<string> labels = table.Texts(column);
            rows = Array.FindAll(rows, row => labels[row].Equals(label, StringComparison.OrdinalIgnoreCase))
                is { Length: > 0 } chosen
                ? chosen
                : throw table.Place.Error($"No row has '{label}' for {table.NameOf(column)}. "
                    + Spelling.Advise(label, rows.Select(row => labels[row]).Distinct().Take(1000), "labels"));
        }

        if (Where.Length > 0)
        {
            table.Omit([.. Enumerable.Range(0, table.Rows).Except(rows)], "other labels");
        }

        if (Group is null)
        {
            return [(null, rows)];
        }

        var byLabel = rows.ToLookup(row => table.Texts(Group)[row], StringComparer.OrdinalIgnoreCase);
        int[] unlabelled = [.. byLabel[""]];
        table.ReportSkipped(unlabelled, rows.Length - unlabelled.Length, $"no {table.NameOf(Group)}", warn);
        (string?, int[])[] groups = [.. byLabel.Where(g => g.Key != "").Select(g => ((string?)g.Key, g.ToArray()))];
        return groups.Length is > 0 and <= MostGroups ? groups : throw table.Place.Error(
            $"The column {table.NameOf(Group)} makes {groups.Length} groups; it must make from 1 to {MostGroups}.");
    }

    /// <summary>Each quantity's observations in each group.</summary>
    public Series[] Series(DataTable table, (string? Label, int[] Rows)[] groups, Action<Warning> warn) =>
        [.. (Ends is { } ends ? [ends] : Columns.Select(column => (Lower: column, Upper: column))).SelectMany(pair =>
        {
            string name = string.Join(" to ", new[] { pair.Lower, pair.Upper }.Distinct().Select(table.NameOf));
            List<int> skipped = [];
            Series[] series = [.. groups.Select(group =>
            {
                int before = skipped.Count;
                var sample = new Sample(Observations(table, pair.Lower, pair.Upper, group.Rows, skipped));
                return new Series(name, group.Label, sample, skipped.Count - before);
            })];
            skipped.Sort();
            table.ReportSkipped(
                skipped, groups.Sum(group => group.Rows.Length) - skipped.Count,
                $"no value for {name}{(Count is null ? "" : " or no count")}", warn, Columns.Length > 1);
            return series.Any(one => one.Sample.Count > 0)
                ? series
                : throw table.Place.Error($"There are no values for {name}.");
        })];

    private IEnumerable<Observation> Observations(
        DataTable table, string lowerColumn, string upperColumn, int[] rows, List<int> skipped)
    {
        double[] lowers = table.Numbers(lowerColumn), uppers = table.Numbers(upperColumn);
        double[]? counts = Count is null ? null : table.Numbers(Count);
        foreach (int row in rows)
        {
            double lower = lowers[row], upper = uppers[row], count = counts?[row] ?? 1;
            if ((double.IsNaN(lower) && double.IsNaN(upper)) || double.IsNaN(count))
            {
                skipped.Add(row);
                continue;
            }

            Observation observation;
            try
            {
                observation = Observation.Between(
                    double.IsNaN(lower) ? double.NegativeInfinity : lower,
                    double.IsNaN(upper) ? double.PositiveInfinity : upper,
                    counts is null ? 1 : table.Whole(row, Count!));
            }
            catch (InputException exception)
            {
                throw table.PlaceOf(row, upperColumn).Error(exception.Message);
            }

            // With groups, the others can still be fitted.
            yield return Family is { } family && Group is null && Estimator.CannotHold(family, observation)
                ? throw table.PlaceOf(row, upperColumn).Error(
                    $"The value is {upper.Show()}; for the {Wording.Word(family)} distribution it must be above 0.")
                : observation;
        }
    }
}
