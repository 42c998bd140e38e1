using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>
/// Picks the rows of data from among headings, summaries, hidden rows and footnotes. Any other text where a number
/// belongs is left for its column to refuse.
/// </summary>
internal sealed class DataRows(TableBody body, TableOptions options, RowAccount account)
{
    private const int MostDoubtsShown = 5;

    private readonly bool[] isSkipped = new bool[body.Rows.Count];
    private readonly List<string> doubts = [];

    /// <summary>A sentence for each row that was kept, but perhaps should not have been.</summary>
    public IEnumerable<Warning> Doubts => doubts.Select(doubt => new Warning(FileCodes.DoubtfulRow, doubt));

    /// <param name="areMeasurements">Whether a row that looks just like data can be a summary.</param>
    public int[] Pick(bool areMeasurements)
    {
        int start = HeadingRows.Count(body);
        Skip(Enumerable.Range(0, start), "units or other headings");
        Skip(body.Stacked.HeadingRows.Where(row => row >= start), "a heading");

        RowMark[] marks = RowMarks.Of(body, start);
        IReadOnlyList<int> suspects = [];
        if (!options.Keeps(Kept.Summaries))
        {
            var summaries = new SummaryRows(body, marks, start, LikelyDecimalMark(), areMeasurements);
            IEnumerable<int> found = summaries.Found.Where(row => !isSkipped[row]);
            Skip(found, "a summary of the others", options.AdviseKeeping(Kept.Summaries));
            suspects = [.. summaries.InDoubt, .. NamedLikeSummaries(), .. OddFirstRow(marks, start), .. LastIfSum()];
        }

        if (!options.Keeps(Kept.Hidden))
        {
            Skip(Remaining().Where(row => body.Rows[row].IsHidden), "hidden", options.AdviseKeeping(Kept.Hidden));
        }

        Skip(Footnotes(), "a footnote");
        int[] rows = [.. Remaining()];
        SkipEmptyLinesAmong(rows);
        CheckWidths(rows);
        NameSuspects([.. suspects.Where(row => !isSkipped[row]).Distinct().Order()]);
        NameJoinedLines(rows);
        return rows;
    }

    private IEnumerable<int> Remaining() => Enumerable.Range(0, isSkipped.Length).Where(row => !isSkipped[row]);

    private void Skip(IEnumerable<int> rows, string kind, string advice = "")
    {
        foreach (int row in rows)
        {
            isSkipped[row] = true;
            account.Skip(kind, body.Rows[row].Line, body.LabelOf(row), advice);
        }
    }

    // Good enough to compare rows by. Each column settles its own mark once the rows of data are known.
    private char LikelyDecimalMark()
    {
        int lead = body.Columns.SelectMany(column => column.Numbers.Take(1000))
            .Sum(number => number.Proves switch { ',' => 1, '.' => -1, _ => 0 });
        bool isComma = lead > 0 || (lead == 0 && body.Header.Sheet.Separator == ";");
        return options.DecimalMark ?? (isComma ? ',' : '.');
    }

    // A label that several rows share, such as a lane N, is surely one of data.
    private IEnumerable<int> NamedLikeSummaries() => Remaining()
        .Where(row => row < 1000 || row >= isSkipped.Length - 1000)
        .GroupBy(body.LabelOf)
        .Where(rows => rows.Count() == 1 && Statistic.NamedBy(rows.Key).Length > 0)
        .Select(rows => rows.First())
        .Where(row => body.Rows[row].HasNumber);

    // Such as the offsets of the sensors, under their names.
    private int[] OddFirstRow(RowMark[] marks, int row)
    {
        bool standsOut = row < marks.Length && marks[row] == RowMark.Shape;
        return standsOut && body.Wanted.Any(column => HeadingRows.IsFarFromRest(body, row, column)) ? [row] : [];
    }

