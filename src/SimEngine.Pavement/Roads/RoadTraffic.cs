using SimEngine.Pavement.Roads;

namespace SimEngine.Pavement;

/// <summary>The axle groups that pass over a road in its design life.</summary>
public sealed class RoadTraffic
{
    internal const int MostGroups = 1000;

    /// <summary>The input that is at fault when the groups are, all together.</summary>
    internal const string Spectrum = "spectrum";

    // In kN. Trucks are far within these, and a spectrum in kips, pounds or tonnes is far outside.
    private const double LightestTrucks = 20, HeaviestTrucks = 280;

    private RoadTraffic((AxleGroup Group, Expression Count)[] entries, string what, Expression? trucks)
    {
        Require.Between(entries.Length, 1, MostGroups, "The number of axle loads");
        Groups = [.. entries.Select(entry => entry.Group)];
        Counts =
            [.. entries.Select((entry, i) => new LoadDial(i, entry.Group).On(Domain.NotNegative(entry.Count, what)))];
        (Volume, IsMixed) = (trucks ?? 1, trucks is not null);
        AxlesInUnit = Counts.Zip(Groups, (count, group) => count * group.Axles).Aggregate((sum, axles) => sum + axles);
    }

    /// <summary>The groups, as they were given.</summary>
    public IReadOnlyList<AxleGroup> Groups { get; }

    /// <summary>The passes of axles in the design life. Each axle of a group counts once.</summary>
    public Expression Axles => Volume * AxlesInUnit;

    /// <summary>How often each group passes in a unit of <see cref="Volume"/>.</summary>
    internal IReadOnlyList<Expression> Counts { get; }

    /// <summary>The trucks, or 1 for phases.</summary>
    internal Expression Volume { get; }

    internal bool IsMixed { get; }

    internal Expression AxlesInUnit { get; }

    internal Expression? Growth { get; private init; }

    /// <summary>Well-mixed traffic: 365 × trucks a day × ((1 + growth)^years - 1)/growth trucks.</summary>
    /// <param name="trucksPerDay">In the design lane, in the first year.</param>
    /// <param name="growth">The yearly growth, as a fraction.</param>
    /// <param name="years">The design life.</param>
    /// <param name="spectrum">
    /// Each group, with how many of it a truck has on average. Their order changes nothing.
    /// </param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public static RoadTraffic Mixed(
        Expression trucksPerDay, Expression growth, Expression years,
        IEnumerable<(AxleGroup Group, Expression PerTruck)> spectrum)
    {
        Expression age = new AgeDial().On(Domain.Positive(years, "The number of years"));
        Expression trucks = new TrafficGrowth(Domain.Positive(trucksPerDay, "The number of trucks a day"), growth, 1, 1)
            .Passes(age);
        var traffic = new RoadTraffic([.. spectrum], "The number of groups for each truck", trucks) { Growth = growth };
        return traffic.AxlesInUnit.Decide(axles => axles > 0)
            ? traffic
            : throw new InputException("No group of the spectrum ever passes.", Spectrum);
    }

    /// <summary>Groups that pass one after another. Each phase is shared among the seasons.</summary>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public static RoadTraffic InPhases(params IEnumerable<(AxleGroup Group, Expression Passes)> phases) =>
        new([.. phases], "The number of passes", trucks: null);

    /// <summary>Refuses a spectrum that no trucks could have, by the load that does their damage on average.</summary>
    internal void CheckUnits(UnitSystem units)
    {
        double unit = units.Kilonewtons();
        IEnumerable<Expression> damages =
            Counts.Zip(Groups, (count, group) => count * group.Axles * Functions.Pow(group.LoadOnAxle, 4));
        Expression typical = Functions.Pow(damages.Aggregate((sum, damage) => sum + damage) / AxlesInUnit, 0.25);
        if (IsMixed && !typical.Decide(load => load * unit is > LightestTrucks - 1e-9 and <= HeaviestTrucks))
        {
            throw new InputException(
                $"The spectrum's typical load on one axle is {typical.AtMeans().Show(3)} {units.LoadUnit()}; that of "
                + $"trucks is from {(LightestTrucks / unit).Show(3)} to {(HeaviestTrucks / unit).Show(3)}. Check its "
                + "units. For other vehicles, give the traffic as a list of phases.",
                Spectrum);
        }
    }
}
