namespace SimEngine.Benchmarks;

/// <summary>One variable against a limit: a pair of the stream, one marginal, and the tally.</summary>
public class MarginalBenchmarks : SamplingBenchmark
{
    private static readonly Dictionary<string, Distribution> Distributions = new()
    {
        ["normal"] = Normal.FromMoments(1, 0.25),
        ["lognormal"] = Lognormal.FromMoments(1, 0.25),
        ["weibull"] = Weibull.FromMoments(1, 0.25),
        ["gev"] = GeneralizedExtremeValue.FromMoments(1, 0.25, 0.1),
        ["gumbel"] = Gumbel.FromMoments(1, 0.25),
        ["gamma"] = Gamma.FromMoments(1, 0.25),
        ["exponential"] = Exponential.FromMean(1),
        ["uniform"] = Uniform.Between(1, 2),
        ["truncated"] = Normal.FromMoments(1, 0.5).Truncate(lower: 0),
    };

    public static IEnumerable<string> Names => Distributions.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Open() => Open(Problem.FailsWhen(new Variable("x", Distributions[Name]) > 1.5));

    [Benchmark(OperationsPerInvoke = Many)]
    public long Sample() => Draw(Many);
}
