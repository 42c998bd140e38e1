using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Screening;

/// <summary>
/// Decides which blocks of a job are screened. That follows from the job and the block's number alone, so the share
/// that is done again is the same for any threads, ranks or interruptions.
/// </summary>
internal sealed class ScreenPlan
{
    // Compiling a screen takes about this long, by the graph's own estimate of a sample's cost. A run starts without.
    private const double NanosecondsToCompile = 2e7;

    private const double MostRedone = 0.15;

    private readonly Lazy<ScreenMaker?> maker;
    private readonly long firstScreened;

    public ScreenPlan(SamplingJob job, SimdKernel exact, VectorWidth width)
    {
        firstScreened = FirstScreened(job);
        maker = new(() => Make(job, exact, width));
    }

    /// <summary>The start of the first block that may be screened.</summary>
    public static long FirstScreened(SamplingJob job) => job.Screening switch
    {
        ScreenUse.Never => long.MaxValue,
        ScreenUse.Always => 0,
        _ => ((long)(NanosecondsToCompile / job.Tape.Nanoseconds) + job.BlockSize - 1) / job.BlockSize * job.BlockSize,
    };

    /// <summary>Whether a screen is worth using, by its trial on a job's first block.</summary>
    public static bool Pays(SamplingJob job, ScreenCounts trial) =>
        trial.Misses == 0 && trial.Redone <= MostRedone * job.BlockSize;

    /// <summary>Makes the screen ahead of its use, if the samples up to an end will need it.</summary>
    public void Prepare(long end) => _ = end > firstScreened ? maker.Value : null;

    /// <summary>Null for a block that is done in full.</summary>
    public ScreenMaker? For(long first, int samples) =>
        first >= firstScreened && NormalStream.AreUnbroken(first, samples + Tile.Singles) ? maker.Value : null;

    private static ScreenMaker? Make(SamplingJob job, SimdKernel exact, VectorWidth width)
    {
        ScreenMaker? maker = exact.Tape.HasCalls
            ? ModelScreen.For(job, exact.Tape, width)
            : SingleScreen.For(job, exact.Tape, width);
        if (maker is null || job.Screening == ScreenUse.Always)
        {
            return maker;
        }

        var trial = new BlockTally(new SampleTally(job.Quantities).Histograms);
        maker(exact.CreateWorkspace()).Run(0, job.BlockSize, trial);
        return Pays(job, trial.Screening) ? maker : null;
    }
}
