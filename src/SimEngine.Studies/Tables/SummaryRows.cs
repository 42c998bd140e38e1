namespace SimEngine.Studies.Tables;

/// <summary>
/// Finds the rows that sum up others. The odds that a run of rows does so are those from its layout and place, times
/// the evidence of its numbers. So a row that looks like data needs a match that chance would hardly ever give.
/// </summary>
internal sealed class SummaryRows
{
    // The odds at which a row is named, is left out, and takes with it the like rows that follow.
    private const double Doubtful = 0.5, Likely = 5, Certain = 50;

    // The evidence of a row that stands out and matches nothing: it may hold a figure that is not tried.
    private const double Unexplained = 0.1;

    // These bound the work.
    private const int LongestRun = 30, PlainRowsAtStart = 300, PlainRowsAtEnd = 12, LargestGroup = 3000;
    private const int LongTable = 20_000, RowsOfRange = 1000;

    private readonly TableBody body;
    private readonly RowMark[] marks;
    private readonly RowBlocks blocks;
    private readonly bool triesPlainRows;

    // From this row to the end, every row stands out.
    private readonly int foot;
    private readonly int nearEnd;
    private readonly List<int> found = [], doubtful = [];
    private int runsFound, markedDataRows;

    /// <param name="body">The table.</param>
    /// <param name="marks">How each row stands out.</param>
    /// <param name="start">The first row below the headings.</param>
    /// <param name="decimalMark">The mark by which ambiguous numbers are read.</param>
    /// <param name="triesPlainRows">Whether a row that looks just like data can be a summary.</param>
    public SummaryRows(TableBody body, RowMark[] marks, int start, char decimalMark, bool triesPlainRows)
    {
        (this.body, this.marks, this.triesPlainRows) = (body, marks, triesPlainRows);
        blocks = new RowBlocks(body, marks, decimalMark);
        foot = marks.Length;
        while (foot > Math.Max(start, marks.Length - LongestRun) && (StandsOut(foot - 1) || !HasNumber(foot - 1)))
        {
            foot--;
        }

        // In a long table each try is slow, and a summary does harm only if it lies outside the data.
        bool triesEnd = marks.Length < LongTable || body.Wanted.Any(column => EndsOutsideData(column, decimalMark));
        nearEnd = foot - (triesEnd ? PlainRowsAtEnd : 1);
        for (int row = start; row < marks.Length;)
        {
            row = Judge(row);
        }
    }

    /// <summary>The summaries, in order.</summary>
    public IReadOnlyList<int> Found => found;

    /// <summary>The rows that may be summaries, but are taken as data.</summary>
    public IReadOnlyList<int> InDoubt => doubtful;

    // Returns the next row to judge.
    private int Judge(int row)
    {
        if (IsSummaryInWords(row))
        {
            found.Add(row);
            return row + 1;
        }

        Run run = RunFrom(row);
        blocks.AddData(row);

        // The summaries may fit better with this row among the data.
        if (run.Odds >= Likely && (run.End == row + 1 || run.Odds >= RunFrom(row + 1).Odds))
        {
            blocks.TakeBackAsSummary();
            int end = run.Odds >= Certain ? EndOfLikeRows(row, run.End) : run.End;
            found.AddRange(Enumerable.Range(row, end - row));
            runsFound++;
            return end;
        }

        if (run.OddsOfFirstRow >= Doubtful)
        {
            doubtful.Add(row);
        }

        markedDataRows += marks[row] != RowMark.None && HasNumber(row) ? 1 : 0;
        return row + 1;
    }

    // Such as "Mean, 150 ± 8", or "Total" in a column of numbers.
    private bool IsSummaryInWords(int row) => marks[row] == RowMark.Shape
        && !body.Wanted.Any(column => column.Numbers[row].IsNumber)
        && Statistic.NamedBy(body.LabelOf(row)).Any(statistic => statistic.MayBeStale);

