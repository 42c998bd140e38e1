using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Tallies;

/// <summary>What a sampler is to draw and tally.</summary>
/// <param name="Tape">
/// From standard normal inputs to the margin, followed by the quantities to keep statistics of.
/// </param>
/// <param name="Inputs">The number of inputs.</param>
/// <param name="Threshold">A margin below this fails.</param>
/// <param name="Stream">The source of the inputs.</param>
internal sealed record SamplingJob(Tape Tape, int Inputs, double Threshold, NormalStream Stream)
{
    public int Quantities => Tape.Outputs.Length - 1;

    /// <summary>
    /// Samples that one thread takes at a time: a few milliseconds of work at most, for built-in models.
    /// </summary>
    public int BlockSize => Tape.HasCalls ? Tile.Size : 128 * Tile.Size;
}

/// <summary>Runs a job on one device. Its tallies always cover samples 0 to n - 1, with no gaps.</summary>
internal abstract class Sampler(SamplingJob job) : IDisposable
{
    public Counts Counts { get; protected set; }

    /// <summary>The moments of each quantity.</summary>
    public Moments[] Moments { get; } = new Moments[job.Quantities];

    protected SamplingJob Job => job;

    /// <summary>Draws until there are so many samples in all, or until cancelled, reporting the number drawn.</summary>
    public abstract void RunTo(long samples, Action<long> progress, CancellationToken cancellation);

    public abstract FineHistogram Histogram(int quantity);

    public virtual void Dispose()
    {
    }
}
