namespace SimEngine.Studies.Tables;

/// <summary>
/// Finds the rows that sum up others. The odds that a run of rows does so are those from its layout and place, times
/// the evidence of its numbers. So a row that looks like data needs a match that chance would hardly ever give,
/// and one whose label goes on with those of the data is never left out.
/// </summary>
internal sealed class SummaryRows
{
    // Steps of the odds. To lose a row of data is far worse than to keep a summary and name it.
    private const double Doubtful = 0.5, Likely = 5, Strong = 25, Certain = 100;

    // The evidence of a row that stands out and matches nothing: it may hold a figure that is not tried.
    private const double Unexplained = 0.1;

    // These bound the work.
    private const int LongestRun = 30, PlainRowsAtStart = 300, PlainRowsAtEnd = 12, LargestGroup = 3000;
    private const int LongTable = 20_000, RowsOfRange = 1000, MostMarkedDataRows = 200;

    private readonly TableBody body;
    private readonly RowMark[] marks;
    private readonly RowBlocks blocks;
    private readonly LayoutOdds layout;
    private readonly bool triesPlainRows;

    // From this row to the end, every row stands out.
    private readonly int foot;
    private readonly bool isFootSetApart;
    private readonly int nearEnd;
    private readonly List<int> found = [];
    private readonly HashSet<int> doubtful = [];
    private (double Odds, int Start) likeliestFoot;

    /// <param name="body">The table.</param>
    /// <param name="marks">How each row stands out.</param>
    /// <param name="start">The first row below the headings.</param>
    /// <param name="decimalMark">The mark by which ambiguous numbers are read.</param>
    /// <param name="triesPlainRows">Whether a row that looks just like data can be a summary.</param>
    public SummaryRows(TableBody body, RowMark[] marks, int start, char decimalMark, bool triesPlainRows)
    {
        (this.body, this.marks, this.triesPlainRows) = (body, marks, triesPlainRows);
        blocks = new RowBlocks(body, marks, decimalMark);
        layout = new LayoutOdds(body, marks, Subtotals.Support(body, marks, start, decimalMark));
        foot = marks.Length;
        while (foot > Math.Max(start, marks.Length - LongestRun) && (StandsOut(foot - 1) || !HasNumber(foot - 1)))
        {
            foot--;
        }

        isFootSetApart = foot < marks.Length && HasNumber(foot) && body.Rows[foot].FollowsBreak;

        // In a long table each try is slow, and a summary does harm only if it lies outside the data.
        bool triesEnd = marks.Length < LongTable || body.Wanted.Any(column => EndsOutsideData(column, decimalMark));
        nearEnd = foot - (triesEnd ? PlainRowsAtEnd : 1);
        for (int row = start; row < marks.Length;)
        {
            row = Judge(row);
        }

        if (likeliestFoot.Odds >= Doubtful)
        {
            DoubtRowsFrom(likeliestFoot.Start);
        }

        if (triesPlainRows && found.Count > 0 && IsNearEnd(found[^1]))
        {
            DoubtRowsFrom(found[^1] + 1);
        }
    }

    /// <summary>The summaries, in order.</summary>
    public IReadOnlyList<int> Found => found;

    /// <summary>The rows that may be summaries, but are taken as data.</summary>
    public IReadOnlySet<int> InDoubt => doubtful;

    // Returns the next row to judge.
    private int Judge(int row)
    {
        if (IsSummaryInWords(row))
        {
            found.Add(row);
            return row + 1;
        }

        double ofFoot = OddsOfLooseFoot(row);
        if (ofFoot > likeliestFoot.Odds)
        {
            likeliestFoot = (ofFoot, row);
        }

        Run run = RunFrom(row, blocks);
        double lead = run.Odds < Doubtful ? 0 : run.Odds / OddsOfLaterStart(row, run);
        if (IsProved(row, run.Odds, lead))
        {
            blocks.AddSummary();
            int end = EndOfLikeRows(row, run.End);
            found.AddRange(Enumerable.Range(row, end - row));
            layout.AddSummaries();
            return end;
        }

        NoteDoubts(row, run, lead);
        blocks.AddData(row);
        layout.AddData(row, doubtful.Contains(row));
        return row + 1;
    }

    // True summaries lend their evidence to any run that takes them in. So a run must also have a lead over each
    // reading in which its first rows are data.
    private double OddsOfLaterStart(int start, Run run)
    {
        double best = 1;
        RowBlocks trial = blocks.Copy();
        for (int row = start + 1; row <= run.End && row < marks.Length && !body.Rows[row].FollowsBreak; row++)
        {
            trial.AddData(row - 1);
            best = Math.Max(best, RunFrom(row, trial).Odds);
        }

        return best;
    }

