using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Traffic;

/// <summary>Turns the bins of a weigh-in-motion table into the groups of an average truck.</summary>
internal sealed class SpectrumTable(BlockReader block, YamlValue written) : PartReader(block)
{
    private const double MostGroupsOfTruck = 15;

    private readonly Fields fields = (written is YamlScalar file ? YamlMap.Of(file.Place, "table", file.Text) : written)
        .AsFields([.. TableOptions.Keys, "columns", "load_unit", "axle_spacing", "trucks", "per_truck"]);

    public (AxleGroup Group, Expression PerTruck)[] Read()
    {
        fields.Refuse(
            fields.Has("trucks") ? ["per_truck"] : [], "give the trucks that were counted, or the groups of a truck");
        Bin[] rows = [.. new SpectrumLayout(fields, Units, Warn).Read().Where(bin => bin.Count > 0)];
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

        if (!fields.Has("trucks") && !fields.Has("per_truck"))
        {
            CheckPerTruck(bins);
        }

        return [.. bins.GroupBy(bin => bin.Axles).SelectMany(OfKind)];

        static bool IsRepeated(IEnumerable<Bin> same) => same.Count() > 1;
    }

    private static YamlValue? ForKind(YamlValue? byKind, int axles) => byKind is not YamlMap
        ? byKind
        : byKind.AsEntries().FirstOrDefault(entry => AxleCount.Read(entry.Key) == axles).Value;

    // Shares that add up to 1 or 100, for each kind or in all, say nothing of how many groups a truck has.
    private void CheckPerTruck(Bin[] bins)
    {
        double total = bins.Sum(bin => bin.Count);
        bool areShares =
            IsWhole(total) || bins.GroupBy(bin => bin.Axles).All(kind => IsWhole(kind.Sum(bin => bin.Count)));
        if (areShares || total > MostGroupsOfTruck)
        {
            throw fields["table"].Place.Error(
                $"The table's numbers add up to {total.Show(4)}, so they seem to be shares or counts, and not groups "
                + "for each truck. With counts, add the number of 'trucks'. With shares, add the groups "
                + "of a truck, as in 'per_truck: {single: 1.6, tandem: 1.1}'.");
        }

        static bool IsWhole(double sum) => Math.Abs(sum - 1) < 0.005 || Math.Abs(sum - 100) < 0.5;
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
}
