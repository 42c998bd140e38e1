using SimEngine.Kernels;
using SimEngine.Kernels.Lanes;
using SimEngine.Numerics;

namespace SimEngine.Tests.Methods;

public class MonteCarloTests
{
    private static readonly Variable X = Standard("x");

    [Fact]
    public void Correlated_lognormals_give_their_closed_form()
    {
        // ln R - ln S is normal, with mean ln 5 and variance 2 ln 2 - 2 ln 1.5.
        Variable r = new("R", Lognormal.FromMoments(5, 5)), s = new("S", Lognormal.FromMoments(1, 1));
        Problem problem = Problem.FailsWhen(r <= s).WithCorrelations(Correlation.Pearson(r, s, 0.5));
        NearProbability(
            Phi(-Math.Log(5) / Math.Sqrt(2 * Math.Log(2 / 1.5))),
            problem.Solve(new MonteCarlo { Samples = 20_000_000 }));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.002)]
    public void Nothing_depends_on_the_threads_or_the_vector_width(double? target)
    {
        Variable a = new("a", Weibull.FromMoments(3, 1)), b = new("b", Gumbel.FromMoments(2, 1)),
            c = new("c", Gamma.FromMoments(1, 0.5));
        Expression margin = Functions.Pow(a, c) - (b * Functions.Sin(X)) + Functions.Ln(b);
        Problem problem = Problem.FailsWhen(margin < 2).WithCorrelations(Correlation.Pearson(a, b, 0.4));
        var results = from width in VectorWidths.Supported
                      from threads in new[] { 1, 2, 7 }
                      let method = new MonteCarlo
                      {
                          Samples = target is null
                          ? 300_007
                          : null,
                          TargetCoefficientOfVariation = target,
                          Statistics = [margin]
                      }
                      let result = problem.Solve(
                          method, new RunOptions { Threads = threads, Device = new CpuDevice(width) })
                      let statistics = result.Statistics[margin]
                      select (result.Samples, result.Failures, result.Undefined, statistics.Mean,
                          statistics.ExcessKurtosis, statistics.Quantile(0.9));
        Assert.True(Assert.Single(results.Distinct()) is { Failures: > 0, Undefined: > 0 });
    }

    [Fact]
    public void The_seed_changes_the_samples() => Assert.NotEqual(
        Problem.FailsWhen(X > 0).Solve(new MonteCarlo()).Failures, Problem.FailsWhen(X > 0)
            .Solve(new MonteCarlo(), new RunOptions { Seed = 2 }).Failures);

    [Fact]
    public void Counts_pass_two_to_the_32nd_and_the_tail_is_right_at_six_standard_deviations()
    {
        const long Samples = (1L << 32) + 100_000_003;
        Expression largest = Functions.Max(Functions.Abs(X), Functions.Abs(Standard("y")));

        // One run gives two counts: beyond 6 is "safe", and from 5 to 6 is "undefined".
        Expression margin = Functions.If(largest > 6, 1, Functions.If(largest > 5, double.NaN, -1));
        MonteCarloResult result = Problem.FailsWhen(margin < 0).Solve(new MonteCarlo { Samples = Samples });
        double beyondSix = 4 * Phi(-6) * Samples, fiveToSix = (4 * Phi(-5) * Samples) - beyondSix;
        Assert.Equal(Samples, result.Samples);
        Assert.True(result.Failures > uint.MaxValue);
        Near(fiveToSix, result.Undefined, StandardErrors * Math.Sqrt(fiveToSix));

        // 17.3 are expected. A Poisson count falls outside this range once in 50,000.
        Assert.InRange(Samples - result.Failures - result.Undefined, 3, 37);
    }

    [Fact]
    public void Memory_does_not_grow_with_the_samples()
    {
        Problem problem = Problem.FailsWhen(X > 2);
        Allocated(1000);
        Assert.InRange(Allocated(20_000_000) - Allocated(100_000), long.MinValue, 2_000_000);

        long Allocated(long samples)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            problem.Solve(new MonteCarlo { Samples = samples }, new RunOptions { Threads = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void A_target_stops_the_run_soon_after_it_is_met_or_says_that_it_was_not()
    {
        MonteCarloResult met = Problem.FailsWhen(X > 3).Solve(new MonteCarlo { TargetCoefficientOfVariation = 0.01 });
        Assert.True(met.IsSound);
        Assert.InRange(met.CoefficientOfVariation!.Value, 0.009, 0.01);
        NearProbability(Phi(-3), met);

        MonteCarloResult missed = Problem.FailsWhen(X > 3)
            .Solve(new MonteCarlo { TargetCoefficientOfVariation = 0.01, Samples = 100_000 });
        Assert.Equal((100_000, false), (missed.Samples, missed.IsSound));
    }

    /// <summary>From bisection on the binomial sum in 40-digit arithmetic.</summary>
    [Theory]
    [InlineData(1, 10, 0.002528578544461785, 0.4450161170281954)]
    [InlineData(5, 10, 0.1870860284473985, 0.8129139715526015)]
    [InlineData(9, 10, 0.5549838829718046, 0.9974714214555382)]
    [InlineData(3, 1000000000000, 6.186721228960286e-13, 8.767273069717044e-12)]
    [InlineData(250, 10000, 0.02202896735328076, 0.02825185738592323)]
    [InlineData(20000, 5000000000, 3.944753628693919e-6, 4.055826612373408e-6)]
    public void The_interval_is_Clopper_and_Pearsons(long failures, long samples, double lower, double upper)
    {
        NearRelative(lower, ClopperPearson.Lower(failures, samples), 1e-11);
        NearRelative(upper, ClopperPearson.Upper(failures, samples), 1e-11);
    }

    [Fact]
    public void With_no_failures_there_is_an_interval_and_no_index()
    {
        MonteCarloResult result = Problem.FailsWhen(X > 7).Solve(new MonteCarlo { Samples = 100_000 });
        Assert.Null(result.ReliabilityIndex);
        Assert.Equal(0, result.ConfidenceInterval.Lower);
        NearRelative(1 - Math.Pow(0.025, 1e-5), result.ConfidenceInterval.Upper, 1e-10);
        Assert.Equal(["one-outcome"], CodesOf(result));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(4.2, true)]
    public void Undefined_samples_are_never_safe_and_many_make_the_result_unsound(double shift, bool sound)
    {
        MonteCarloResult result = Problem.FailsWhen(Functions.Max(Functions.Sqrt(X + shift), 0) <= Math.Sqrt(shift - 1))
            .Solve(new MonteCarlo());
        Near(1e6 * Phi(-shift), result.Undefined, StandardErrors * Math.Sqrt(1e6 * Phi(-shift)));
        NearProbability(Phi(-1), result);
        Assert.True(result.ConfidenceInterval.Lower < result.Failures / 1e6);
        Assert.Equal(sound, result.IsSound);
        Assert.Equal(["undefined-samples"], CodesOf(result));
    }

    [Fact]
    public void An_interrupted_run_is_exactly_a_shorter_one()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions
        {
            Threads = 3,
            Cancellation = stop.Token,
            Progress = new DirectProgress(
            _ => stop.Cancel())
        };
        MonteCarloResult partial = Problem.FailsWhen(X > 1)
            .Solve(new MonteCarlo { Samples = 1_000_000_000_000 }, options);
        Assert.False(partial.IsSound);
        Assert.Equal(
            Problem.FailsWhen(X > 1).Solve(new MonteCarlo { Samples = partial.Samples }).Failures, partial.Failures);
    }
}
