namespace SimEngine.Kernels.Gpu.Sampling;

/// <summary>Sizes launches so that each fills the device and lasts about 50 ms. No result depends on it.</summary>
/// <param name="round">The threads that give each multiprocessor one group.</param>
/// <param name="mostThreads">The threads that there is memory for.</param>
/// <param name="blockSize">A launch has whole blocks of samples.</param>
/// <param name="fixedRun">The samples of each thread, if that must not change.</param>
internal sealed class LaunchPlan(int round, int mostThreads, int blockSize, int? fixedRun)
{
    private const int ShortestRun = 4, FastestGrowth = 8;

    // A launch's totals have 32 bits.
    private const long MostSamples = 1 << 30;

    // Far below a display watchdog's two seconds, and short enough for progress and Ctrl-C.
    private static readonly TimeSpan Target = TimeSpan.FromMilliseconds(50);

    private double wanted;
    private long limit = Math.Min(MostSamples, (long)mostThreads * fixedRun ?? MostSamples);

    /// <summary>The samples of the next launch, if there are so many left.</summary>
    public long Samples
    {
        get
        {
            long ofRound = (long)round * (fixedRun ?? ShortestRun);
            long blocks = Math.Max((long)wanted / blockSize, (ofRound + blockSize - 1) / blockSize);
            return Math.Max(1, Math.Min(blocks, limit / blockSize)) * blockSize;
        }
    }

    /// <summary>The samples of each thread, in a launch of so many.</summary>
    public int RunLength(long samples) =>
        fixedRun ?? (int)Math.Max(ShortestRun, (samples + mostThreads - 1) / mostThreads);

    public void Observe(long samples, TimeSpan time)
    {
        // A launch that was cut short tells nothing of a full one, unless it took too long even so.
        if (samples >= Samples || time > Target)
        {
            wanted = Math.Min(limit, samples * Math.Min(FastestGrowth, Target / time));
        }
    }

    /// <summary>Keeps all later launches to half of one that was too large.</summary>
    public void Halve(long samples) => limit = samples / 2;
}
