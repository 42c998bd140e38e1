using SimEngine.Kernels.Tallies;

namespace SimEngine.Benchmarks;

/// <summary>
/// A compiled sampler that goes on where it stopped, so that compilation is not timed. Figures are per sample.
/// </summary>
public abstract class SamplingBenchmark
{
    protected const int Many = 1 << 22, Few = 1 << 14;

    private Sampler? sampler;
    private SampleTally? tally;

    protected void Open(Problem problem, Device? device = null, int threads = 1, params Expression[] statistics)
    {
        sampler = (device ?? Device.Cpu).CreateSampler(MonteCarlo.JobFor(problem, statistics, seed: 1), threads);
        tally = new SampleTally(statistics.Length);
    }

    protected long Draw(int samples)
    {
        sampler!.Draw(tally!, tally!.Count, tally.Count + samples, static _ => { }, CancellationToken.None);
        return tally.Counts.Failures;
    }
}
