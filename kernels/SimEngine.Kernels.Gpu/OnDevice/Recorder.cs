using ILGPU;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The bits of the least and greatest of some magnitudes. Zeroed memory is the empty range.</summary>
internal readonly record struct BitRange(long Lowest, long Highest)
{
    public BitRange With(long bits) => new(Highest == 0 ? bits : Math.Min(Lowest, bits), Math.Max(Highest, bits));
}

/// <summary>One thread's statistics of one quantity.</summary>
internal readonly record struct RunStatistics(Moments Moments, BitRange Negative, BitRange Positive, long Zeros);

/// <summary>Where a kernel keeps the statistics of named quantities.</summary>
/// <param name="Runs">By thread, then quantity.</param>
/// <param name="Shifts">The <see cref="MagnitudeBins.Shift"/> of each quantity's negative and positive values.</param>
/// <param name="Bins">The rings that go with those, shared by all threads.</param>
/// <param name="Quantities">The number of quantities.</param>
/// <param name="Thread">Whose statistics are recorded.</param>
internal readonly record struct Recorder(
    ArrayView<RunStatistics> Runs, ArrayView<int> Shifts, ArrayView<int> Bins, int Quantities, int Thread)
{
    public static void Record(Recorder to, int quantity, double value)
    {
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

    public Recorder For(int thread) => new(Runs, Shifts, Bins, Quantities, thread);
}
