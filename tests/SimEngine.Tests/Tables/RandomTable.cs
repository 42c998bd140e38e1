using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SimEngine.Tests.Tables;

/// <summary>A table as people make them, of which it is known which lines are data and which are summaries.</summary>
internal sealed class RandomTable
{
    // In English, Spanish, German, Finnish and Chinese.
    private static readonly (string Names, Func<double[], double> Of)[] Statistics =
    [
        ("Average|Promedio|Mittel|Keskiarvo|平均", values => values.Average()),
        ("Total|Suma|Summe|Yhteensä|合计", values => values.Sum()),
        ("Std dev|Desv. típica|Streuung|Hajonta|标准差", values => values.StandardDeviation()),
        ("CV|Coef. var.|VarK|Vaihtelu|变异系数", values => 100 * values.StandardDeviation() / values.Average()),
        ("Min|Mínimo|Kleinster|Pienin|最小", values => values.Min()),
        ("Max|Máximo|Größter|Suurin|最大", values => values.Max()),
        ("Count|Número|Anzahl|Lukumäärä|个数", values => values.Length),
        ("Median|Mediana|Zentralwert|Mediaani|中位数", values => values.Median()),
        ("P85|Percentil 85|85%-Quantil|85. persentiili|85分位",
            values => values.QuantileCustom(0.85, QuantileDefinition.R7)),
    ];

    private static readonly string[] Groups = ["North", "South", "East", "West", "Ramp"];
    private static readonly string[] Places = ["Mill", "Oak", "Church", "Station", "Park", "Bridge", "Quarry", "Elm"];
    private static readonly string[] Ways = ["Road", "Lane", "Street", "Hill", "Way", "Drive", "Close", "Route 9"];

    private readonly Random random;
    private readonly List<string> lines = [];
    private readonly (double Mean, double Cv, int Decimals)[] columns;

    public RandomTable(int seed)
    {
        random = new Random(seed);
        Labels = (Labelling)random.Next(5);
        columns = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => RandomColumn())];
        string[] names = [.. columns.Select((_, i) => $"x{i}")];
        names[random.Next(names.Length)] = "E";
        Add("id", names);
        List<double[]> rows = AddData(random.Next(5, 61));
        if (random.Next(4) > 0)
        {
            AddSummaries(rows);
        }
    }

    public enum Labelling
    {
        Numbered,
        Numbers,
        Groups,
        FreeText,
        None,
    }

    public Labelling Labels { get; }

    /// <summary>Whether its summaries are laid out just like its data, so that only their numbers can tell.</summary>
    public bool HidesSummaries { get; private set; }

    public List<long> DataLines { get; } = [];

    public List<long> SummaryLines { get; } = [];

    public string Text => string.Join('\n', lines);

    private static string Show(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private (double, double, int) RandomColumn()
    {
        (double mean, int decimals) = Pick<(double, int)>([(150, 0), (150, 1), (4000, 0), (6, 1), (2.4, 3), (25, 0)]);
        return (mean, Pick([0.04, 0.08, 0.25]), decimals);
    }

    private List<double[]> AddData(int count)
    {
        List<double[]> rows = [];
        int groupSize = random.Next(Math.Max(2, (count + 4) / 5), count);
        bool partsGroups = random.Next(5) == 0, keepsHiddenDigits = random.Next(4) == 0;
        bool hasSubtotals = Labels == Labelling.Groups && random.Next(3) == 0;
        string subtotal = Pick(Statistics[0].Names.Split('|'));
        string lastSuffix = Pick(["", "", "", "", "b", " (repeat)"]);
        string[] places = [.. Places.SelectMany(_ => Ways, (place, way) => $"{place} {way}")];
        random.Shuffle(places);
        for (int i = 0; i < count; i++)
        {
            if (partsGroups && i > 0 && i % groupSize == 0)
            {
                lines.Add("");
            }

            double[] exact = [.. columns.Select(column => column.Mean * LogNormal.Sample(random, 0, column.Cv))];
            double[] shown = [.. exact.Select((value, c) => Math.Round(value, columns[c].Decimals))];
            rows.Add(keepsHiddenDigits ? exact : shown);
            string label = Labels switch
            {
                Labelling.Numbered => $"C{i + 1}{(i == count - 1 ? lastSuffix : "")}",
                Labelling.Numbers => $"{i + 1}",
                Labelling.Groups => Groups[i / groupSize],
                _ => places[i],
            };
            Add(label, shown.Select((value, c) => Show(value, columns[c].Decimals)));
            DataLines.Add(lines.Count);
            if (hasSubtotals && ((i + 1) % groupSize == 0 || i == count - 1))
            {
                AddSummary($"{subtotal} {label}", Statistics[0].Of, rows[(i - (i % groupSize))..], moreDecimals: 0);
            }
        }

        return rows;
    }

    private void AddSummaries(List<double[]> rows)
    {
        if (random.Next(2) == 0)
        {
            lines.Add("");
        }

        int language = random.Next(6), moreDecimals = random.Next(3);
        double share = Pick([0.15, 0.3, 0.7]);
        var chosen = Statistics.Where(_ => random.NextDouble() < share).DefaultIfEmpty(Statistics[0]).ToArray();
        if (random.Next(2) == 0)
        {
            random.Shuffle(chosen);
        }

        HidesSummaries = Labels == Labelling.None || (Labels == Labelling.FreeText && language < 5);
        foreach (var (names, of) in chosen)
        {
            AddSummary(names.Split('|').ElementAtOrDefault(language) ?? "", of, rows, moreDecimals);
        }
    }

    private void AddSummary(string label, Func<double[], double> statistic, List<double[]> rows, int moreDecimals)
    {
        IEnumerable<double> figures = columns.Select((_, c) => statistic([.. rows.Select(row => row[c])]));
        Add(label, figures.Select((figure, c) => Show(figure, columns[c].Decimals + moreDecimals)));
        SummaryLines.Add(lines.Count);
    }

    private void Add(string label, IEnumerable<string> cells) =>
        lines.Add(string.Join(',', Labels == Labelling.None ? cells : cells.Prepend(label)));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
