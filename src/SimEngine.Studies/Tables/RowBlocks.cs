namespace SimEngine.Studies.Tables;

/// <summary>Follows a table from the top, and offers the sets of rows that the next row could sum up.</summary>
internal sealed class RowBlocks(TableBody body, RowMark[] marks, char decimalMark)
{
    private const int MostLabels = 30, MostRowsByLabel = 20_000, MostRowsBeforeEnd = 3000;

    private readonly bool hasHiddenRows = body.Rows.Any(row => row.IsHidden);
    private List<int> data = [];

    // Where in the data the rows begin that follow the last summary, and the last break of any kind.
    private (int Summary, int Break) starts;
    private bool followsSummary, followsHeading;

    /// <summary>The rows of data since the last summary or break.</summary>
    public int GroupSize => data.Count - starts.Break;

    public void AddData(int row)
    {
        if (!body.Rows[row].HasNumber)
        {
            followsHeading = true;
            return;
        }

        starts.Summary = followsSummary ? data.Count : starts.Summary;
        starts.Break = followsSummary || followsHeading || body.Rows[row].FollowsBreak ? data.Count : starts.Break;
        (followsSummary, followsHeading) = (false, false);
        data.Add(row);
    }

    public void AddSummary() => followsSummary = true;

    /// <summary>A copy, with which to try what follows if some rows are data.</summary>
    public RowBlocks Copy()
    {
        var copy = (RowBlocks)MemberwiseClone();
        copy.data = [.. data];
        return copy;
    }

    /// <summary>The blocks, each with a weight that allows for how many like it are tried.</summary>
    public IEnumerable<(RowBlock Block, double Weight)> For(int row, bool isNearEnd)
    {
        foreach (int start in new[] { 0, starts.Summary, starts.Break }.Distinct())
        {
            if (!isNearEnd && data.Count - start > MostRowsBeforeEnd)
            {
                continue;
            }

            int[] rows = [.. data[start..]];
            yield return (new(body, rows, decimalMark), 1);

            // Some of a spreadsheet's functions pass over hidden rows.
            if (hasHiddenRows)
            {
                yield return (new(body, Array.FindAll(rows, i => !body.Rows[i].IsHidden), decimalMark), 0.5);
            }
        }

        if (marks[row] < RowMark.Label)
        {
            yield break;
        }

        // A summary may also head its rows. That is rare, so among the data a lone label is not sign enough.
        if (data.Count == 0 || marks[row] == RowMark.Shape || Statistic.NamedBy(body.LabelOf(row)).Length > 0)
        {
            yield return (new(body, RowsBelow(row), decimalMark), data.Count == 0 ? 1 : 0.1);
        }

        foreach (StoredColumn column in isNearEnd && data.Count <= MostRowsByLabel ? body.Columns : [])
        {
            int[][] groups = [.. data.GroupBy(i => (column.Texts[i], column.Numbers[i]), (_, rows) => rows.ToArray())];
            bool makesGroups = !column.IsWanted && groups.Length is > 1 and <= MostLabels;
            foreach (int[] rows in makesGroups ? groups.Where(group => group.Length > 1) : [])
            {
                yield return (new(body, rows, decimalMark), 1.0 / groups.Length);
            }
        }
    }

    private int[] RowsBelow(int row) => [.. Enumerable.Range(row, marks.Length - row)
        .SkipWhile(i => marks[i] >= RowMark.Label)
        .TakeWhile(i => marks[i] < RowMark.Label)];
}
