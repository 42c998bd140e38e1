using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Tallies;

/// <summary>When a device may settle samples roughly, and do only the doubtful ones in full.</summary>
internal enum ScreenUse
{
    WhereItPays,
    Never,

    /// <summary>From the first sample, whatever it costs. This is for tests.</summary>
    Always,
}

/// <summary>What a sampler is to draw and tally.</summary>
/// <param name="Tape">
/// From standard normal inputs to the margin, followed by the quantities to keep statistics of.
/// </param>
/// <param name="Inputs">The number of inputs.</param>
/// <param name="Threshold">A margin below this fails.</param>
/// <param name="Stream">The source of the inputs.</param>
internal sealed record SamplingJob(Tape Tape, int Inputs, double Threshold, NormalStream Stream)
{
    public ScreenUse Screening { get; init; }

    public int Quantities => Tape.Outputs.Length - 1;

    /// <summary>
    /// Samples that one thread takes at a time: a few milliseconds of work at most, for built-in models.
    /// </summary>
    public int BlockSize => Tape.HasCalls ? Tile.Size : 128 * Tile.Size;
}

/// <summary>Runs a job on one device.</summary>
internal abstract class Sampler(SamplingJob job)
{
    /// <summary>The fewest blocks that keep the device busy.</summary>
    public abstract int Width { get; }

    protected SamplingJob Job => job;

    /// <summary>
    /// Adds the samples from the start of a block up to some number to a tally, reporting the number reached. If it is
    /// cancelled, it stops early but leaves no gap.
    /// </summary>
    public abstract void Draw(
        SampleTally tally, long first, long end, Action<long> progress, CancellationToken cancellation);
}
