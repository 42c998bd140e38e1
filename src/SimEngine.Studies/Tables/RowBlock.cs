namespace SimEngine.Studies.Tables;

/// <summary>Some rows of data, and the evidence that another row sums them up.</summary>
/// <param name="body">The table.</param>
/// <param name="rows">The rows, in order.</param>
/// <param name="decimalMark">The mark by which ambiguous numbers are read.</param>
internal sealed class RowBlock(TableBody body, int[] rows, char decimalMark)
{
    private const int FewestForPlainRow = 4, MostSortedForPlainRow = 300;

    // What a label such as Mean is worth, if the numbers bear it out.
    private const double Named = 300;

    // Columns that rise and fall together have their extremes in one row, so those are not independent evidence.
    private const double MostFromRanks = 2000;

    // One number often meets some percentile or extreme by chance, so that alone never leaves a row out.
    private const double MostFromOneRank = 25;

    private const double ShareOfMixedRows = 0.03;

    private readonly Dictionary<StoredColumn, ColumnValues> columns = [];

    /// <summary>How many times likelier a row's numbers are if it sums up this block than if it is data.</summary>
    /// <param name="row">The row.</param>
    /// <param name="standsOut">Whether its layout differs from that of the data.</param>
    public double Evidence(int row, bool standsOut)
    {
        Statistic[] named = Statistic.NamedBy(body.LabelOf(row));
        int fewest = standsOut ? 1 : named.Length > 0 ? 2 : FewestForPlainRow;
        bool isAmongThem = Array.BinarySearch(rows, row) >= 0;
        Entry[] entries = rows.Length < fewest || isAmongThem ? [] : [.. Entries(row)];
        if (entries.Length == 0)
        {
            return 0;
        }

        bool sorts = standsOut || rows.Length <= MostSortedForPlainRow;
        double evidence = 0;
        foreach (Statistic statistic in Statistic.All.Where(statistic => sorts || !statistic.NeedsSorting))
        {
            double ratio = Ratio(entries, standsOut, statistic);
            double most = !statistic.IsRank ? double.PositiveInfinity
                : !standsOut ? MostFromRanks
                : entries.Length == 1 && statistic != Statistic.Median ? MostFromOneRank
                : double.PositiveInfinity;
            evidence += statistic.Share * Math.Min(ratio, most);
            if (named.Contains(statistic) && BearOut(entries, statistic, standsOut))
            {
                evidence += Named * Math.Max(1, ratio);
            }
        }

        // A row of totals often has the sum of one column and the mean of another.
        double ofMixedRow = Ratio(entries, standsOut, Statistic.Sum, Statistic.Mean, Statistic.Count);
        return evidence + (ShareOfMixedRows * ofMixedRow);
    }

    private static double Ratio(Entry[] entries, bool standsOut, params ReadOnlySpan<Statistic> choices)
    {
        double product = 1;
        int mismatchesLeft = Math.Max(1, entries.Length / 6);
        foreach (Entry entry in entries)
        {
            double best = 0;
            foreach (Statistic statistic in choices)
            {
                best = Math.Max(best, entry.Ratio(statistic) / choices.Length);
            }

            // A row that looks like data must match in every wanted column.
            double ofMismatch = entry.IsWanted ? (standsOut ? 0.02 : 0) : (standsOut ? 0.2 : 0.03);
            product *= best > 0 ? best : ofMismatch;
            mismatchesLeft -= best > 0 ? 0 : 1;
            if (product == 0 || mismatchesLeft < 0)
            {
                return 0;
            }
        }

        return product;
    }

    private static bool BearOut(Entry[] entries, Statistic statistic, bool standsOut)
    {
        Entry[] wanted = Array.FindAll(entries, entry => entry.IsWanted);
        bool allowsStale = standsOut && statistic.MayBeStale;
        return wanted.Length > 0
            && wanted.All(entry => entry.Ratio(statistic) > 0 || (allowsStale && entry.IsRoughly(statistic)));
    }

    private IEnumerable<Entry> Entries(int row)
    {
        foreach (StoredColumn column in body.Columns)
        {
            double value = column.Numbers[row].Prefer(decimalMark);
            if (double.IsFinite(value) && ValuesOf(column) is { Count: > 0 } values)
            {
                yield return new Entry(value, ColumnValues.LastDigit(value), values, column.IsWanted);
            }
        }
    }

    private ColumnValues ValuesOf(StoredColumn column)
    {
        if (!columns.TryGetValue(column, out ColumnValues? values))
        {
            double[] numbers = Array.ConvertAll(rows, row => column.Numbers[row].Prefer(decimalMark));
            values = columns[column] = new(Array.FindAll(numbers, double.IsFinite));
        }

        return values;
    }

    /// <summary>A number of the row that is in question, beside the block's numbers in its column.</summary>
    private sealed record Entry(double Value, double LastDigit, ColumnValues Column, bool IsWanted)
    {
        /// <summary>One over the chance of matching a statistic so well by accident; 0 if it does not match.</summary>
        public double Ratio(Statistic statistic)
        {
            double rounding = 0.5001 * LastDigit;
            double miss = Math.Abs(Value - statistic.Of(Column));

            // An extreme or a percentile may show digits that the data hide.
            double slack = statistic.IsRank && LastDigit < Column.Step / 2 ? Column.Step / 2 : statistic.Slack(Column);
            if (!(miss <= rounding + slack))
            {
                return 0;
            }

            // Coarse columns match by accident all the time, and many of them must not add up to a proof.
            double chance = Column.ChanceNear(Value, Math.Max(rounding, miss));
            return chance < 0.2 ? 1 / Math.Max(chance, 1e-12) : 1;
        }

        public bool IsRoughly(Statistic statistic) =>
            Column.Count > 2 && Math.Abs(Value - statistic.Of(Column)) <= 0.25 * Math.Abs(Value);
    }
}
