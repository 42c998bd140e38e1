using ILGPU;
using ILGPU.Runtime;
using SimEngine.Kernels.Gpu.Compiling;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Screening;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Gpu.Sampling;

/// <summary>What one launch brought back.</summary>
internal sealed record LaunchResult(Counts Counts)
{
    public ScreenCounts Screening { get; init; }

    /// <summary>By block, then quantity.</summary>
    public RunStatistics[] Blocks { get; init; } = [];

    /// <summary>The rings of each quantity's negative and positive values.</summary>
    public int[] Bins { get; init; } = [];
}

/// <summary>The launches that sample one formula.</summary>
internal sealed class FormulaKernels
{
    private const int Entries = 1 << 20;

    private readonly SamplingJob job;
    private readonly CompiledGraph<ThreadDouble> full;
    private readonly Lazy<(CompiledGraph<ThreadSingle> Graph, Band Band)?> rough;

    public FormulaKernels(SamplingJob job)
    {
        Tape optimized = Optimizer.Optimize(job.Tape, NormalStream.Reach);
        (this.job, full) = (job, GraphCompiler<ThreadDouble>.ForSampling(optimized));
        rough = new(() => job.Quantities == 0 && SingleGraph.Of(optimized) is { } margin
            ? (GraphCompiler<ThreadSingle>.ForSampling(new Tape([margin.Node])), margin.Bound.Band)
            : null);
    }

    internal delegate void FullLauncher(
        AcceleratorStream stream,
        Index1D threads,
        Launch launch,
        ArrayView<ThreadDouble> numbers,
        ArrayView<Entry> entries,
        ArrayView<int> totals,
        Band band,
        Recorder recorder);

    internal delegate void ScreenLauncher(
        AcceleratorStream stream,
        Index1D threads,
        Launch launch,
        ArrayView<ThreadSingle> numbers,
        ArrayView<Entry> entries,
        ArrayView<int> totals,
        float edge);

    internal delegate void ReduceLauncher(
        AcceleratorStream stream,
        Index1D blocks,
        Recorder from,
        int runs,
        int runsInBlock,
        ArrayView<RunStatistics> sums);

    public static KernelSource Reduction { get; } =
        new(nameof(Recorder.Reduce), () => typeof(Recorder).GetMethod(nameof(Recorder.Reduce))!);

    public int MostThreads => Entries / Math.Max(1, 2 * job.Quantities);

    /// <summary>Whether there is a screen, and the card can compile it.</summary>
    public bool CanScreenOn(Card card) => rough.Value is { Graph.Kernel: var one } && card.Accepts<ScreenLauncher>(one);

    /// <summary>For some consecutive samples, the margin and each quantity. A quantity is NaN unless finite.</summary>
    public double[][] Values(Session session, long first, int samples)
    {
        var launch = new Launch(job.Stream, first, first + samples, RunLength: 1, job.Threshold);
        Recorder recorder = NewRecorder(session, samples, new int[2 * job.Quantities]);
        Run(session, launch, NewTotals(session), recorder);
        Entry[] entries = session.Fetch(EntriesIn(session).SubView(0, samples));
        RunStatistics[] runs = session.Fetch(recorder.Runs);
        double[] quantities = Array.ConvertAll(runs, run => run.Moments.Count > 0 ? run.Moments.Mean : double.NaN);
        return [.. entries.Select(Row)];

        double[] Row(Entry entry, int i) => [entry.Margin, .. quantities.AsSpan(i * job.Quantities, job.Quantities)];
    }

    /// <summary>Tallies in doubles, with the histograms' bins at the given shifts.</summary>
    public LaunchResult Tally(Session session, Launch launch, int[] shifts)
    {
        ArrayView<int> totals = NewTotals(session);
        Recorder recorder = NewRecorder(session, launch.Threads, shifts);
        Run(session, launch, totals, recorder);
        var result = new LaunchResult(CountsOf(launch, session.Fetch(totals)));
        if (job.Quantities == 0)
        {
            return result;
        }

        int runsInBlock = job.BlockSize / launch.RunLength, blocks = ((launch.Threads - 1) / runsInBlock) + 1;
        ArrayView<RunStatistics> sums = session.Buffer<RunStatistics>("blocks", blocks * job.Quantities);
        session.Launcher<ReduceLauncher>(Reduction)(
            session.Stream, blocks, recorder, launch.Threads, runsInBlock, sums);
        return result with { Blocks = session.Fetch(sums), Bins = session.Fetch(recorder.Bins) };
    }

    /// <summary>Counts through the screen; null if that leaves more samples in doubt than can be listed.</summary>
    public LaunchResult? Screen(Session session, Launch launch)
    {
        var (graph, band) = rough.Value!.Value;
        ArrayView<int> totals = NewTotals(session);
        ArrayView<ThreadSingle> numbers = session.Table("numbers", graph.Numbers);
        session.Launcher<ScreenLauncher>(graph.Kernel)(
            session.Stream, launch.Threads, launch, numbers, EntriesIn(session), totals, band.Edge);
        int listed = session.Fetch(totals)[Totals.Listed];
        if (listed > Entries)
        {
            return null;
        }

        if (listed > 0)
        {
            Launch again = launch with { First = 0, End = listed, RunLength = Launch.Listed };
            Run(session, again, totals, NewRecorder(session, listed, []), band);
        }

        int[] sums = session.Fetch(totals);
        return new(CountsOf(launch, sums)) { Screening = new(launch.End - launch.First, listed, sums[Totals.Misses]) };
    }

    private static ArrayView<int> NewTotals(Session session) => session.Zeros<int>("totals", Totals.Count);

    private static ArrayView<Entry> EntriesIn(Session session) => session.Buffer<Entry>("entries", Entries);

    private static Counts CountsOf(Launch launch, int[] totals) =>
        new(launch.End - launch.First, totals[Totals.Failures], totals[Totals.Undefined]);

    private void Run(Session session, Launch launch, ArrayView<int> totals, Recorder recorder, Band band = default)
    {
        ArrayView<ThreadDouble> numbers = session.Table("numbers", full.Numbers);
        session.Launcher<FullLauncher>(full.Kernel)(
            session.Stream, launch.Threads, launch, numbers, EntriesIn(session), totals, band, recorder);
    }

    private Recorder NewRecorder(Session session, int threads, int[] shifts) => new(
        session.Zeros<RunStatistics>("runs", (long)threads * job.Quantities),
        session.Table("shifts", shifts),
        session.Zeros<int>("bins", (long)shifts.Length * MagnitudeBins.Size),
        job.Quantities,
        Thread: 0);
}
