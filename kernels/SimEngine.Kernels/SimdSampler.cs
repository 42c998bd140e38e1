using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Screening;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels;

/// <summary>Samples on the processor, in fixed blocks, so that nothing depends on the number of threads.</summary>
internal sealed class SimdSampler : Sampler
{
    private readonly SimdKernel kernel;
    private readonly ScreenPlan plan;
    private readonly int blockSize;
    private readonly Workspace?[] workspaces;
    private readonly Screen?[] screens;
    private readonly (Counts Counts, ScreenCounts Screening)[] blockCounts =
        new (Counts, ScreenCounts)[InOrder.MostJobs];
    private readonly Moments[] blockMoments;

    public SimdSampler(SamplingJob job, int threads, VectorWidth width)
        : base(job)
    {
        kernel = new(job.Tape, job.Inputs, width, NormalStream.Reach);
        (plan, blockSize) = (new(job, kernel, width), job.BlockSize);
        workspaces = new Workspace?[job.Tape.Callers(threads)];
        screens = new Screen?[workspaces.Length];
        blockMoments = new Moments[InOrder.MostJobs * job.Quantities];
    }

    public override int Width => workspaces.Length;

    public override void Draw(
        SampleTally tally, long first, long end, Action<long> progress, CancellationToken cancellation)
    {
        var tallies = new BlockTally?[workspaces.Length];
        tallies[0] = new(tally.Histograms);
        int quantities = Job.Quantities;
        while (first < end && !cancellation.IsCancellationRequested)
        {
            int blocks = (int)Math.Min(InOrder.MostJobs, ((end - first - 1) / blockSize) + 1);
            int finished = InOrder.Run(blocks, workspaces.Length, RunBlock, cancellation);
            for (int block = 0; block < finished; block++, first += blockSize)
            {
                tally.Counts += blockCounts[block].Counts;
                tally.Screening += blockCounts[block].Screening;
                for (int q = 0; q < quantities; q++)
                {
                    tally.Blocks[q].Append(first / blockSize, blockMoments[(block * quantities) + q]);
                }
            }
        }

        foreach (var (total, own) in tallies.Skip(1).SelectMany(own => tally.Histograms.Zip(own?.Histograms ?? [])))
        {
            total.Add(own);
        }

        void RunBlock(int block, int thread)
        {
            // A second thread compiles the screen while the first compiles the full model.
            if (thread == 1)
            {
                plan.Prepare(end);
            }

            long start = first + ((long)block * blockSize);
            int count = (int)Math.Min(blockSize, end - start);
            BlockTally own = tallies[thread] ??= new(new SampleTally(quantities).Histograms);
            Tally(thread, start, count, own);
            blockCounts[block] = (own.Counts, own.Screening);
            own.Moments.CopyTo(blockMoments, block * quantities);
            if (thread == 0)
            {
                progress(start + count);
            }
        }
    }

    private void Tally(int thread, long first, int samples, BlockTally tally)
    {
        Workspace workspace = workspaces[thread] ??= kernel.CreateWorkspace();
        tally.StartBlock();
        if (plan.For(first, samples) is { } makeScreen)
        {
            tally.Screening = new(Screened: samples, Redone: 0, Misses: 0);
            (screens[thread] ??= makeScreen(workspace)).Run(first, samples, tally);
        }
        else
        {
            TallyInFull(workspace, first, samples, tally);
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void TallyInFull(Workspace workspace, long first, int samples, BlockTally tally)
    {
        Counts counts = default;
        for (int done = 0; done < samples; done += Tile.Size)
        {
            int count = Math.Min(Tile.Size, samples - done);
            workspace.Draw(Job.Stream, first + done);
            workspace.Evaluate(count);
            counts += Counts.Of(workspace.Output(0)[..count], Job.Threshold);
            for (int q = 0; q < tally.Moments.Length; q++)
            {
                tally.Add(q, workspace.Output(q + 1)[..count]);
            }
        }

        tally.Counts = counts;
    }
}
