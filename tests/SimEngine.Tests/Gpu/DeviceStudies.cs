namespace SimEngine.Tests.Gpu;

/// <summary>Studies without their analyses, which between them reach every branch of the pavement models.</summary>
internal static class DeviceStudies
{
    public const string Formula = """
        variables:
          R: {distribution: weibull, mean: 200, sd: 20}
          S: {distribution: lognormal, mean: 100, sd: 25}
        failure: R < S

        """;

    public const string Track = Variables + """
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: E, poisson: 0.35}
            - {material: base, thickness: 250, modulus: 120, poisson: 0.35}
            - {material: subgrade, modulus: soil, poisson: 0.35}
          floor_depth: 3000
          temperature: 10
          tyres: {count: 2, spacing: 340, pressure: 800}
          traffic: [{axle_load: 80, passes: 481000}, {axle_load: 120, passes: 300000}]
        failure: rut > 13

        """;

    public const string Road = Variables + """
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: E*10^(-0.021*(temperature - 20)), poisson: 0.35}
            - {material: base, thickness: 250, modulus: 200*wet, poisson: 0.35}
            - {material: subgrade, modulus: soil*wet, poisson: 0.4}
          tyres: {count: 2, spacing: 340, pressure: 800}
          seasons: [{temperature: -3, wet: 3}, {temperature: 22, wet: 0.9}]
          traffic:
            trucks_per_day: 60
            years: 20
            spectrum:
              - {axle_load: 60, per_truck: 1}
              - {axle_load: 100, per_truck: 0.3}
              - {axle_load: 160, axles: 2, axle_spacing: 1300, per_truck: 0.5}
        fatigue: {model: asphalt-institute, air_voids: 5, binder_volume: 11}
        failure:
          series: {rutting: rut > 10, cracking: fatigue_damage > 1}

        """;

    private const string Variables = """
        variables:
          h: {distribution: normal, mean: 120, cv: 10%}
          E: {distribution: lognormal, mean: 3500, cv: 20%}
          soil: {distribution: lognormal, mean: 90, cv: 15%}

        """;

    public static Dictionary<string, string> Models { get; } = new()
    {
        ["track"] = Track,
        ["track with wander"] = Track.Replace("temperature: 10", "temperature: 10\n  wander: 250"),
        ["road"] = Road,
        ["road with wander"] = Road.Replace("  seasons:", "  wander: 250\n  seasons:"),
        ["slipping layer"] = Road.Replace("20)), poisson: 0.35", "20)), poisson: 0.35, bond: 5"),
        ["random season"] = Road.Replace("temperature: 22", "temperature: h - 115"),
        ["Pavement ME laws"] = Road
            .Replace("20)), poisson: 0.35", "20)), poisson: 0.35, rutting: {model: pavement-me-2008}")
            .Replace("wet, poisson:", "wet, rutting: {model: pavement-me-2008, water_content: 9}, poisson:"),
        ["axle groups in phases"] = Track.Replace("axle_load: 120,", "axle_load: 200, axles: 2, axle_spacing: 1300,"),
    };
}
