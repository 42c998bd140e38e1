using System.Text.Json.Nodes;
using SimEngine.Pavement;

namespace SimEngine.Tests.Roads;

/// <summary>The road of tests/oracles/roads.py, and a small one as a study.</summary>
internal static class TestRoad
{
    public const string Study = """
        variables:
          h: {distribution: normal, mean: 160, cv: 8%}
          E: {distribution: lognormal, mean: 3000, cv: 20%}
          trucks: {distribution: lognormal, mean: 300, cv: 25%}
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: E*10^(-0.021*(temperature - 20)), poisson: 0.35}
            - {material: base, thickness: 250, modulus: 250*wet, poisson: 0.35}
            - {material: subgrade, modulus: 80*wet, poisson: 0.4}
          tyres: {count: 2, spacing: 340, pressure: 800}
          seasons:
            - {name: winter, share: 25%, temperature: -4, wet: 4}
            - {name: rest, share: 75%, temperature: 16, wet: 1}
          traffic:
            trucks_per_day: trucks
            growth: 3%
            years: 20
            spectrum:
              - {axle_load: 80, per_truck: 1.3}
              - {axle_load: 150, axles: 2, axle_spacing: 1300, per_truck: 0.8}
        fatigue: {model: asphalt-institute, air_voids: 5, binder_volume: 11}

        """;

    public const string EitherMode = "failure: {series: {rutting: rut > 8.5, cracking: fatigue_damage > 2.5}}\n";

    public static JsonNode Expected { get; } = JsonNode.Parse(File.ReadAllText(ExpectedFile("roads.json")))!;

    public static Tyres Duals { get; } = Tyres.TwoAtEachEnd(330, 750);

    public static (AxleGroup, Expression)[] Spectrum =>
    [
        .. Enumerable.Range(0, 10).Select(i => (new AxleGroup(20 + (12 * i)), (Expression)(0.3 * Math.Pow(0.75, i)))),
        (new(120, 2, 1350), 0.7),
        (new(190, 2, 1350), 0.2),
        (new(300, 4, 1350), 0.05),
    ];

    public static RoadTraffic Trucks => RoadTraffic.Mixed(600, 0.025, 15, Spectrum);

    public static Season[] Seasons(PavementMeSet? set = null, Expression? lift = null, Expression? subgrade = null)
    {
        return [Of(0.2, -5, 3), Of(0.15, 7, 0.55), Of(0.35, 29, 1), Of(0.3, 14, 0.9)];

        Season Of(double share, double temperature, double wet)
        {
            double asphalt = Math.Pow(10, -0.021 * (temperature - 20));
            Layer[] layers =
            [
                new(Material.Asphalt, 50, 2800 * asphalt, 0.35) { Bond = 30, Rutting = Law(null) },
                new(Material.Asphalt, lift ?? 110, 4000 * asphalt, 0.35) { Rutting = Law(null) },
                new(Material.Base, 250, 260 * wet, 0.35) { Rutting = Law(6) },
                new(Material.Subgrade, null, (subgrade ?? 75) * wet, 0.4) { Rutting = Law(14) },
            ];
            return new(new PavementSection(layers, Duals), temperature) { Share = share };
        }

        RuttingCoefficients Law(Expression? water) =>
            set is null ? new() : new() { PavementMe = set, WaterContent = water };
    }

    /// <summary>A study with some parts of its text replaced, each of which must be there.</summary>
    public static string With(this string study, params string[] pairs) =>
        pairs.Chunk(2).Aggregate(study, (text, pair) =>
        {
            Assert.Contains(pair[0], text);
            return text.Replace(pair[0], pair[1]);
        });

    public static string[] WarningCodes(this JsonNode result) =>
        [.. result["warning_codes"]!.AsArray().GetValues<string>()];

    public static double Value(this JsonNode result, string name) => result.At($"analyses.0.values.{name}");
}
