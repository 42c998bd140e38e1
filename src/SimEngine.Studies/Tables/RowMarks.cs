namespace SimEngine.Studies.Tables;

/// <summary>How a row stands out from the others, from least to most.</summary>
internal enum RowMark
{
    /// <summary>Its label goes on with those of the data, as C18 does after C17, or is that of its group.</summary>
    InSeries = -1,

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

    // Even in a short table with many summaries, so many of the first rows are data.
    private const int FirstRows = 5;

    // Comparing labels is slow.
    private const int MostLabelsCompared = 100_000;

    /// <summary>The mark of every row. Those before the start are headings, and have none.</summary>
    public static RowMark[] Of(TableBody body, int start)
    {
        var marks = new RowMark[body.Rows.Count];

        // Summaries gather at the end, so the first half shows what is usual.
        int half = Math.Clamp((marks.Length - start + 1) / 2, 3, 1000);
        int[] typical =
            [.. Enumerable.Range(start, marks.Length - start).Where(row => body.Rows[row].HasNumber).Take(half)];
        if (typical.Length < 2)
        {
            return marks;
        }

        var isNumbered = new bool[marks.Length];
        foreach (StoredColumn column in body.Columns)
        {
            Func<int, bool>? goesOn = LabelSeries.Of(column, typical);
            for (int row = Math.Max(start, marks.Length - MostLabelsCompared); row < marks.Length; row++)
            {
                isNumbered[row] |= goesOn?.Invoke(row) == true;
            }

            bool labelsFirstRowsOnly =
                !column.IsWanted && column.HasWords(typical[0]) && column.ShapeOf(typical[1]) == 0;
            if (labelsFirstRowsOnly)
            {
                MarkRecurringLabels(marks, column);
            }
            else
            {
                MarkShapes(marks, column, typical, body.IsFirst(column), goesOn);
                MarkLoneLabels(marks, column, typical);
            }
        }

        MarkSeries(marks, isNumbered, [.. body.Columns.Where(column => HoldsWords(column, typical))]);
        MarkGroupsOfOne(marks, body);
        Array.Clear(marks, 0, start);
        return marks;
    }

    // The label of such a group stands alone too, but the subtotal below it repeats its numbers.
    private static void MarkGroupsOfOne(RowMark[] marks, TableBody body)
    {
        HashSet<string> earlier = [];
        for (int row = 0; row + 1 < marks.Length; row++)
        {
            if (marks[row] < RowMark.Label)
            {
                continue;
            }

            string label = body.LabelOf(row), next = body.LabelOf(row + 1);
            bool isNew = earlier.Add(label);
            bool precedesSubtotal = earlier.Contains(next) || next.Split(' ').Contains(label.Split(' ')[^1]);
            bool isRepeated = body.Wanted.All(column => column.Numbers[row] == column.Numbers[row + 1]);
            if (marks[row] == RowMark.Label && isNew && precedesSubtotal && isRepeated)
            {
                marks[row] = RowMark.InSeries;
            }
        }
    }

    private static void MarkSeries(RowMark[] marks, bool[] isNumbered, StoredColumn[] labels)
    {
        int first = Math.Max(0, marks.Length - MostLabelsCompared);
        HashSet<string>[] seen = Array.ConvertAll(labels, _ => new HashSet<string>());
        for (int row = first; row < marks.Length; row++)
        {
            int newLabels = labels.Where((column, i) => seen[i].Add(column.Texts[row])).Count();
            bool isOfKnownGroup = labels.Length > 0 && newLabels == 0 && marks[row] == RowMark.None;
            if (isOfKnownGroup || (isNumbered[row] && marks[row] != RowMark.Shape))
            {
                marks[row] = RowMark.InSeries;
            }
        }
    }

    private static void MarkShapes(
        RowMark[] marks, StoredColumn column, int[] typical, bool isFirst, Func<int, bool>? goesOn)
    {
        var (usual, count) = typical.CountBy(column.ShapeOf).MaxBy(shape => shape.Value);
        if (2 * count <= typical.Length)
        {
            return;
        }

        bool holdsLabels = (isFirst && !column.IsWanted) || HoldsWords(column, typical) || goesOn is not null;

        // Among free text, a label that is made differently is nothing special.
        bool isFreeText = HoldsWords(column, typical)
            && typical.Take(FirstRows).Any(row => column.ShapeOf(row) != usual || !HasDigit(column, row));
        for (int row = 0, end; row < marks.Length; row = end)
        {
            int shape = column.ShapeOf(row);
            end = row + 1;
            while (end < marks.Length && column.ShapeOf(end) == shape)
            {
                end++;
            }

            if (shape == usual || (HasDigit(column, row) && end - row >= SeriesLength))
            {
                continue;
            }

            bool isMissingValue = shape == 0 && !holdsLabels;
            RowMark mark = isMissingValue && column.IsWanted ? RowMark.None
                : isMissingValue || usual == 0 ? RowMark.Slight
                : isFreeText && shape != 0 ? RowMark.Label
                : RowMark.Shape;
            for (int i = row; i < end; i++)
            {
                Raise(marks, i, goesOn?.Invoke(i) == true ? RowMark.None : mark);
            }
        }
    }

    // Where each group is named once, what comes again and again is not the name of a group.
    private static void MarkRecurringLabels(RowMark[] marks, StoredColumn column)
    {
        var uses = column.Texts.CountBy(label => label).ToDictionary();
        foreach (int row in Enumerable.Range(0, marks.Length).Where(column.HasWords))
        {
            bool isLast = row == marks.Length - 1;
            bool headsGroup = !isLast && column.ShapeOf(row + 1) == 0;
            Raise(marks, row, uses[column.Texts[row]] > 1 || !headsGroup ? RowMark.Label : RowMark.Slight);
        }
    }

    private static void MarkLoneLabels(RowMark[] marks, StoredColumn column, int[] typical)
    {
        if (!HoldsWords(column, typical) || marks.Length > MostLabelsCompared)
        {
            return;
        }

        string[] labels = [.. column.Texts.Select(LabelSeries.Pattern)];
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
            if (uses[labels[row]] == 1 || (comeInRuns && IsIsolated(labels, row)))
            {
                Raise(marks, row, RowMark.Label);
            }
        }
    }

    private static bool HoldsWords(StoredColumn column, int[] typical) =>
        !column.IsWanted && 2 * typical.Count(column.HasWords) > typical.Length;

    private static bool HasDigit(StoredColumn column, int row) =>
        column.Numbers[row].IsNumber || column.Texts[row].Any(char.IsDigit);

    private static bool IsIsolated(string[] labels, int row) =>
        !labels[row].Equals(labels.ElementAtOrDefault(row - 1), StringComparison.OrdinalIgnoreCase)
        && !labels[row].Equals(labels.ElementAtOrDefault(row + 1), StringComparison.OrdinalIgnoreCase);

    private static void Raise(RowMark[] marks, int row, RowMark mark) =>
        marks[row] = mark > marks[row] ? mark : marks[row];
}
