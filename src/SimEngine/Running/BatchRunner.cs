using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>
/// The compiled model, for methods that place their own points a tile at a time. Jobs are numbered and their results
/// are added in a fixed order, so nothing depends on threads, ranks or interruptions.
/// </summary>
internal sealed class BatchRunner
{
    private readonly RunOptions options;
    private readonly SimdKernel kernel;
    private readonly Workspace?[] workspaces;
    private readonly SharedWork work;

    public BatchRunner(Tape tape, int inputs, RunOptions options)
    {
        (Tape adopted, Device) = DeviceUse.Prepare(options, device => device.Adopt(tape));
        (this.options, kernel) = (options, new(adopted, inputs, VectorWidths.Widest));
        workspaces = new Workspace?[adopted.Callers(options.Threads)];
        work = new(tape, options, Device, Width);
        BlockSize = tape.HasCalls ? Tile.Size : 16 * Tile.Size;
    }

    /// <summary>What evaluates the points.</summary>
    public Device Device { get; }

    /// <summary>The jobs that run at once.</summary>
    public int Width => workspaces.Length;

    /// <summary>The samples in a job of a few milliseconds.</summary>
    public int BlockSize { get; }

    /// <summary>
    /// For each group, the sum of its jobs' results. After a cancellation, the last ones are missing.
    /// </summary>
    /// <param name="groups">The number of groups.</param>
    /// <param name="jobsInGroup">The number of jobs in each.</param>
    /// <param name="job">Runs a (group, job in it).</param>
    /// <param name="progress">Told the fraction that is done.</param>
    /// <param name="add">How two results add up, if not term by term.</param>
    public double[][] Sum(
        int groups,
        long jobsInGroup,
        Func<int, long, Workspace, double[]> job,
        Action<double> progress,
        Func<double[], double[], double[]>? add = null)
    {
        long jobs = groups * jobsInGroup;
        return work.Run(0, jobs, 1, () => new GroupSums(jobsInGroup, add ?? ((a, b) => Vectors.Add(a, 1, b))), Run)
            .Totals;

        void Run(GroupSums sums, long first, long end)
        {
            for (; first < end && !options.Cancellation.IsCancellationRequested; first += InOrder.MostJobs)
            {
                var results = new double[]?[Math.Min(InOrder.MostJobs, end - first)];
                Each(
                    results.Length,
                    (i, workspace) =>
                    {
                        // A job that was cancelled may have stopped halfway.
                        double[] result = job((int)((first + i) / jobsInGroup), (first + i) % jobsInGroup, workspace);
                        results[i] = options.Cancellation.IsCancellationRequested ? null : result;
                    },
                    done => progress((double)(first + done) / jobs));
                for (int i = 0; i < results.Length && results[i] is { } result; i++)
                {
                    sums.Append(first + i, result);
                }
            }
        }
    }

    /// <summary>Runs some jobs in this process alone, and gives the number that ran.</summary>
    public int Each(int jobs, Action<int, Workspace> job, Action<int> progress) => InOrder.Run(
        jobs,
        workspaces.Length,
        (i, thread) =>
        {
            job(i, workspaces[thread] ??= kernel.CreateWorkspace());
            if (thread == 0)
            {
                progress(i + 1);
            }
        },
        options.Cancellation);
}
