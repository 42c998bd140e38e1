using SimEngine.Fitting;
using SimEngine.Studies.Tables;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Fitting;

/// <summary>The correlation of two columns, over the rows of a group that have both.</summary>
internal sealed record ColumnPair(string[] Columns, string? Group, long Count, double Pearson, double Spearman)
{
    /// <summary>The copulas that were fitted to it, the best first. There are none for a few rows.</summary>
    public IEnumerable<CopulaComparison.Figures> Copulas => Comparison?.Fits ?? [];

    internal CopulaComparison? Comparison { get; private init; }

    internal string Label => $"{First} and {Second}{(Group is null ? "" : $" ({Group})")}";

    internal string First => Columns[0];

    internal string Second => Columns[1];

    public static ColumnPair Of(DataTable table, string first, string second, string? group, int[] rows)
    {
        double[] x = table.Numbers(first), y = table.Numbers(second);
        int[] both = Array.FindAll(rows, row => !double.IsNaN(x[row]) && !double.IsNaN(y[row]));
        (x, y) = (Array.ConvertAll(both, row => x[row]), Array.ConvertAll(both, row => y[row]));

        // Two points always lie on a line.
        var (pearson, spearman) = both.Length < 3
            ? (double.NaN, double.NaN)
            : (SampleCorrelation.Pearson(x, y), SampleCorrelation.Spearman(x, y));
        return new([table.NameOf(first), table.NameOf(second)], group, both.Length, pearson, spearman)
        {
            Comparison = both.Length >= CopulaComparison.FewestRows && !double.IsNaN(spearman) ? new(x, y) : null,
        };
    }

    public static ResultTable Table(IEnumerable<ColumnPair> pairs) => new(
        "Correlations, over the rows that have both values",
        ["Columns", "Rows", "Pearson", "Spearman"],
        [.. pairs.Select(pair => pair.Row())]);

    private string[] Row() =>
    [
        Label,
        Count.Show(),
        Cell.Decimals(Pearson, 3),
        Cell.Decimals(Spearman, 3),
    ];
}
