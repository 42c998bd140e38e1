using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Traffic;

/// <summary>How often one kind of group has one load, as a table has it.</summary>
/// <param name="Axles">The group's axles.</param>
/// <param name="Load">Its load.</param>
/// <param name="Count">Groups for each truck, a count or a percentage.</param>
/// <param name="Place">Where the load stands.</param>
/// <param name="Column">The column of the count.</param>
internal sealed record Bin(int Axles, double Load, double Count, Place Place, string Column);

/// <summary>
/// Finds the bins of a weigh-in-motion table. It has a row for each group and load, or a row for each load and a column
/// for each kind of group.
/// </summary>
internal sealed class SpectrumLayout
{
    private static readonly string[] Kinds = ["single", "tandem", "tridem", "quad"];
    private static readonly string[] OfCounts = ["per", "count", "repetitions", "passes", "freq", "percent", "share"];

    private readonly NamedColumns columns;
    private readonly LoadColumn load;
    private readonly UnitSystem units;
    private readonly Action<Warning> warn;

    public SpectrumLayout(Fields fields, UnitSystem units, Action<Warning> warn)
    {
        (this.units, this.warn) = (units, warn);
        columns = new(fields, ["axle_load", "axles", "per_truck", .. Kinds], warn);
        load = new(columns);
    }

    public IEnumerable<Bin> Read()
    {
        (int Axles, string Column)[] byKind =
        [
            .. from kind in Kinds.Index()
               let column = columns.Find(kind.Item)
               where column is not null
               select (kind.Index + 1, column),
            .. from column in columns.Free
               let axles = AxleCount.Named(column)
               where axles is not null
               select (axles.Value, column),
        ];
        return byKind.Length > 0 ? ReadWide(byKind) : ReadLong();
    }

    private static double Count(DataTable table, int row, string column) => table.Numbers(column)[row] switch
    {
        double.NaN => 0,
        >= 0 and < double.PositiveInfinity and var count => count,
        var other => throw table.PlaceOf(row, column)
            .Error($"The number of groups is {other.Show()}; it must be 0 or more."),
    };

    private IEnumerable<Bin> ReadWide((int Axles, string Column)[] kinds)
    {
        string[] numeric = [.. load.Numeric, .. kinds.Select(kind => kind.Column)];
        var table = DataTable.ReadMeasurements(columns.Options, numeric, warn, load.Textual);
        string[] others = [.. columns.Free.Except(numeric).Select(name => $"'{name}'")];
        if (others.Length > 0)
        {
            warn(new(
                Codes.UnusedInput,
                $"{table.Place}: No kind of group is named by {Wording.List(others)}, so that is left out. If it holds "
                + "axles, name it under 'columns'."));
        }

        Func<int, double> loadIn = load.In(table, units, warn);
        return
            from row in table.CompleteRows(load.Numeric, warn)
            from kind in kinds
            let count = Count(table, row, kind.Column)
            select new Bin(kind.Axles, loadIn(row), count, table.PlaceOf(row, load.Name), kind.Column);
    }

    private IEnumerable<Bin> ReadLong()
    {
        string counts = columns.Require("per_truck", OfCounts);
        string kind = columns.Require("axles", "type", "config", "axle", "group");
        string[] numeric = [.. load.Numeric, counts];
        var table = DataTable.ReadMeasurements(columns.Options, numeric, warn, [kind, .. load.Textual]);
        Func<int, double> loadIn = load.In(table, units, warn);
        return
            from row in table.CompleteRows(numeric, warn)
            let axles = AxleCount.Read(new YamlScalar(table.PlaceOf(row, kind), table.Texts(kind)[row]))
            select new Bin(axles, loadIn(row), Count(table, row, counts), table.PlaceOf(row, load.Name), counts);
    }
}