    private Run RunFrom(int start)
    {
        if (!IsWorthTrying(start))
        {
            return default;
        }

        (RowBlock Block, double Weight)[] candidates = [.. blocks.For(start, IsNearEnd(start))];
        double atFoot = OddsAtFoot(start), amongData = OddsAmongData(start);
        Run best = default;
        for (int row = start; row < Math.Min(marks.Length, start + LongestRun) && atFoot > 1e-4; row++)
        {
            if (!HasNumber(row))
            {
                continue;
            }

            if (!StandsOut(row) && (AreEqual(row, row - 1) || AreEqual(row, row + 1)))
            {
                break;
            }

            double evidence = candidates.Sum(one => one.Weight * one.Block.Evidence(row, StandsOut(row)));
            evidence = StandsOut(row) ? Math.Max(evidence, Unexplained) : evidence;
            atFoot *= evidence * (row == start ? 1 : StandsOut(row) ? 3 : 0.3);
            amongData *= evidence * (row == start ? 1 : OddsOfGoingOn(row));
            double odds = row + 1 >= foot ? atFoot : amongData;
            best = row == start ? new Run(odds, row + 1, odds)
                : odds > best.Odds && evidence > Unexplained ? best with { Odds = odds, End = row + 1 }
                : best;
            if (evidence == 0)
            {
                break;
            }
        }

        return best;
    }

    private bool IsWorthTrying(int row)
    {
        if (row >= marks.Length || !HasNumber(row))
        {
            return false;
        }

        bool isPlain = marks[row] == RowMark.None;
        if (!StandsOut(row) && !triesPlainRows)
        {
            return false;
        }

        bool mayEndGroup = isPlain ? row < PlainRowsAtStart : blocks.GroupSize <= LargestGroup && markedDataRows < 200;
        return mayEndGroup || IsNearEnd(row);
    }

    private double OddsAtFoot(int row) => BreakFactor(row) * marks[row] switch
    {
        RowMark.Shape => 5 * Rarity,
        RowMark.Label => 2 * Rarity,
        RowMark.Slight => Math.Max(0.2 * Rarity, 0.02),
        _ => 0.02,
    };

    private double OddsAmongData(int row)
    {
        double odds = marks[row] switch
        {
            RowMark.Shape or RowMark.Label => 0.1 * Rarity,
            RowMark.Slight => 0.03 * Rarity,
            _ => 0,
        };

        // Where one group has a summary, the others have too.
        return BreakFactor(row) * Math.Max(odds, 1e-4) * (runsFound > 0 ? 20 : 1);
    }

    private double OddsOfGoingOn(int row) => marks[row] switch
    {
        RowMark.Shape => 3,
        RowMark.Label => 1,
        RowMark.Slight => 0.1,
        _ => 0.003,
    };

    // Standing out means less with each row of data that has done so.
    private double Rarity => Math.Max(0.004, Math.Pow((runsFound + 1.0) / (runsFound + 1 + markedDataRows), 2));

    private double BreakFactor(int row) => body.Rows[row].FollowsBreak ? 5 : 1;

    // Rows such as "Mean + 2 SD" match nothing, but are laid out like the summaries just above them.
    private int EndOfLikeRows(int start, int end)
    {
        for (; end < marks.Length && HasNumber(end); end++)
        {
            int row = end;
            bool isLikeLast = marks[row] == RowMark.Shape
                && body.Columns.All(column => column.IsWanted || column.ShapeOf(row) == column.ShapeOf(row - 1));
            bool isInFoot = row >= foot && (marks[row] == RowMark.Shape || row - start > 1);
            string label = body.LabelOf(row);
            bool startsGroup = label != "" && row + 1 < marks.Length && label == body.LabelOf(row + 1);
            if (startsGroup || !(isLikeLast || isInFoot))
            {
                break;
            }
        }

        return end;
    }

    private bool EndsOutsideData(StoredColumn column, char decimalMark)
    {
        double[] values = [.. Enumerable.Range(foot - RowsOfRange, RowsOfRange)
            .Select(row => column.Numbers[row].Prefer(decimalMark))];
        double[] before = Array.FindAll(values[..^PlainRowsAtEnd], double.IsFinite);
        double[] last = values[^PlainRowsAtEnd..];
        return before.Length == 0 || last.Any(value => value < before.Min() || value > before.Max());
    }

    // Data repeat themselves, and summaries do not.
    private bool AreEqual(int row, int other) => other >= 0 && other < marks.Length && !StandsOut(other)
        && body.Wanted.All(column => column.Numbers[row] == column.Numbers[other]);

    private bool IsNearEnd(int row) => row >= nearEnd;

    private bool StandsOut(int row) => marks[row] >= RowMark.Label;

    private bool HasNumber(int row) => body.Rows[row].HasNumber;

    /// <summary>The likeliest run of summaries from some row: its odds, and the row after its last.</summary>
    private readonly record struct Run(double Odds, int End, double OddsOfFirstRow);
}
