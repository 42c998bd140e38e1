using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Traffic;

/// <summary>
/// Reads a weigh-in-motion table. It has a row for each group and load, or a row for each load and a column for each
/// kind of group.
/// </summary>
internal sealed class SpectrumTable(BlockReader block, YamlValue written) : PartReader(block)
{
    private static readonly string[] Kinds = ["single", "tandem", "tridem", "quad"];

    private readonly Fields fields = (written is YamlScalar file ? YamlMap.Of(file.Place, "table", file.Text) : written)
        .AsFields([.. TableOptions.Keys, "columns", "load_unit", "axle_spacing", "trucks", "per_truck"]);

    public (AxleGroup Group, Expression PerTruck)[] Read()
    {
        fields.Refuse(
            fields.Has("trucks") ? ["per_truck"] : [], "give the trucks that were counted, or the groups of a truck");
        var columns = new NamedColumns(fields, ["axle_load", "axles", "per_truck", .. Kinds], Warn);
        Bin[] rows = [.. ReadBins(columns).Where(bin => bin.Count > 0)];
        Bin[] bins =
        [
            .. from bin in rows
               group bin by (bin.Axles, bin.Load) into same
               select same.First() with { Count = same.Sum(bin => bin.Count) },
        ];
        if (bins.Length is 0 or > RoadTraffic.MostGroups)
        {
            throw fields["table"].Place.Error(
                $"The table has {bins.Length} loads that occur; it must have from 1 to {RoadTraffic.MostGroups}.");
        }

        if (rows.GroupBy(bin => (bin.Axles, bin.Load, bin.Column)).FirstOrDefault(IsRepeated)?.Last() is { } repeated)
        {
            Warn(new(
                Codes.SimplifiedModel,
                $"{repeated.Place}: This group and load stand in several rows, whose numbers are added up. That is "
                + "right for counts, but not for the groups of each truck of a class."));
        }

        return [.. bins.GroupBy(bin => bin.Axles).SelectMany(OfKind)];

        static bool IsRepeated(IEnumerable<Bin> same) => same.Count() > 1;
    }

    private static YamlValue? ForKind(YamlValue? byKind, int axles) => byKind is not YamlMap
        ? byKind
        : byKind.AsEntries().FirstOrDefault(entry => AxleCount.Read(entry.Key) == axles).Value;

    private static double Count(DataTable table, int row, string column) => table.Numbers(column)[row] switch
    {
        double.NaN => 0,
        >= 0 and < double.PositiveInfinity and var count => count,
        var other => throw table.PlaceOf(row, column)
            .Error($"The number of groups is {other.Show()}; it must be 0 or more."),
    };

    private IEnumerable<Bin> ReadBins(NamedColumns columns)
    {
        string load = columns.Require("axle_load", "load", "weight", "mass", "kip", "kips", "kn");
        (int Axles, string Column)[] wide =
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
        if (wide.Length == 0)
        {
            return ReadLong(columns, load);
        }

        string[] others =
            [.. columns.Free.Where(column => AxleCount.Named(column) is null).Select(name => $"'{name}'")];
        if (others.Length > 0)
        {
            Warn(new(
                Codes.UnusedInput,
                $"{fields["table"].Place}: No kind of group is named by {Wording.List(others)}, so that is left out. "
                + "If it holds axles, name it under 'columns'."));
        }

        return ReadWide(columns, load, wide);
    }

    private IEnumerable<Bin> ReadWide(NamedColumns columns, string load, (int Axles, string Column)[] kinds)
    {
        var table = DataTable.ReadMeasurements(columns.Options, [load, .. kinds.Select(kind => kind.Column)], Warn);
        Func<double, double> convert = columns.Converter(table, load, "load_unit", Dimension.Load, Units);
        return
            from row in table.CompleteRows([load], Warn)
            from kind in kinds
            let count = Count(table, row, kind.Column)
            select new Bin(kind.Axles, convert(table.Numbers(load)[row]), count, table.PlaceOf(row, load), kind.Column);
    }

    private IEnumerable<Bin> ReadLong(NamedColumns columns, string load)
    {
        string counts =
            columns.Require("per_truck", "per", "count", "repetitions", "passes", "freq", "percent", "share");
        string kind = columns.Require("axles", "type", "config", "axle", "group");
        var table = DataTable.ReadMeasurements(columns.Options, [load, counts], Warn, [kind]);
        Func<double, double> convert = columns.Converter(table, load, "load_unit", Dimension.Load, Units);
        return
            from row in table.CompleteRows([load, counts], Warn)
            let axles = AxleCount.Read(new YamlScalar(table.PlaceOf(row, kind), table.Texts(kind)[row]))
            let count = Count(table, row, counts)
            select new Bin(axles, convert(table.Numbers(load)[row]), count, table.PlaceOf(row, load), counts);
    }

    private IEnumerable<(AxleGroup, Expression)> OfKind(IGrouping<int, Bin> kind)
    {
        string name = AxleGroup.KindOf(kind.Key);
        Expression? spacing = kind.Key == 1 ? null : Number(
            ForKind(fields.Find("axle_spacing"), kind.Key) ?? throw fields.Place.Error(
                $"The table has {name} groups, so it needs their 'axle_spacing': "
                + "the distance from one axle to the next."),
            Dimension.Length);
        Expression scale = 1;
        if (fields.Find("trucks") is { } trucks)
        {
            scale = 1 / trucks.Place.Blame(() => Require.Positive(trucks.AsNumber(), "The number of trucks"));
        }
        else if (fields.Find("per_truck") is { } byKind)
        {
            YamlValue? total = byKind is YamlMap ? ForKind(byKind, kind.Key) : null;
            scale = Number(total ?? throw byKind.Place.Error(
                $"The {name} groups of a truck are missing; give each kind, as in {{single: 1.6, tandem: 1.1}}."));
            scale /= kind.Sum(bin => bin.Count);
        }

        return kind.Select(
            bin => (Blame(bin.Place, () => new AxleGroup(bin.Load, bin.Axles, spacing)), scale * bin.Count));
    }

    private sealed record Bin(int Axles, double Load, double Count, Place Place, string Column);
}
