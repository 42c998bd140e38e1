using SimEngine.Studies.Cluster;
using SimEngine.Studies.Runs;

namespace SimEngine.Studies;

/// <summary>
/// This process's part in a job that mpirun or srun started. Every rank makes the same calls in the same order.
/// </summary>
public sealed class MpiJob : IDisposable
{
    private const string Interrupted = "The job was interrupted.";

    private readonly Mpi mpi = new();
    private readonly Ranks ranks;
    private readonly Action<string> complain;

    /// <summary>Joins the job. A process can do so once.</summary>
    /// <param name="complain">Shows the user why this rank ends the job, just before it does.</param>
    /// <exception cref="InputException">There is no MPI library.</exception>
    public MpiJob(Action<string> complain) => (ranks, this.complain) = (new Ranks(mpi), complain);

    /// <summary>This process's number, from 0. Rank 0 gets the result and writes the files.</summary>
    public int Rank => mpi.Rank;

    /// <summary>
    /// This process's number among those on its node, for <see cref="GpuDevice.ForRank"/>. If the launcher does not
    /// tell it, <see cref="Rank"/> stands in.
    /// </summary>
    public int LocalRank => MpiLibrary.LocalRank ?? Rank;

    /// <summary>Does a step that may meet bad input, such as reading a study, and leaves no rank waiting.</summary>
    /// <exception cref="InputException">Some rank met bad input. Every rank gets the first such error.</exception>
    public T Together<T>(Func<T> step) => ranks.Together("prepare", step);

    /// <summary>Shares a study's samples, or the runs of its programs, among the ranks.</summary>
    /// <param name="study">The study, which is the same on every rank.</param>
    /// <param name="options">How this rank runs. Without programs, a cancellation ends the job at once.</param>
    /// <param name="setup">Where to keep a checkpoint, and whom to tell of each step. Only rank 0's is used.</param>
    /// <returns>The result on rank 0, and null on the others.</returns>
    /// <exception cref="InputException">The checkpoint to resume is damaged, or of another study.</exception>
    public StudyResult? Run(Study study, RunOptions? options = null, RunSetup? setup = null)
    {
        options ??= new();
        setup = Rank == 0 && setup is not null ? setup : new();
        ranks.Together($"programs: {study.RunsPrograms}", () => true);
        return study.RunsPrograms ? SharePrograms(study, options, setup) : ShareSamples(study, options, setup);
    }

    /// <summary>Ends every rank, with the exit status 1. It is for a fault that the others do not know of.</summary>
    public void Abort(string reason)
    {
        complain($"On rank {Rank}: {reason}");

        // The launcher needs a moment to pass the message on.
        Thread.Sleep(100);
        mpi.Abort(status: 1);
    }

    /// <summary>Leaves the job.</summary>
    public void Dispose() => mpi.Dispose();

    // Ranks would see a cancellation at different moments, so they end at once. The checkpoint stands.
    private StudyResult? ShareSamples(Study study, RunOptions options, RunSetup setup)
    {
        using var ending = options.Cancellation.Register(() => Abort(Interrupted));
        RunOptions shared = options with { Ranks = ranks, Cancellation = CancellationToken.None };
        using LoadedStudy loaded = study.Open(shared, setup);
        StudyRun run = Together(() => new StudyRun(loaded, shared, setup));
        StudyResult result = run.Run();
        return ranks.Together("end", () => Rank == 0 ? result : null);
    }

    private StudyResult? SharePrograms(Study study, RunOptions options, RunSetup setup)
    {
        if (Rank == 0)
        {
            using var remote = new RemoteRuns(mpi);
            using LoadedStudy loaded = study.Open(options, setup, remote.Launchers);
            return new StudyRun(loaded, options, setup).Run();
        }

        try
        {
            RemoteRuns.Serve(mpi, options.Threads, options.Cancellation);
        }
        catch (OperationCanceledException)
        {
            Abort(Interrupted);
        }

        return null;
    }
}
