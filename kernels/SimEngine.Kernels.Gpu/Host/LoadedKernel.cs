using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>What one launch brought back, by thread.</summary>
internal sealed record LaunchResult(RunCounts[] Counts, RunStatistics[] Statistics, int[] Bins);

/// <summary>
/// A job's kernel and buffers on a device. It has a context of its own, since a failed compile spoils one.
/// </summary>
internal sealed class LoadedKernel : IDisposable
{
    private readonly SamplingJob job;
    private readonly Context context = CreateContext();
    private readonly Accelerator accelerator;
    private readonly Launcher kernel;
    private readonly ArrayView<double> numbers;
    private readonly ArrayView<RunCounts> counts;
    private readonly Recorder recorder;

    public LoadedKernel(ILGPU.Runtime.Device device, SamplingJob job, Action<CompiledKernel>? amend)
    {
        this.job = job;
        MostThreads = (1 << 18) / Math.Max(1, job.Quantities);
        try
        {
            accelerator = device.CreateAccelerator(context);
            CompiledModel model = ModelCompiler.Compile(job.Tape);
            CompiledKernel compiled = accelerator.CompileKernel(
                EntryPointDescription.FromImplicitlyGroupedKernel(model.Kernel));
            amend?.Invoke(compiled);
            Kernel loaded = Keep(accelerator.LoadAutoGroupedKernel(compiled));
            kernel = loaded.CreateLauncherDelegate<Launcher>();
            numbers = Keep(accelerator.Allocate1D(model.Numbers)).View;
            counts = Allocate<RunCounts>(MostThreads);
            recorder = new Recorder(
                Allocate<RunStatistics>(MostThreads * job.Quantities),
                Allocate<int>(2 * job.Quantities),
                Allocate<int>(2 * job.Quantities * MagnitudeBins.Size),
                job.Quantities,
                0);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    internal delegate void Launcher(
        AcceleratorStream stream,
        Index1D threads,
        Launch launch,
        ArrayView<double> numbers,
        ArrayView<RunCounts> counts,
        Recorder recorder);

    public int MostThreads { get; }

    private Stack<IDisposable> Owned { get; } = [];

    public static Context CreateContext() =>
        Context.Create(builder => builder.Inlining(InliningMode.Aggressive).DebugSymbols(DebugSymbolsMode.Disabled));

    /// <summary>Runs some samples in one launch, with the histograms' bins at the given shifts.</summary>
    public LaunchResult Run(long first, long samples, int runLength, int[] shifts)
    {
        int threads = (int)((samples + runLength - 1) / runLength);
        if (job.Quantities > 0)
        {
            recorder.Runs.SubView(0, threads * job.Quantities).MemSetToZero(accelerator.DefaultStream);
            recorder.Bins.MemSetToZero(accelerator.DefaultStream);
            recorder.Shifts.CopyFromCPU(accelerator.DefaultStream, shifts);
        }

        kernel(accelerator.DefaultStream, threads,
            new Launch(job.Stream, first, first + samples, runLength, job.Threshold), numbers, counts, recorder);
        accelerator.Synchronize();
        return new LaunchResult(
            Fetch(counts, threads), Fetch(recorder.Runs, threads * job.Quantities),
            Fetch(recorder.Bins, shifts.Length * MagnitudeBins.Size));
    }

    public void Dispose()
    {
        while (Owned.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }

        accelerator?.Dispose();
        context.Dispose();
    }

    private static T[] Fetch<T>(ArrayView<T> view, int length)
        where T : unmanaged => length == 0 ? [] : view.SubView(0, length).GetAsArray();

    private ArrayView<T> Allocate<T>(int length)
        where T : unmanaged => Keep(accelerator.Allocate1D<T>(Math.Max(1, length))).View;

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        Owned.Push(resource);
        return resource;
    }
}
