using ILGPU;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The bits of the least and greatest of some magnitudes. Zeroed memory is the empty range.</summary>
internal readonly record struct BitRange(long Lowest, long Highest)
{
    public BitRange With(long bits) => new(Highest == 0 ? bits : Math.Min(Lowest, bits), Math.Max(Highest, bits));

    public BitRange With(BitRange other) => other.Highest == 0 ? this : With(other.Lowest).With(other.Highest);
}

/// <summary>One thread's statistics of one quantity.</summary>
internal readonly record struct RunStatistics(Moments Moments, BitRange Negative, BitRange Positive, long Zeros)
{
    public RunStatistics Merge(RunStatistics later) => new(
        Moments.Merge(later.Moments),
        Negative.With(later.Negative),
        Positive.With(later.Positive),
        Zeros + later.Zeros);
}

/// <summary>Where a kernel keeps the statistics of named quantities.</summary>
/// <param name="Runs">By thread, then quantity.</param>
/// <param name="Shifts">The <see cref="MagnitudeBins.Shift"/> of each quantity's negative and positive values.</param>
/// <param name="Bins">The rings that go with those, shared by all threads.</param>
/// <param name="Quantities">The number of quantities.</param>
/// <param name="Thread">Whose statistics are recorded.</param>
internal readonly record struct Recorder(
    ArrayView<RunStatistics> Runs, ArrayView<int> Shifts, ArrayView<int> Bins, int Quantities, int Thread)
{
    public static void Record(Recorder to, int quantity, ThreadDouble lane)
    {
        double value = lane.Value;
        if (double.IsNaN(value) | double.IsInfinity(value))
        {
            return;
        }

        int slot = (to.Thread * to.Quantities) + quantity, side = (2 * quantity) + (value < 0 ? 0 : 1);
        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(value));
        RunStatistics run = to.Runs[slot];
        to.Runs[slot] = new RunStatistics(
            run.Moments.Merge(new Moments(1, value, 0, 0, 0)),
            value < 0 ? run.Negative.With(bits) : run.Negative,
            value > 0 ? run.Positive.With(bits) : run.Positive,
            run.Zeros + (bits == 0 ? 1 : 0));
        if (bits != 0)
        {
            Atomic.Add(
                ref to.Bins[(side * MagnitudeBins.Size) + (int)((bits >> to.Shifts[side]) & (MagnitudeBins.Size - 1))],
                1);
        }
    }

    /// <summary>A kernel that merges the runs of each block in order, so that the host has little to fetch.</summary>
    /// <param name="block">The block of this thread.</param>
    /// <param name="from">The runs.</param>
    /// <param name="runs">The number of runs.</param>
    /// <param name="runsInBlock">The number in a whole block.</param>
    /// <param name="blocks">By block, then quantity.</param>
    public static void Reduce(
        Index1D block, Recorder from, int runs, int runsInBlock, ArrayView<RunStatistics> blocks)
    {
        int first = block.X * runsInBlock, end = Math.Min(first + runsInBlock, runs);
        for (int quantity = 0; quantity < from.Quantities; quantity++)
        {
            RunStatistics sum = default;
            for (int run = first; run < end; run++)
            {
                sum = sum.Merge(from.Runs[(run * from.Quantities) + quantity]);
            }

            blocks[(block.X * from.Quantities) + quantity] = sum;
        }
    }

    public Recorder For(int thread) => new(Runs, Shifts, Bins, Quantities, thread);
}
