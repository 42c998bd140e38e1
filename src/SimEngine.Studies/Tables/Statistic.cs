using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;

namespace SimEngine.Studies.Tables;

/// <summary>A figure that people put under a column.</summary>
/// <param name="Share">Roughly the share of summary rows that hold it.</param>
/// <param name="Of">Its value.</param>
internal sealed record Statistic(double Share, Func<ColumnValues, double> Of)
{
    private static readonly double[] Percentiles = [1, 2.5, 5, 10, 15, 20, 25, 75, 80, 85, 90, 95, 97.5, 98, 99];

    public static Statistic Mean { get; } = new(0.3, column => column.Mean)
    {
        Slack = MeanSlack,
        Names = Words(@"^(mean|avg|medel|medelvärde|mittelwert)\b|\baverage\b"),
        MayBeStale = true,
    };

    public static Statistic Sum { get; } = new(0.15, column => column.Mean * column.Count)
    {
        Slack = column => MeanSlack(column) * column.Count,
        Names = Words(@"^(sum|summa|summe)\b|\b(sub)?(totals?|totalt|gesamt)\b"),
        MayBeStale = true,
    };

    public static Statistic Count { get; } =
        new(0.05, column => column.Count) { Names = Words(@"^(n|count)\W*([(\[].*)?$") };

    public static Statistic Median { get; } =
        Percentile(0.05, 50, QuantileDefinition.Excel) with { Names = Words(@"^median\W*([(\[].*)?$") };

    public static Statistic[] All { get; } =
    [
        Mean,
        Sum,
        Count,
        new(0.1, column => column.StandardDeviation)
        {
            Slack = MeanSlack,
            Names = Words(@"^(std|st(d|andard)?\.? ?dev(iation)?)\b|^s\.?d\.?\W*([(\[].*)?$"),
            MayBeStale = true,
        },
        new(0.02, column => column.PopulationDeviation),
        new(0.01, column => column.StandardDeviation / Math.Sqrt(column.Count)),
        new(0.01, column => Math.Pow(column.StandardDeviation, 2)) { Names = Words(@"^var(iance)?\W*$") },
        new(0.003, column => Math.Pow(column.PopulationDeviation, 2)),
        new(0.02, column => column.StandardDeviation / column.Mean) { Names = Words(@"^co?v\W*$") },
        new(0.03, column => 100 * column.StandardDeviation / column.Mean)
        {
            Slack = column => 100 * MeanSlack(column) / Math.Abs(column.Mean),
            Names = Words(@"^co?v\W*$"),
        },
        new(0.003, column => column.PopulationDeviation / column.Mean),
        new(0.005, column => 100 * column.PopulationDeviation / column.Mean),
        new(0.01, column => column.Maximum - column.Minimum) { Names = Words(@"^range\W*([(\[].*)?$") },
        new(0.08, column => column.Minimum) { IsRank = true, Names = Words(@"^min(imum)?\W*([(\[].*)?$") },
        new(0.08, column => column.Maximum) { IsRank = true, Names = Words(@"^max(imum)?\W*([(\[].*)?$") },
        Median,
        .. Percentiles.Select(percent => Percentile(0.003, percent, QuantileDefinition.Excel)),
        .. Percentiles.Select(percent => Percentile(0.001, percent, QuantileDefinition.SPSS)),
    ];

    /// <summary>How far it may be off because it was worked out before the data were rounded.</summary>
    public Func<ColumnValues, double> Slack { get; private init; } = _ => 0;

    /// <summary>Some labels for it. They add to the evidence of the numbers, and never stand in for it.</summary>
    public Regex? Names { get; private init; }

    /// <summary>Whether a row that is named for it may be somewhat off, as after the data were edited.</summary>
    public bool MayBeStale { get; private init; }

    /// <summary>Whether it picks a value by its rank, so that one row of data may hold it in every column.</summary>
    public bool IsRank { get; private init; }

    public bool NeedsSorting { get; private init; }

    /// <summary>The statistics that a label may name.</summary>
    public static Statistic[] NamedBy(string label) =>
        label == "" ? [] : Array.FindAll(All, statistic => statistic.Names?.IsMatch(label) == true);

    private static Statistic Percentile(double share, double percent, QuantileDefinition definition) =>
        new(share, column => column.Quantile(percent / 100, definition)) { IsRank = true, NeedsSorting = true };

    // 2.5 standard deviations of the mean of the rounding errors.
    private static double MeanSlack(ColumnValues column) => 2.5 * column.Step / Math.Sqrt(12.0 * column.Count);

    private static Regex Words(string pattern) => new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
}
