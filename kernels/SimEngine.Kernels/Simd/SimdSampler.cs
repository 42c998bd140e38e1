using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// Samples on the processor. Threads take blocks in order and always finish them, and the blocks' tallies are merged in
/// order, so nothing depends on the number of threads.
/// </summary>
internal sealed class SimdSampler(SamplingJob job, int threads, VectorWidth width) : Sampler(job)
{
    private const int BlocksInRound = 4096;

    private readonly SimdKernel kernel = new(job.Tape, job.Inputs, width, NormalStream.Reach);
    private readonly int blockSize = job.BlockSize;
    private readonly Worker?[] workers = new Worker?[Math.Min(threads, BlocksInRound)];
    private readonly Counts[] blockCounts = new Counts[BlocksInRound];
    private readonly Moments[] blockMoments = new Moments[BlocksInRound * job.Quantities];

    public override void RunTo(long samples, Action<long> progress, CancellationToken cancellation)
    {
        while (Counts.Samples < samples && !cancellation.IsCancellationRequested)
        {
            int finished = RunRound(samples, progress, cancellation);
            for (int block = 0; block < finished; block++)
            {
                Counts += blockCounts[block];
                for (int q = 0; q < Moments.Length; q++)
                {
                    Moments[q] = Moments[q].Merge(blockMoments[(block * Moments.Length) + q]);
                }
            }
        }
    }

    public override FineHistogram Histogram(int quantity)
    {
        var total = new FineHistogram();
        foreach (Worker worker in workers.OfType<Worker>())
        {
            total.Add(worker.Histograms[quantity]);
        }

        return total;
    }

    private int RunRound(long samples, Action<long> progress, CancellationToken cancellation)
    {
        long start = Counts.Samples;
        int blocks = (int)Math.Min(BlocksInRound, ((samples - start - 1) / blockSize) + 1), taken = 0;
        ExceptionDispatchInfo? fault = null;
        Task[] others = [.. Enumerable.Range(1, Math.Min(workers.Length, blocks) - 1)
            .Select(thread => Task.Factory.StartNew(() => Work(thread), TaskCreationOptions.LongRunning))];
        Work(0);
        Task.WaitAll(others, CancellationToken.None);
        fault?.Throw();
        return Math.Min(taken, blocks);

        void Work(int thread)
        {
            try
            {
                Worker worker = workers[thread] ??= new Worker(Job, kernel.CreateWorkspace());
                while (!cancellation.IsCancellationRequested && Volatile.Read(ref fault) is null
                    && Interlocked.Increment(ref taken) - 1 is var block && block < blocks)
                {
                    long first = start + ((long)block * blockSize);
                    int count = (int)Math.Min(blockSize, samples - first);
                    blockCounts[block] = worker.Run(
                        first, count, blockMoments.AsSpan(block * Moments.Length, Moments.Length));
                    if (thread == 0)
                    {
                        progress(first + count);
                    }
                }
            }
            catch (Exception exception)
            {
                // A user's model threw. Every thread stops, and the caller gets that exception.
                Volatile.Write(ref fault, ExceptionDispatchInfo.Capture(exception));
            }
        }
    }

    private sealed class Worker(SamplingJob job, Workspace workspace)
    {
        public FineHistogram[] Histograms { get; } =
            [.. Enumerable.Range(0, job.Quantities).Select(_ => new FineHistogram())];

        [MethodImpl(Compilation.HotLoop)]
        public Counts Run(long first, int samples, Span<Moments> moments)
        {
            Counts counts = default;
            moments.Clear();
            for (int done = 0; done < samples; done += Tile.Size)
            {
                int count = Math.Min(Tile.Size, samples - done);
                workspace.Draw(job.Stream, first + done);
                workspace.Evaluate(count);
                counts += Counts.Of(workspace.Output(0)[..count], job.Threshold);
                for (int q = 0; q < moments.Length; q++)
                {
                    ReadOnlySpan<double> values = workspace.Output(q + 1)[..count];
                    moments[q] = moments[q].Merge(Tallies.Moments.Of(values));
                    Histograms[q].Add(values);
                }
            }

            return counts;
        }
    }
}
