using ILGPU;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Screening;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>
/// A graph as a struct, which ILGPU inlines into the kernel. <see cref="Compiling.GraphCompiler{T}"/> makes them.
/// </summary>
internal interface IModel<T>
    where T : unmanaged
{
    /// <summary>Draws and evaluates one sample, records its quantities, and returns its margin.</summary>
    T Margin(ArrayView<T> numbers, NormalStream stream, long sample, Recorder recorder);
}

/// <summary>The samples of one launch. Each thread takes a run of consecutive ones.</summary>
internal readonly record struct Launch(NormalStream Stream, long First, long End, int RunLength, double Threshold)
{
    /// <summary>With this run length, each thread does again one sample that the screen has listed.</summary>
    public const int Listed = 0;

    public int Threads => (int)(RunLength == Listed ? End - First : (End - First + RunLength - 1) / RunLength);
}

/// <summary>A sample and its margin.</summary>
internal readonly record struct Entry(long Sample, double Margin);

/// <summary>Where a launch's totals are, in their buffer.</summary>
internal static class Totals
{
    public const int Failures = 0, Undefined = 1, Listed = 2, Misses = 3, Count = 4;
}

/// <summary>The kernels of Monte Carlo. They draw, correlate, transform, evaluate and tally, all in one.</summary>
internal static class SamplingKernel
{
    // The screen lists one sample in so many, even if it is sure of it.
    private const int CheckedEvery = 2048;

    /// <summary>In doubles. Each thread leaves its last sample as its entry, which the host can check.</summary>
    public static void Run<TModel>(
        Index1D thread,
        Launch launch,
        ArrayView<ThreadDouble> numbers,
        ArrayView<Entry> entries,
        ArrayView<int> totals,
        Band band,
        Recorder recorder)
        where TModel : struct, IModel<ThreadDouble>
    {
        bool isListed = launch.RunLength == Launch.Listed;
        long first = isListed ? entries[thread].Sample : launch.First + ((long)thread.X * launch.RunLength);
        long end = isListed ? first + 1 : Math.Min(first + launch.RunLength, launch.End);
        int failures = 0, undefined = 0;
        double margin = 0;
        Recorder own = recorder.For(thread.X);
        for (long sample = first; sample < end; sample++)
        {
            margin = default(TModel).Margin(numbers, launch.Stream, sample, own).Value;
            if (double.IsNaN(margin))
            {
                undefined++;
            }
            else if (margin < launch.Threshold)
            {
                failures++;
            }
        }

        Add(totals, Totals.Failures, failures);
        Add(totals, Totals.Undefined, undefined);
        Add(totals, Totals.Misses, isListed && band.IsMissed(entries[thread].Margin, margin) ? 1 : 0);
        entries[thread] = new(end - 1, margin);
    }

    /// <summary>In singles. It counts the samples that surely fail, and lists those that need the doubles.</summary>
    public static void Screen<TModel>(
        Index1D thread,
        Launch launch,
        ArrayView<ThreadSingle> numbers,
        ArrayView<Entry> entries,
        ArrayView<int> totals,
        float edge)
        where TModel : struct, IModel<ThreadSingle>
    {
        long first = launch.First + ((long)thread.X * launch.RunLength);
        long end = Math.Min(first + launch.RunLength, launch.End);
        int failures = 0;
        for (long sample = first; sample < end; sample++)
        {
            ThreadSingle margin = default(TModel).Margin(numbers, launch.Stream, sample, default);
            bool isSure = !ThreadSingle.IsNaN(margin) && ThreadSingle.IsLess(new(edge), ThreadSingle.Abs(margin));
            if (isSure && (sample & (CheckedEvery - 1)) != 0)
            {
                failures += ThreadSingle.IsLess(margin, 0) ? 1 : 0;
            }
            else if (Atomic.Add(ref totals[Totals.Listed], 1) is var place && place < entries.Length)
            {
                entries[place] = new(sample, ThreadSingle.ToDouble(margin));
            }
        }

        Add(totals, Totals.Failures, failures);
    }

    private static void Add(ArrayView<int> totals, int which, int count)
    {
        if (count > 0)
        {
            Atomic.Add(ref totals[which], count);
        }
    }
}
