using SimEngine.Numerics;

namespace SimEngine.Benchmarks;

/// <summary>
/// How often each method's 95% interval holds the exact answer, over many seeds. It prints a Markdown table.
/// </summary>
internal static class Coverage
{
    public static void Report(int seeds, string[] only)
    {
        Variable[] x = [.. Enumerable.Range(1, 3).Select(i => new Variable($"x{i}", Normal.FromMoments(0, 1)))];
        Variable[] waits = [.. Enumerable.Range(1, 5).Select(i => new Variable($"w{i}", Exponential.FromMean(1)))];
        Variable r = new("R", Lognormal.FromMoments(200, 20)), s = new("S", Lognormal.FromMoments(100, 25));
        (string Name, Problem Problem, double Exact)[] problems =
        [
            ("R ≤ S", Problem.FailsWhen(r <= s), Tail(
                (Math.Log(2) + (Math.Log(1.0625 / 1.01) / 2)) / Math.Sqrt(Math.Log(1.01 * 1.0625)))),
            ("Series", Problem.FailsWhenAny(("a", x[0] > 3), ("b", x[1] > 3.2), ("c", x[2] < -3.4)),
                1 - (Tail(-3) * Tail(-3.2) * Tail(-3.4))),
            ("Parallel", Problem.FailsWhenAll(("a", x[0] > 2), ("b", x[1] > 1.5)), Tail(2) * Tail(1.5)),
            ("Sum", Problem.FailsWhen(waits.Aggregate((Expression)0, (a, b) => a + b) > 15),
                Math.Exp(-15) * (1 + 15 + (225 / 2.0) + (3375 / 6.0) + (50625 / 24.0))),
            ("Rare", Problem.FailsWhen(Functions.Abs(x[0] + x[1]) > 5 * Math.Sqrt(2)), 2 * Tail(5)),
        ];
        (string Name, IMethod<SimulationResult> Method, Func<Problem, double, bool> Applies)[] methods =
        [
            ("`monte-carlo`, target 5%", new MonteCarlo { TargetCoefficientOfVariation = 0.05 }, Common),
            ("`latin-hypercube`, 250,000", new LatinHypercube { Samples = 250_000 }, Common),
            ("`sobol-sampling`, 262,144", new SobolSampling { Samples = 1 << 18 }, Common),
            ("`importance-sampling`, 10,000", new ImportanceSampling { Samples = 10_000 }, (_, _) => true),
            ("`subset-simulation`, 20 × 2,000 a level", new SubsetSimulation { SamplesPerLevel = 2000 }, (_, _) =>
                true),
            ("`corrected`, 2,000 runs", new CorrectedSurface(), (problem, exact) => problem.Modes.Count == 0
                && exact > 1e-5),
            ("`auto`, target 5%", new Auto { TargetCoefficientOfVariation = 0.05, Budget = 20_000_000 }, (_, _) =>
                true),
        ];
        Console.WriteLine(
            $"| Method | {string.Join(" | ", problems.Select(p => p.Name))} "
            + $"|\n|---|{string.Concat(problems.Select(_ => "---|"))}");
        foreach (var (name, method, applies) in methods.Where(m => only.Length == 0 || only.Any(m.Name.Contains)))
        {
            var cells = problems.Select(
                p => applies(p.Problem, p.Exact) ? Measure(p.Problem, method, p.Exact, seeds) : "");
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine($"\nSobol indices of x1 + 2 x2 + x1 x3: {MeasureIndices(x, seeds)}");
    }

    // Results that are marked as not sound are counted too, and their number is given.
    private static string Measure(Problem problem, IMethod<SimulationResult> method, double exact, int seeds)
    {
        SimulationResult[] results = [.. Runs(seeds).Select(options => problem.Solve(method, options))];
        int unsound = results.Count(result => !result.IsSound);
        return Share(results.Select(result => Holds(result.ConfidenceInterval, exact)))
            + (unsound > 0 ? $" ({unsound} not sound)" : "");
    }

    private static string MeasureIndices(Variable[] x, int seeds)
    {
        Problem problem = Problem.FailsWhen(x[0] + (2 * x[1]) + (x[0] * x[2]) > 0);
        SobolIndices[] results =
            [.. Runs(seeds).Select(options => SobolIndices.Estimate(problem, samples: 5000, options: options))];
        double[] first = [1 / 6.0, 4 / 6.0, 0], total = [2 / 6.0, 4 / 6.0, 1 / 6.0];
        return $"first-order {Covered(r => r.FirstOrder, first)}, total {Covered(r => r.Total, total)}";

        string Covered(Func<SobolIndices, IReadOnlyDictionary<Variable, SobolIndex>> of, double[] exact) =>
            Share(results.SelectMany(r => x.Select((v, i) => Holds(of(r)[v].ConfidenceInterval, exact[i]))));
    }

    private static ParallelQuery<RunOptions> Runs(int seeds) =>
        ParallelEnumerable.Range(1, seeds).Select(seed => new RunOptions { Seed = (ulong)seed, Threads = 1 });

    private static bool Common(Problem _, double exact) => exact > 1e-5;

    private static bool Holds(Interval interval, double exact) => interval.Lower <= exact && exact <= interval.Upper;

    private static string Share(IEnumerable<bool> held) => $"{held.Average(yes => yes ? 100.0 : 0).ShowDecimals(1)}%";

    private static double Tail(double z) => StandardNormal.Cdf(-z);
}
