using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Tests.Methods;

/// <summary>Auto on failure that the margin does not lead to.</summary>
public class RegionTests
{
    [Theory]
    [InlineData("rare switch")]
    [InlineData("window")]
    [InlineData("two switches at once")]
    [InlineData("side undefined elsewhere")]
    [InlineData("core")]
    [InlineData("shell")]
    [InlineData("many modes")]
    [InlineData("skewed")]
    public void Auto_finds_it_and_confirms_it_by_another_method(string name)
    {
        var (problem, exact) = HardProblems.Named(name);
        AutoResult result = problem.Solve(new Auto { TargetCoefficientOfVariation = 0.03, Budget = 20_000_000 });
        SimulationTests.Close(exact, result);
        string answered = result.Steps.Single(step => step.Role == AutoRole.Answer).Method;
        Assert.Contains(result.Steps, step => step.Role == AutoRole.Confirmation && step.Method != answered);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(5000)]
    [InlineData(40_000)]
    public void Auto_never_overspends_its_budget(long budget) => Assert.All(
        new Func<double[], double>[] { x => 5 - x.Sum(Math.Abs), x => 9 - x[0], x => 2 + Math.Sin(9 * x[0] * x[1]) },
        margin =>
        {
            long runs = 0;
            Expression model = Expression.FromFunction(
                x => margin(x.ToArray()) + (0 * Interlocked.Increment(ref runs)),
                Enumerable.Range(1, 30).Select(i => (Expression)Standard($"x{i}") / 2));
            AutoResult result = Problem.FailsWhen(model < 0).Solve(new Auto { Budget = budget });
            Assert.InRange(runs, 1, budget);
            Assert.Equal(runs, result.Evaluations);
        });

    [Fact]
    public void Where_failure_is_nearly_certain_auto_makes_the_reliability_precise()
    {
        AutoResult result = Problem.FailsWhen(Standard("x") < 4)
            .Solve(new Auto { TargetCoefficientOfVariation = 0.05, Budget = 50_000_000 });
        NearRelative(Phi(-4), result.Reliability, StandardErrors * 0.05);

        // Ten survivors would leave the interval wider than the reliability itself.
        Assert.InRange(result.ConfidenceInterval.Upper - result.ConfidenceInterval.Lower, 0, Phi(-4) / 2);
    }

    [Fact]
    public void Auto_says_when_it_could_not_search_every_branch()
    {
        Problem problem = HardProblems.Named("many modes").Problem;
        Assert.Contains("regions-not-searched", CodesOf(problem.Solve(new Auto { Budget = 50_000 })));
    }

    [Fact]
    public void A_rough_estimate_that_is_far_higher_is_the_headline_though_two_precise_ones_agree()
    {
        var evidence = new Evidence(target: 0.01, budget: 1_000_000);
        evidence.Add("monte-carlo", Estimate(1e-6, variation: 0.3));
        SimulationResult low = evidence.Add(Evidence.Weighted, Estimate(2e-8, variation: 0.01));
        evidence.Add(Evidence.Subset, Estimate(2e-8, variation: 0.015));
        AutoResult result = evidence.Conclude(low, Caveats.None);
        Assert.Equal((1e-6, false), (result.FailureProbability, result.IsSound));

        static SimulationResult Estimate(double p, double variation) =>
            SimulationResult.From(p, variation * p, freedom: 1000, rareIsSafe: false, evaluations: 1000, Caveats.None);
    }

    // Weights are the standard normal density over the mixture's, so over the mixture they average 1.
    [Fact]
    public void A_mixture_with_shapes_draws_from_the_density_that_it_weighs_by()
    {
        const int Samples = 800 * Tile.Size;
        var shape = new Shape(active: [0, 2], spread: 0.3, axes: [([0.6, 0.8], 1.5)]);
        var mixture = new Mixture([new([1, 0, -1], 3, shape), new([0, 2, 0], 1)]);
        var inputs = new Tape(Enumerable.Range(0, 4).Select(Node.Input));
        Workspace tile = new SimdKernel(inputs, 4, VectorWidths.Widest).CreateWorkspace();
        double[] weights = new double[Samples];
        for (int first = 0; first < Samples; first += Tile.Size)
        {
            tile.Draw(Streams.Search.Of(5), first);
            mixture.Place(tile, Tile.Size);
            mixture.Weigh([.. tile.Input(0), .. tile.Input(1), .. tile.Input(2)], Tile.Size, weights.AsSpan(first));
        }

        Near(1, weights.Average(), StandardErrors * Math.Sqrt((Vectors.Dot(weights, weights) / Samples - 1) / Samples));
    }
}
