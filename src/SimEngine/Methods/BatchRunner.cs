using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;

namespace SimEngine.Methods;

/// <summary>
/// The compiled model, for methods that place their own points a tile at a time. Jobs are numbered and their results
/// come back in order, so nothing depends on the threads.
/// </summary>
internal sealed class BatchRunner(Tape tape, int inputs, RunOptions options)
{
    private readonly SimdKernel kernel = new(tape, inputs, VectorWidths.Widest);
    private readonly ConcurrentBag<Workspace> idle = [];

    /// <summary>
    /// Runs some jobs. After a cancellation, it gives the results up to the first job that did not run.
    /// </summary>
    public T[] Run<T>(long first, int jobs, Func<long, Workspace, T> job, Action<int>? finished = null)
    {
        var results = new T[jobs];
        bool[] ran = new bool[jobs];
        int done = 0;
        try
        {
            var order = Partitioner.Create(Enumerable.Range(0, jobs), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(order, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, i =>
            {
                if (options.Cancellation.IsCancellationRequested)
                {
                    return;
                }

                Workspace workspace = idle.TryTake(out Workspace? spare) ? spare : kernel.CreateWorkspace();
                (results[i], ran[i]) = (job(first + i, workspace), true);
                idle.Add(workspace);
                lock (results)
                {
                    finished?.Invoke(++done);
                }
            });
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return [.. results.TakeWhile((_, i) => ran[i])];
    }
}
