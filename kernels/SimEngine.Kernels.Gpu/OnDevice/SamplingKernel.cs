using ILGPU;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>
/// A graph as a struct, which ILGPU inlines into the kernel. <see cref="Host.ModelCompiler"/> makes them.
/// </summary>
internal interface IModel
{
    /// <summary>Draws and evaluates one sample, records its quantities, and returns its margin.</summary>
    double Margin(NormalStream stream, long sample, ArrayView<double> numbers, Recorder recorder);
}

/// <summary>The samples of one launch. Each thread takes a run of consecutive ones.</summary>
internal readonly record struct Launch(NormalStream Stream, long First, long End, int RunLength, double Threshold);

/// <summary>What one thread counted, and the margin of its last sample, which the host can check.</summary>
internal readonly record struct RunCounts(int Failures, int Undefined, double LastMargin);

/// <summary>The one kernel: it draws, correlates, transforms, evaluates and tallies, and stores no sample.</summary>
internal static class SamplingKernel
{
    public static void Run<TModel>(
        Index1D thread, Launch launch, ArrayView<double> numbers, ArrayView<RunCounts> counts, Recorder recorder)
        where TModel : struct, IModel
    {
        long first = launch.First + ((long)thread.X * launch.RunLength),
            end = Math.Min(first + launch.RunLength, launch.End);
        int failures = 0, undefined = 0;
        double margin = 0;
        Recorder own = recorder.For(thread.X);
        for (long sample = first; sample < end; sample++)
        {
            margin = default(TModel).Margin(launch.Stream, sample, numbers, own);
            if (double.IsNaN(margin))
            {
                undefined++;
            }
            else if (margin < launch.Threshold)
            {
                failures++;
            }
        }

        counts[thread] = new RunCounts(failures, undefined, margin);
    }
}
