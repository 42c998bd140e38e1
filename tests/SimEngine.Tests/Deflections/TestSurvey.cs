using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;
using Noise = MathNet.Numerics.Distributions.Normal;

namespace SimEngine.Tests.Deflections;

/// <summary>Makes the basins of a three-layer road. ElasticTests checks the solver that they come from.</summary>
internal sealed class TestSurvey(int seed, double noise, bool hasFloor = false)
{
    public const string Header = "station,load,t,d0,d200,d300,d450,d600,d900,d1200,d1500,d1800\n";

    public const string File = """
        table: survey.csv
        layers:
          - {name: E1, material: asphalt, thickness: 160, poisson: 0.35}
          - {name: E2, material: base, thickness: 300, poisson: 0.35}
          - {name: E3, material: subgrade, poisson: 0.4}
        plate_radius: 150
        load: load
        station: station
        deflection_unit: micrometre
        sensors: {d0: 0, d200: 200, d300: 300, d450: 450, d600: 600, d900: 900, d1200: 1200, d1500: 1500, d1800: 1800}

        """;

    public static readonly double[] Usual = [5000, 300, 100];

    private static readonly double[] Offsets = [0, 200, 300, 450, 600, 900, 1200, 1500, 1800];

    private readonly Random random = new(seed);

    private readonly BasinModel model = new(new(
        [Layer(Material.Asphalt, 0.35), Layer(Material.Base, 0.35), Layer(Material.Subgrade, 0.4)],
        PlateRadius: 150,
        Offsets,
        hasFloor));

    public double Score() => Noise.Sample(random, 0, 1);

    /// <summary>A row of the table, under 50 kN. Any floor is 3000 mm down.</summary>
    public string Row(double station, double[] moduli, double temperature = 20, double asphalt = 160)
    {
        var basin = new Basin(Load: 50, Thicknesses: [asphalt, 300, hasFloor ? 2700 - asphalt : 0], Deflections: []);
        double[] exact = model.Deflections(basin, [moduli])[0];
        IEnumerable<double> read = exact.Select(length => 1000 * length * (1 + (noise * Score())));
        return string.Join(',', read.Prepend(temperature).Prepend(50).Prepend(station).Select(x => x.ShowExactly()))
            + "\n";
    }

    private static SurveyLayer Layer(Material material, double poisson) => new(material, poisson, new(1, 2));
}
