namespace SimEngine.Studies.Tables;

/// <summary>
/// Lets the rows that end groups speak for each other. One rounded mean may match by chance, but not one in every
/// group.
/// </summary>
internal static class Subtotals
{
    private const int MostGroups = 200, MostRows = 20_000;
    private const double MostSupport = 200, LeastEvidence = 0.1;

    // In a coarse column a matching mean is worth little, but it is still something if every group has one.
    private const double OfCoarseMean = 0.25, OfAllMatching = 5;

    /// <summary>For each row that ends a group, the evidence that the others of its layout sum up theirs.</summary>
    public static Dictionary<int, double> Support(TableBody body, RowMark[] marks, int start, char decimalMark)
    {
        Dictionary<int, double> support = [];
        var ends = GroupEnds(body, marks, start, decimalMark).Take(MostGroups);
        foreach (var alike in ends.GroupBy(end => Layout(body, end.Row)))
        {
            double total = alike.Sum(end => end.LogEvidence);
            bool allMatch = alike.Count() > 1 && alike.All(end => end.LogEvidence >= Math.Log(OfCoarseMean));
            foreach (var (row, own) in alike)
            {
                support[row] = Math.Clamp(Math.Exp(total - own), allMatch ? OfAllMatching : 1, MostSupport);
            }
        }

        return support;
    }

    private static IEnumerable<(int Row, double LogEvidence)> GroupEnds(
        TableBody body, RowMark[] marks, int start, char decimalMark)
    {
        List<int> group = [];
        for (int row = start; row < Math.Min(marks.Length, MostRows); row++)
        {
            if (!body.Rows[row].HasNumber)
            {
                continue;
            }

            if (marks[row] < RowMark.Label)
            {
                group.Add(row);
            }
            else if (group.Count > 0)
            {
                double evidence = new RowBlock(body, [.. group], decimalMark).Evidence(row, standsOut: true);
                yield return (row, Math.Log(Math.Max(evidence, LeastEvidence)));
                group.Clear();
            }
        }
    }

    private static string Layout(TableBody body, int row) =>
        string.Join(' ', body.Columns.Select(column => column.ShapeOf(row)));
}