    // The odds that all the rows from here on are summaries, of which some may be of kinds that are not tried.
    private double OddsOfLooseFoot(int start)
    {
        bool mayOpenFoot = triesPlainRows && IsNearEnd(start) && HasNumber(start) && !layout.HasSummaries;
        if (!mayOpenFoot || marks.AsSpan(start).Contains(RowMark.InSeries))
        {
            return 0;
        }

        (RowBlock Block, double Weight)[] candidates = [.. blocks.For(start, isNearEnd: true)];
        double odds = layout.AtFoot(start);
        for (int row = start; row < marks.Length && odds > 1e-4; row++)
        {
            double evidence = candidates.Sum(one => one.Weight * one.Block.Evidence(row, StandsOut(row)));
            odds *= HasNumber(row) ? Math.Max(evidence, row == start ? Unexplained : 1) : 1;
            odds *= row > start && body.Rows[row].FollowsBreak ? Unexplained : 1;
        }

        // A short block under the table's only empty line is suspect whatever it holds.
        bool isSetApart = layout.FollowsFirstBreak(start) && 2 * start > marks.Length;
        return isSetApart ? Math.Max(odds, Doubtful) : odds;
    }

    private bool IsProved(int row, double odds, double lead) => marks[row] switch
    {
        RowMark.InSeries => false,
        RowMark.Shape => odds >= Strong && lead >= Likely,
        _ => lead >= Certain,
    };

    private void NoteDoubts(int row, Run run, double lead)
    {
        if (marks[row] == RowMark.InSeries)
        {
            doubtful.UnionWith(lead >= Likely ? [row] : []);
        }
        else if (StandsOut(row))
        {
            bool followsSuspect = doubtful.Contains(row - 1) || (found.Count > 0 && found[^1] == row - 1);
            bool isUnlikeAllData = marks[row] == RowMark.Shape || layout.OutstandingDataRows == 0;
            bool isPlacedSo = (row >= foot && isUnlikeAllData) || followsSuspect || layout.SupportOf(row) >= Likely;
            doubtful.UnionWith(HasNumber(row) && (isPlacedSo || run.Odds >= Doubtful) ? [row] : []);
        }
        else if (IsNearEnd(row) && lead >= Doubtful)
        {
            DoubtRowsFrom(row);
        }
        else if (lead >= Doubtful)
        {
            doubtful.UnionWith(Enumerable.Range(row, run.End - row));
        }
    }

    // What follows a summary at the end of a table is seldom data.
    private void DoubtRowsFrom(int start) => doubtful.UnionWith(
        Enumerable.Range(start, marks.Length - start).Where(row => HasNumber(row) && marks[row] != RowMark.InSeries));

    // Such as "Mean, 150 ± 8", or "Total" in a column of numbers.
    private bool IsSummaryInWords(int row) => marks[row] == RowMark.Shape
        && !body.Wanted.Any(column => column.Numbers[row].IsNumber)
        && Statistic.NamedBy(body.LabelOf(row)).Any(statistic => statistic.MayBeStale);

    private Run RunFrom(int start, RowBlocks above)
    {
        if (!IsWorthTrying(start, above))
        {
            return default;
        }

        (RowBlock Block, double Weight)[] candidates = [.. above.For(start, IsNearEnd(start))];
        double atFoot = layout.AtFoot(start), amongData = layout.AmongData(start);
        bool mayBeAtFoot = StandsOut(start) || !isFootSetApart;
        Run best = default;
        for (int row = start; row < Math.Min(marks.Length, start + LongestRun) && atFoot > 1e-4; row++)
        {
            if (row > start && (body.Rows[row].FollowsBreak || marks[row] == RowMark.InSeries))
            {
                break;
            }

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
            amongData *= evidence * (row == start ? 1 : layout.OfGoingOn(row));
            double odds = mayBeAtFoot && row + 1 >= foot ? Math.Max(atFoot, amongData) : amongData;
            if (row == start || (odds > best.Odds && evidence > Unexplained))
            {
                best = new Run(odds, row + 1);
            }

            if (evidence == 0)
            {
                break;
            }
        }

        return best;
    }

    private bool IsWorthTrying(int row, RowBlocks above)
    {
        if (row >= marks.Length || !HasNumber(row))
        {
            return false;
        }

        bool isPlain = marks[row] <= RowMark.None;
        if (!StandsOut(row) && !triesPlainRows)
        {
            return false;
        }

        bool mayEndGroup = isPlain
            ? row < PlainRowsAtStart
            : above.GroupSize <= LargestGroup && layout.MarkedDataRows < MostMarkedDataRows;
        return mayEndGroup || IsNearEnd(row);
    }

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
    private readonly record struct Run(double Odds, int End);
}
