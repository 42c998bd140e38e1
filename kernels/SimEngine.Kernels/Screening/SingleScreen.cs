using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Screening;

/// <summary>Screens a formula by drawing and evaluating its samples in single precision.</summary>
internal sealed class SingleScreen : Screen
{
    // The first samples of each block are checked.
    private const int Checked = 16;

    private readonly SamplingJob job;
    private readonly Workspace rough, exact;
    private readonly Band band;

    // The sign settles a sample, since the threshold is zero or the least double.
    private readonly float edge;
    private readonly long[] waiting = new long[Tile.Size];
    private readonly float[] margins = new float[Tile.Size];
    private int count;

    private SingleScreen(SamplingJob job, Workspace rough, Workspace exact, Band band) =>
        (this.job, this.rough, this.exact, this.band, edge) = (job, rough, exact, band, band.Edge);

    /// <summary>Null if the job keeps statistics, which need doubles, or if the margin's error has no bound.</summary>
    public static ScreenMaker? For(SamplingJob job, Tape optimized, VectorWidth width) =>
        job.Quantities == 0 && SingleGraph.Of(optimized) is { } margin ? For(job, margin, width) : null;

    public static ScreenMaker For(SamplingJob job, Bounded margin, VectorWidth width)
    {
        var kernel = new SimdKernel(new Schedule(new Tape([margin.Node]), job.Inputs), width, inSingles: true);
        return exact => new SingleScreen(job, kernel.CreateWorkspace(), exact, margin.Bound.Band);
    }

    [MethodImpl(Compilation.HotLoop)]
    public override void Run(long first, int samples, BlockTally tally)
    {
        for (int done = 0; done < samples; done += Tile.Singles)
        {
            rough.Draw(job.Stream, first + done);
            rough.Evaluate(Tile.Singles);
            ReadOnlySpan<float> tile = MemoryMarshal.Cast<double, float>(rough.Output(0));
            int size = Math.Min(Tile.Singles, samples - done), start = done == 0 ? Math.Min(Checked, size) : 0;
            for (int i = 0; i < start; i++)
            {
                Defer(first + i, tile[i], tally);
            }

            Settle(tile[start..size], first + done + start, tally);
        }

        Redo(tally);
    }

    [MethodImpl(Compilation.HotLoop)]
    private void Settle(ReadOnlySpan<float> tile, long first, BlockTally tally)
    {
        // A true comparison is -1 in its lane.
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(tile);
        Vector<float> above = new(edge), below = -above;
        Vector<int> failing = default, safe = default;
        foreach (Vector<float> margin in vectors)
        {
            failing -= Vector.LessThan(margin, below);
            safe -= Vector.GreaterThan(margin, above);
        }

        int failures = Vector.Sum(failing), settled = failures + Vector.Sum(safe);
        int whole = vectors.Length * Vector<float>.Count;
        tally.Counts += new Counts(settled, failures, 0);
        for (int v = 0; settled < whole && v < vectors.Length; v++)
        {
            if (!Vector.GreaterThanAll(Vector.Abs(vectors[v]), above))
            {
                int start = v * Vector<float>.Count;
                DeferDoubtful(tile.Slice(start, Vector<float>.Count), first + start, tally);
            }
        }

        // What does not fill a vector is settled in the same way, so that nothing depends on the vectors' length.
        foreach (float margin in tile[whole..])
        {
            tally.Counts += Math.Abs(margin) > edge ? new Counts(1, margin < 0 ? 1 : 0, 0) : default;
        }

        DeferDoubtful(tile[whole..], first + whole, tally);
    }

    [MethodImpl(Compilation.HotLoop)]
    private void DeferDoubtful(ReadOnlySpan<float> some, long first, BlockTally tally)
    {
        for (int i = 0; i < some.Length; i++)
        {
            if (!(Math.Abs(some[i]) > edge))
            {
                Defer(first + i, some[i], tally);
            }
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void Defer(long sample, float margin, BlockTally tally)
    {
        (waiting[count], margins[count]) = (sample, margin);
        if (++count == Tile.Size)
        {
            Redo(tally);
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void Redo(BlockTally tally)
    {
        exact.Draw(job.Stream, waiting.AsSpan(0, count));
        exact.Evaluate(count);
        ReadOnlySpan<double> truths = exact.Output(0)[..count];
        int misses = 0;
        for (int i = 0; i < count; i++)
        {
            misses += band.IsMissed(margins[i], truths[i]) ? 1 : 0;
        }

        tally.Counts += Counts.Of(truths, job.Threshold);
        tally.Screening += new ScreenCounts(Screened: 0, Redone: count, misses);
        count = 0;
    }
}