    // Small whole numbers add up by chance too often to be left out for it, but a total would do great harm.
    private int[] LastIfSum()
    {
        int[] rows = [.. Remaining()];
        return rows.Length > 4 && body.Wanted.Any(IsSum) ? [rows[^1]] : [];

        bool IsSum(StoredColumn column)
        {
            char mark = LikelyDecimalMark();
            double last = column.Numbers[rows[^1]].Prefer(mark);
            double sum = rows.SkipLast(1).Select(row => column.Numbers[row].Prefer(mark)).Where(double.IsFinite).Sum();
            return Math.Abs(sum - last) < 1e-6 * last;
        }
    }

    // Words with no number, below the last row that has one. A single word right below the data may be a bad value.
    private List<int> Footnotes()
    {
        int last = isSkipped.Length - 1;
        while (last >= 0 && (isSkipped[last] || !body.Rows[last].HasNumber))
        {
            last--;
        }

        List<int> footnotes = [];
        bool isSetApart = false;
        for (int row = last + 1; last >= 0 && row < isSkipped.Length; row++)
        {
            isSetApart |= isSkipped[row] || body.Rows[row].FollowsBreak;
            string label = body.LabelOf(row);
            bool isMarked = label != "" && label[0] is '*' or '†' or '‡' or '§';
            bool isProse = isMarked || (label != "" && char.IsLetter(label[0]));
            bool hasWords = isMarked || body.Wanted.Any(column => column.HasWords(row));
            if (!isSkipped[row] && hasWords && isProse && (isSetApart || label.Contains(' ')))
            {
                footnotes.Add(row);
            }
        }

        return footnotes;
    }

    // In a lone column, an empty row among the data is a missing value.
    private void SkipEmptyLinesAmong(int[] rows)
    {
        foreach (long line in rows.Length == 0 ? [] : body.EmptyLines)
        {
            if (line > body.Rows[rows[0]].Line && line < body.Rows[rows[^1]].Line)
            {
                account.Skip("empty", line);
            }
        }
    }

    // A number that was split at its own comma shifts every cell after it.
    private void CheckWidths(int[] rows)
    {
        int tooWide = Array.FindIndex(rows, row => body.Rows[row].Width > 0);
        if (tooWide < 0)
        {
            return;
        }

        Header header = body.Header;
        throw PlaceOf(rows[tooWide]).Error(
            $"The row has {body.Rows[rows[tooWide]].Width} cells, but line {header.Line} names "
            + $"{header.Names.Length} columns. "
            + (header.Sheet.Separator == ","
                ? "If a number has a decimal comma or a comma between thousands, put it in quotes, or save the "
                    + "table with semicolons between its cells."
                : "Give every column a name."));
    }

    private void NameSuspects(int[] rows)
    {
        foreach (int row in rows.Take(MostDoubtsShown))
        {
            string label = body.LabelOf(row);
            doubts.Add($"{PlaceOf(row)}: {(label == "" ? "This row" : $"The row '{Wording.Shorten(label)}'")} is read "
                + "as data. If it sums up the others or is a heading, remove it.");
        }

        if (rows.Length > MostDoubtsShown)
        {
            long[] lines = [.. rows.Skip(MostDoubtsShown).Select(row => body.Rows[row].Line)];
            doubts[^1] += $" The same goes for {account.Show(lines)}.";
        }
    }

    private void NameJoinedLines(int[] rows)
    {
        int[] joined = Array.FindAll(rows, row => !body.Rows[row].IsOneLine);
        if (joined.Length > 0)
        {
            string more = joined.Length > 1 ? $", and {(joined.Length - 1L).Show()} more like it" : "";
            doubts.Add($"{PlaceOf(joined[0])}: Quotation marks join this line to those below it as one row{more}. If "
                + "those lines are data, remove the marks.");
        }
    }

    private Place PlaceOf(int row) => body.Header.Sheet.PlaceOf(body.Rows[row].Line);
}
