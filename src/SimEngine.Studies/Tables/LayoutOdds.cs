namespace SimEngine.Studies.Tables;

/// <summary>Follows a table from the top, and gives the odds that a row is a summary by its layout and place.</summary>
/// <param name="body">The table.</param>
/// <param name="marks">How each row stands out.</param>
/// <param name="support">For a row that ends a group, the evidence of the other groups.</param>
internal sealed class LayoutOdds(TableBody body, RowMark[] marks, Dictionary<int, double> support)
{
    private int runsFound;
    private bool dataHaveBreaks;

    public bool HasSummaries => runsFound > 0;

    /// <summary>The rows of data so far that differ from the others in any way.</summary>
    public int MarkedDataRows { get; private set; }

    /// <summary>Those of them that stand out by their labels, and are surely data.</summary>
    public int OutstandingDataRows { get; private set; }

    public void AddSummaries() => runsFound++;

    public void AddData(int row, bool isInDoubt)
    {
        RowMark mark = body.Rows[row].HasNumber ? marks[row] : RowMark.None;
        MarkedDataRows += mark > RowMark.None ? 1 : 0;
        OutstandingDataRows += mark >= RowMark.Label && !isInDoubt ? 1 : 0;
        dataHaveBreaks |= body.Rows[row].FollowsBreak;
    }

    public bool FollowsFirstBreak(int row) => body.Rows[row].FollowsBreak && !dataHaveBreaks;

    public double SupportOf(int row) => support.GetValueOrDefault(row, 1);

    public double AtFoot(int row) => BreakFactor(row) * marks[row] switch
    {
        RowMark.Shape => 5 * Rarity(row),
        RowMark.Label => 2 * Rarity(row),
        RowMark.Slight => Math.Max(0.2 * Rarity(row), 0.02),
        _ => 0.02,
    };

    public double AmongData(int row)
    {
        double odds = marks[row] switch
        {
            RowMark.Shape or RowMark.Label => 0.1 * Rarity(row),
            RowMark.Slight => 0.03 * Rarity(row),
            _ => 0,
        };

        // Where one group has a summary, the others have too.
        double fromOtherGroups = Math.Max(SupportOf(row), HasSummaries ? 20 : 1);
        return BreakFactor(row) * Math.Max(odds, 1e-4) * fromOtherGroups;
    }

    public double OfGoingOn(int row) => marks[row] switch
    {
        RowMark.Shape => 3,
        RowMark.Label => 0.3,
        _ => 0.0003,
    };

    // Standing out means less with each row of data that has done so.
    private double Rarity(int row)
    {
        int dataRows = marks[row] >= RowMark.Label ? OutstandingDataRows : MarkedDataRows;
        return Math.Max(0.004, Math.Pow((runsFound + 1.0) / (runsFound + 1 + dataRows), 2));
    }

    private double BreakFactor(int row) => FollowsFirstBreak(row) ? 5 : 1;
}
