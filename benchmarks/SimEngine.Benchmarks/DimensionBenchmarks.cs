namespace SimEngine.Benchmarks;

/// <summary>A sum of independent lognormal inputs. The time should grow in proportion to their number.</summary>
public class DimensionBenchmarks : SamplingBenchmark
{
    [Params(10, 20, 50, 100)]
    public int Inputs { get; set; }

    [GlobalSetup]
    public void Open() => Open(Problem.FailsWhen(
        Enumerable.Range(0, Inputs).Select(Expression (i) => new Variable($"x{i}", Lognormal.FromMoments(1, 0.2)))
            .Aggregate((a, b) => a + b) > 1.1 * Inputs));

    [Benchmark(OperationsPerInvoke = Many / 8)]
    public long Sample() => Draw(Many / 8);
}
