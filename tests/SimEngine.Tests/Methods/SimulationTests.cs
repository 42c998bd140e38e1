using SimEngine.Kernels.Random;
using SimEngine.Sampling;

namespace SimEngine.Tests.Methods;

/// <summary>The simulations other than plain Monte Carlo, systems, and auto.</summary>
public class SimulationTests
{
    private static readonly Variable[] X = [Standard("a"), Standard("b"), Standard("c")];

    private static readonly Dictionary<string, IMethod<SimulationResult>> Methods = new()
    {
        ["importance"] = new ImportanceSampling { Samples = 20_000 },
        ["subset"] = new SubsetSimulation { SamplesPerLevel = 2000 },
        ["latin"] = new LatinHypercube { Samples = 100_000 },
        ["sobol"] = new SobolSampling { Samples = 100_000 },
        ["auto"] = new Auto { TargetCoefficientOfVariation = 0.03, Budget = 10_000_000 },
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_solves_systems_and_functions_and_repeats_on_any_threads(string name)
    {
        Problem series = Problem.FailsWhenAny(
            ("first", X[0] > 2), ("second", Expression.FromFunction(v => 1e6 * v[0], X[1]) <= -2.2e6));
        Problem parallel = Problem.FailsWhenAll(("first", X[0] > 0), ("second", X[1] > 0))
            .WithCorrelations(Correlation.Pearson(X[0], X[1], -0.9));
        Close(Phi(-2.2), series.Modes["second"].Solve(Methods[name]));
        Close(0.25 + (Math.Asin(-0.9) / (2 * Math.PI)), parallel.Solve(Methods[name]));
        Close(Phi(1.5), Problem.FailsWhen(X[0] + X[1] < 1.5 * Math.Sqrt(2)).Solve(Methods[name]));

        SimulationResult[] results =
            [.. new[] { 1, 5 }.Select(threads => series.Solve(Methods[name], new RunOptions { Threads = threads }))];
        Close(1 - (Phi(2) * Phi(2.2)), results[0]);
        Assert.Equal(results[0].ConfidenceInterval, results[1].ConfidenceInterval);
        Assert.NotEqual(
            results[0].ConfidenceInterval, series.Solve(Methods[name], new RunOptions { Seed = 2 }).ConfidenceInterval);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_counts_undefined_samples_against_the_design_and_can_be_interrupted(string name)
    {
        SimulationResult result = Problem.FailsWhen(Functions.Sqrt(X[0] + 2) > 2.2).Solve(Methods[name]);
        Assert.False(result.IsSound);
        Assert.Contains("undefined-samples", CodesOf(result));
        Assert.False(Problem.FailsWhen(X[0] > 2)
            .Solve(Methods[name], new RunOptions { Cancellation = new(canceled: true) }).IsSound);
    }

    /// <summary>Of 60 intervals, fewer than 49 hold the truth once in 20,000 if their coverage is 95%.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Intervals_cover_the_truth_and_are_no_wider_than_the_scatter(string name)
    {
        Problem problem = Problem.FailsWhen(Functions.Abs(X[0] + X[1]) > 2.7 * Math.Sqrt(2));
        SimulationResult[] results = [.. Enumerable.Range(1, 60)
            .Select(seed => problem.Solve(Methods[name], new RunOptions { Seed = (ulong)seed }))];
        double exact = 2 * Phi(-2.7);
        Assert.InRange(
            results.Count(r => r.ConfidenceInterval.Lower <= exact && exact <= r.ConfidenceInterval.Upper), 49, 60);
        Near(1, Math.Sqrt(
            results.Average(r => Math.Pow(
                (r.FailureProbability!.Value - exact) / (exact * r.CoefficientOfVariation!.Value),
                2))), StandardErrors / Math.Sqrt(120));
    }

    [SlowTheory]
    [InlineData("a + b + c > 6*sqrt(3)", 6, 1)]
    [InlineData("max(abs(a), 10*(abs(b) - 5.5) + 5.5) > 5.5", 5.5, 4)]
    [InlineData("if(a <= 5.3, 9 - a, -1) < 0", 5.3, 1)]
    [InlineData("max(a - 4.4, 0) > 0", 4.4, 1)]
    [InlineData("if(a > 7, -1, 1) < 0", 7, 1)]
    public void Auto_reaches_and_confirms_a_rare_failure(string failure, double distance, int regions)
    {
        AutoResult result = Problem.FailsWhen(Condition.Parse(failure, X))
            .Solve(new Auto { TargetCoefficientOfVariation = 0.02, Budget = 100_000_000 });
        Close(regions * Phi(-distance), result);
        Assert.InRange(result.CoefficientOfVariation!.Value, 0, 0.02);
        Assert.Contains(result.Steps, step => step.Role == AutoRole.Confirmation);
    }

    [Theory]
    [InlineData("a > 5", 2000, "precision-not-reached")]
    [InlineData("a^2 < -1", 1_000_000, "one-outcome")]
    [InlineData("a > 15", 5_000_000, "unconfirmed")]
    public void Auto_says_when_it_cannot_vouch_for_an_answer(string failure, long budget, string code)
    {
        AutoResult result = Problem.FailsWhen(Condition.Parse(failure, X)).Solve(new Auto { Budget = budget });
        Assert.False(result.IsSound);
        Assert.Contains(code, CodesOf(result));
    }

    [Fact]
    public void Auto_does_not_trust_a_search_that_missed_the_main_region()
    {
        // On a function the search is local, and finds only the region at 5.5.
        Problem problem = Problem.FailsWhen(
            Expression.FromFunction(v => Math.Min(5.5 - v[0], 1.5 * (4.5 - v[1])), X[0], X[1]) < 0);
        AutoResult result = problem.Solve(new Auto { Budget = 2_000_000 });
        Close(Phi(-5.5) + Phi(-4.5), result);
    }

    [Fact]
    public void Auto_does_not_overrule_its_pilot()
    {
        // A thin slab that neither the search nor the margin leads to holds a hundred times the rest of the
        // probability.
        Expression margin = Expression.FromFunction(
            v => Math.Abs(v[1] - 0.3) < 4e-5 && v[0] < 1 ? -1 : 5 - v[0], X[0], X[1]);
        AutoResult result = Problem.FailsWhen(margin < 0)
            .Solve(new Auto { Budget = 10_000_000, TargetCoefficientOfVariation = 0.02 });
        Assert.False(result.IsSound);

        // The slab holds 2.6e-5, and the rest 2.9e-7.
        Assert.InRange(result.FailureProbability!.Value, 5e-6, 1e-4);
    }

    [Fact]
    public void A_strict_mode_does_not_fail_on_its_limit() => Assert.Equal(
        Problem.FailsWhen(X[1] >= 1).Solve(new MonteCarlo { Samples = 1000, Statistics = [X[0]] }).Failures,
        Problem.FailsWhenAny(("never", Functions.Max(X[0], 0) < 0), ("often", Functions.Min(X[1], 1) >= 1))
            .Solve(new MonteCarlo { Samples = 1000 }).Failures);

    [Fact]
    public void Even_points_have_one_point_in_every_stratum()
    {
        var key = new Words(11, 22, 33, 44);
        Assert.Equal(
            Enumerable.Range(0, 1000), Points(1000, EvenPoints.Latin(1000, key)).Select(x => (int)(1000 * x)).Order());
        Assert.All([0, 1, 2, 7, 150], j => Assert.Equal(
            Enumerable.Range(0, 1024), Points(1024, EvenPoints.Sobol(j, key)).Select(x => (int)(1024 * x)).Order()));

        // The first two of Sobol's coordinates have one point in every box of area 1/1024.
        var pairs = Points(1024, EvenPoints.Sobol(0, key))
            .Zip(Points(1024, EvenPoints.Sobol(1, new Words(5, 6, 7, 8))));
        Assert.All(Enumerable.Range(0, 11), bits => Assert.Equal(
            1024, pairs.DistinctBy(p => ((int)(p.First * (1 << bits)), (int)(p.Second * (1024 >> bits)))).Count()));

        static IEnumerable<double> Points(int count, Func<uint, double> coordinate) =>
            Enumerable.Range(0, count).Select(i => coordinate((uint)i));
    }

    [Fact]
    public void Sobol_indices_of_the_Ishigami_function_match_its_closed_form()
    {
        Variable[] x = [.. "xyz".Select(name => new Variable($"{name}", Uniform.Between(-Math.PI, Math.PI)))];
        Problem problem = Problem.FailsWhen(Condition.Parse("1e6 + sin(x) + 7*sin(y)^2 + 0.1*z^4*sin(x) < 0", x));
        var indices = SobolIndices.Estimate(problem, samples: 200_000);
        double first = Math.Pow(1 + (0.02 * Math.Pow(Math.PI, 4)), 2) / 2, second = 49 / 8.0,
            both = 0.01 * Math.Pow(Math.PI, 8) * 8 / 225;
        foreach (var (variable, alone, total) in new[] { (x[0], first, first + both), (x[1], second, second),
            (x[2], 0, both) })
        {
            Within(alone / (first + second + both), indices.FirstOrder[variable]);
            Within(total / (first + second + both), indices.Total[variable]);
        }

        static void Within(double exact, SobolIndex index) =>
            Near(exact, index.Value, Math.Min(
                0.02, StandardErrors * (index.ConfidenceInterval.Upper - index.Value) / 2));
    }

    internal static void Close(double exact, SimulationResult result)
    {
        Assert.True(result.IsSound, string.Join(' ', result.Warnings));
        Assert.InRange(result.CoefficientOfVariation!.Value, 0, 0.1);
        NearRelative(exact, result.FailureProbability, StandardErrors * result.CoefficientOfVariation.Value);
    }
}
