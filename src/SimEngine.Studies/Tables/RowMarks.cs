namespace SimEngine.Studies.Tables;

/// <summary>How a row stands out from the others, from least to most.</summary>
internal enum RowMark
{
    None,

    /// <summary>It fills a column that is mostly empty, or lacks a number in a column that was not asked for.</summary>
    Slight,

    /// <summary>Its label stands alone, where other labels are shared by several rows.</summary>
    Label,

    /// <summary>Its label is missing or is made differently, as Mean is below C1, C2 and C3.</summary>
    Shape,
}

/// <summary>Finds the rows that are not laid out like the rest, without regard to what their labels mean.</summary>
internal static class RowMarks
{
    // So many numbered labels of one new shape are a new series of data.
    private const int SeriesLength = 4;

    /// <summary>The mark of every row. Those before the start are headings, and have none.</summary>
    public static RowMark[] Of(TableBody body, int start)
    {
        var marks = new RowMark[body.Rows.Count];

        // Summaries gather at the end, so the first half shows what is usual.
        int half = Math.Clamp((marks.Length - start + 1) / 2, 3, 1000);
        int[] typical = [.. Enumerable.Range(start, marks.Length - start).Where(i => body.Rows[i].HasNumber).Take(half)];
        foreach (StoredColumn column in typical.Length < 2 ? [] : body.Columns)
        {
            MarkShapes(marks, column, typical, body.IsFirst(column));
            MarkLabels(marks, column, typical);
        }

        Array.Clear(marks, 0, start);
        return marks;
    }

    private static void MarkShapes(RowMark[] marks, StoredColumn column, int[] typical, bool isFirst)
    {
        var (usual, count) = typical.CountBy(column.ShapeOf).MaxBy(shape => shape.Value);
        if (2 * count <= typical.Length)
        {
            return;
        }

        bool holdsLabels = !column.IsWanted && (isFirst || 2 * typical.Count(column.HasWords) > typical.Length);
        for (int row = 0, end; row < marks.Length; row = end)
        {
            int shape = column.ShapeOf(row);
            end = row + 1;
            while (end < marks.Length && column.ShapeOf(end) == shape)
            {
                end++;
            }

            bool isNumbered = column.Numbers[row].IsNumber || column.Texts[row].Any(char.IsDigit);
            if (shape == usual || (isNumbered && end - row >= SeriesLength))
            {
                continue;
            }

            bool isMissingValue = shape == 0 && !holdsLabels;
            RowMark mark = isMissingValue && column.IsWanted ? RowMark.None
                : isMissingValue || usual == 0 ? RowMark.Slight
                : RowMark.Shape;
            for (int i = row; i < end; i++)
            {
                Raise(marks, i, mark);
            }
        }
    }

    private static void MarkLabels(RowMark[] marks, StoredColumn column, int[] typical)
    {
        if (column.IsWanted || 2 * typical.Count(column.HasWords) <= typical.Length)
        {
            return;
        }

        IReadOnlyList<string> labels = column.Texts;
        bool comeInRuns = 2 * typical.Count(row => !IsIsolated(labels, row)) > typical.Length;
        int shared = typical.CountBy(row => labels[row]).Where(label => label.Value > 1).Sum(label => label.Value);
        if (!comeInRuns && 2 * shared <= typical.Length)
        {
            return;
        }

        var uses = labels.CountBy(label => label, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < marks.Length; row++)
        {
            // S17 after many rows of S16 is the next of a series.
            bool isNumberedAlike = labels[row].Any(char.IsDigit) && column.ShapeOf(row) == column.ShapeOf(typical[0]);
            bool isAlone = uses[labels[row]] == 1 || (comeInRuns && IsIsolated(labels, row));
            if (isAlone && !isNumberedAlike)
            {
                Raise(marks, row, RowMark.Label);
            }
        }
    }

    private static bool IsIsolated(IReadOnlyList<string> labels, int row) =>
        !labels[row].Equals(labels.ElementAtOrDefault(row - 1), StringComparison.OrdinalIgnoreCase)
        && !labels[row].Equals(labels.ElementAtOrDefault(row + 1), StringComparison.OrdinalIgnoreCase);

    private static void Raise(RowMark[] marks, int row, RowMark mark) =>
        marks[row] = mark > marks[row] ? mark : marks[row];
}
