using SimEngine.Pavement;

namespace SimEngine.Studies.Devices;

/// <summary>Twenty years of twelve months and thirty loads, with rutting and cracking in series.</summary>
internal static class RoadWorkload
{
    private static readonly (double Temperature, double Wet)[] Months =
    [
        (-3, 3), (-1.1, 2), (4, 0.6), (11, 0.7), (18, 0.85), (23.1, 1),
        (25, 1.1), (23.1, 1.1), (18, 1), (11, 0.95), (4, 0.9), (-1.1, 1.5),
    ];

    public static Problem Create(double wander = 0)
    {
        Variable h1 = new("h1", Normal.FromMoments(190, 15.2)), h2 = new("h2", Normal.FromMoments(150, 18));
        Variable h3 = new("h3", Normal.FromMoments(300, 30)), e1 = new("E1", Lognormal.FromMoments(3000, 600));
        Variable e2 = new("E2", Lognormal.FromMoments(300, 60)), e3 = new("E3", Lognormal.FromMoments(180, 36));
        Variable e4 = new("E4", Lognormal.FromMoments(80, 20));
        (AxleGroup, Expression)[] spectrum =
        [
            .. Bell(axles: 1, first: 20, step: 12, bins: 10, mean: 62, deviation: 24, perTruck: 1.3),
            .. Bell(axles: 2, first: 40, step: 16, bins: 12, mean: 124, deviation: 40, perTruck: 1.2),
            .. Bell(axles: 3, first: 90, step: 30, bins: 8, mean: 190, deviation: 50, perTruck: 0.2),
        ];
        var road = new Road(Months.Select(Season), RoadTraffic.Mixed(300, 0.03, 20, spectrum), wander: wander);
        Expression damage = road.FatigueDamage(TransferFunction.AsphaltInstitute(new(airVoids: 5, binder: 11)));
        return Problem.FailsWhenAny(("rutting", road.Rut().Total > 22), ("cracking", damage > 1));

        Season Season((double Temperature, double Wet) month)
        {
            Layer[] layers =
            [
                new(Material.Asphalt, h1, AsphaltModulus.FromReference(e1, 20, month.Temperature), 0.35),
                new(Material.Base, h2, e2 * month.Wet, 0.35),
                new(Material.Subbase, h3, e3 * month.Wet, 0.35),
                new(Material.Subgrade, null, e4 * month.Wet, 0.4),
            ];
            return new(new(layers, Tyres.TwoAtEachEnd(340, 800), floorDepth: 4000), month.Temperature);
        }
    }

    // Evenly spaced loads of one kind of group, with a normal distribution.
    private static IEnumerable<(AxleGroup, Expression)> Bell(
        int axles, double first, double step, int bins, double mean, double deviation, double perTruck)
    {
        double[] loads = [.. Enumerable.Range(0, bins).Select(bin => first + (bin * step))];
        double[] densities = Array.ConvertAll(loads, Normal.FromMoments(mean, deviation).Density);
        return loads.Zip(densities, (load, density) =>
            (new AxleGroup(load, axles, spacing: 1300), (Expression)(perTruck * density / densities.Sum())));
    }
}
