using MathNet.Numerics.Random;
using ScalarNormal = MathNet.Numerics.Distributions.Normal;

namespace SimEngine.Benchmarks;

/// <summary>
/// Lognormal resistance against lognormal load: the loop that one would write with Math.NET, and SimEngine.
/// </summary>
public class BaselineBenchmarks : SamplingBenchmark
{
    private readonly Lognormal resistance = Lognormal.FromMoments(200, 20), load = Lognormal.FromMoments(100, 25);
    private readonly Random source = new MersenneTwister(1, threadSafe: false);

    [GlobalSetup(Target = nameof(SimEngine))]
    public void Open() => Open(Problem.FailsWhen(new Variable("R", resistance) <= new Variable("S", load)));

    [GlobalSetup(Target = nameof(WithStatistics))]
    public void OpenWithStatistics()
    {
        Variable r = new("R", resistance), s = new("S", load);
        Open(Problem.FailsWhen(r <= s), statistics: r / s);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Many)]
    public long MathNetLoop()
    {
        long failures = 0;
        for (int i = 0; i < Many; i++)
        {
            double r = Math.Exp(ScalarNormal.Sample(source, resistance.LogMean, resistance.LogStandardDeviation));
            failures += r <= Math.Exp(ScalarNormal.Sample(source, load.LogMean, load.LogStandardDeviation)) ? 1 : 0;
        }

        return failures;
    }

    [Benchmark(OperationsPerInvoke = Many)]
    public long SimEngine() => Draw(Many);

    [Benchmark(OperationsPerInvoke = Many)]
    public long WithStatistics() => Draw(Many);
}
