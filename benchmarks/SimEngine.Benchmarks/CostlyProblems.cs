using SimEngine.Studies;

namespace SimEngine.Benchmarks;

/// <summary>
/// The usual tests of active learning (Echard, Gayton and Lemaire 2011; Schöbi, Sudret and Marelli 2017), and SE-18.
/// The references are by quadrature or conditional integration, and SE-18's from millions of samples.
/// </summary>
internal static class CostlyProblems
{
    public static (string Name, double Reference, Problem Problem)[] All { get; } =
    [
        ("Oscillator", 0.028596, Oscillator(force: Normal.FromMoments(1, 0.2))),
        ("Four branch", 0.0044573, PublicProblems.Of(
            "min(3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2), 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2), "
                + "x1 - x2 + 6/sqrt(2), x2 - x1 + 6/sqrt(2))",
            PublicProblems.Standard(2))),
        ("SE-18", 0.1698, Se18()),
        ("23-bar truss", 0.0015177, PublicProblems.Of(
            "0.12 - (36*(x5 + x10) + 100*(x6 + x9) + 140*(x7 + x8))/(x1*x3) "
                + "- sqrt(2)*(2*(x5 + x10) + 6*(x6 + x9) + 10*(x7 + x8))/(x2*x4)",
            [
                Lognormal.FromMoments(2.1e11, 2.1e10), Lognormal.FromMoments(2.1e11, 2.1e10),
                Lognormal.FromMoments(2e-3, 2e-4), Lognormal.FromMoments(1e-3, 1e-4),
                .. Enumerable.Repeat(Gumbel.FromMoments(5e4, 7500), 6),
            ])),
        ("Oscillator at 1.5e-8", 1.5144e-8, Oscillator(force: Normal.FromMoments(0.45, 0.075))),
        ("Rastrigin", 0.072979, PublicProblems.Of(
            "10 - (x1^2 - 5*cos(2*pi*x1)) - (x2^2 - 5*cos(2*pi*x2))", PublicProblems.Standard(2))),
    ];

    private static Problem Oscillator(Distribution force) => PublicProblems.Of(
        "3*x4 - abs(2*x5/(x2 + x3)*sin(sqrt((x2 + x3)/x1)*x6/2))",
        Normal.FromMoments(1, 0.05),
        Normal.FromMoments(1, 0.1),
        Normal.FromMoments(0.1, 0.01),
        Normal.FromMoments(0.5, 0.05),
        force,
        Normal.FromMoments(1, 0.2));

    private static Problem Se18()
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        Example.Find("se-18").Write(folder);
        Problem problem = Study.Load(Path.Combine(folder, "se-18.yaml")).Problem!;
        Directory.Delete(folder, recursive: true);
        return problem;
    }
}
