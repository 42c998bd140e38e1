using SimEngine.Pavement;

namespace SimEngine.Studies.Devices;

/// <summary>The problems by which speed is measured.</summary>
internal static class Workloads
{
    public static IReadOnlyList<(string Name, Func<Problem> Create)> All { get; } =
        [("quadratic", Quadratic), ("mixed", Mixed), ("pavement", Pavement), ("road", () => RoadWorkload.Create())];

    /// <summary>
    /// All 36 terms of a second-order surface, written out, over three normal and four lognormal inputs.
    /// </summary>
    public static Problem Quadratic()
    {
        Variable[] x = SectionInputs();
        Expression[] z = Array.ConvertAll(x, v => (v - v.Distribution.Mean) / v.Distribution.StandardDeviation);
        Expression depth = z.Index()
            .Aggregate((Expression)6, (sum, term) => sum - (term.Item * (1.0 / (2 + term.Index))));
        foreach (var (i, j) in from i in Enumerable.Range(0, z.Length)
                               from j in Enumerable.Range(i,
            z.Length - i)
                               select (i, j))
        {
            depth += 0.1 * Math.Cos((7 * i) + j) * z[i] * z[j];
        }

        return Problem.FailsWhen(depth > 8)
            .WithCorrelations(Correlation.Pearson(x[0], x[1], -0.4), Correlation.Pearson(x[1], x[2], -0.3));
    }

    /// <summary>A fatigue life, over correlated normal, lognormal, Weibull and GEV inputs.</summary>
    public static Problem Mixed()
    {
        Variable h = new("h", Normal.FromMoments(150, 12)), e = new("E", Lognormal.FromMoments(3600, 720));
        Variable k = new("k", Weibull.FromMoments(1, 0.25)),
            p = new("P", GeneralizedExtremeValue.FromMoments(1, 0.15, 0.1));
        Expression strain = 3.45e-4 * p * Functions.Pow(150 / h, 1.2) * Functions.Pow(3600 / e, 0.6);
        Expression life = 1.135e-3 * k * Functions.Pow(strain, -3.291) * Functions.Pow(e, -0.854);
        return Problem.FailsWhen(life < 5e4)
            .WithCorrelations(Correlation.Pearson(h, e, 0.2), Correlation.Pearson(e, k, 0.4));
    }

    /// <summary>The mechanistic model of section SE-18.</summary>
    public static Problem Pavement()
    {
        Variable[] x = SectionInputs();
        var section = new PavementSection(
            new[] { Material.Asphalt, Material.Base, Material.Subbase, Material.Subgrade }
                .Select((material, i) => new Layer(material, i < 3 ? x[i] : null, 0.665 * x[3 + i], 0.35)),
            Tyres.TwoAtEachEnd(340, 800),
            floorDepth: 3000);
        return Problem.FailsWhen(
            new RutDepth(
                section, [new(80, 481_000), new(100, 434_000), new(120, 300_000)], temperature: 10).Total > 15);
    }

    private static Variable[] SectionInputs() =>
    [
        new("h1", Normal.FromMoments(100, 10)),
        new("h2", Normal.FromMoments(100, 15)),
        new("h3", Normal.FromMoments(150, 15)),
        new("E1", Lognormal.FromMoments(5800, 1160)),
        new("E2", Lognormal.FromMoments(200, 30)),
        new("E3", Lognormal.FromMoments(150, 22.5)),
        new("E4", Lognormal.FromMoments(140, 7)),
    ];
}
