using SimEngine.Cli.Terminal;
using SimEngine.Studies.Cluster;
using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;

namespace SimEngine.Cli;

/// <summary>One rank's part in <c>run --mpi</c>. Whatever goes wrong, no other rank is left waiting.</summary>
internal sealed class MpiJob(Streams streams, CancellationToken cancellation)
{
    /// <param name="study">The study file.</param>
    /// <param name="threads">How many programs this rank runs at once.</param>
    /// <param name="run">Runs the study in step with all ranks, or alone with their places for programs.</param>
    public ExitStatus Run(string study, int threads, Func<Ranks?, Launcher[], CancellationToken, ExitStatus> run)
    {
        if (study == Streams.Piped)
        {
            throw new StudyException("With --mpi the study must be a file, since every rank reads it.");
        }

        using var mpi = new Mpi();
        var ranks = new Ranks(mpi);
        try
        {
            bool hasPrograms = ranks.Together("open", () => StudyReader.RunsPrograms(study));
            ranks.Together($"programs: {hasPrograms}", () => true);
            if (!hasPrograms)
            {
                // Ranks would see a cancellation at different moments, so they end at once. The checkpoint stands.
                using var _ = cancellation.Register(() => End(mpi, "The job was interrupted."));
                ExitStatus status = run(ranks, [], CancellationToken.None);
                return ranks.Together("end", () => mpi.Rank == 0 ? status : ExitStatus.Sound);
            }

            if (mpi.Rank > 0)
            {
                RemoteRuns.Serve(mpi, threads, cancellation);
                return ExitStatus.Sound;
            }

            using var remote = new RemoteRuns(mpi);
            return CommandLine.Guarded(streams, () => run(null, remote.Launchers, cancellation));
        }
        catch (SharedException exception)
        {
            return mpi.Rank > 0 ? ExitStatus.Sound : CommandLine.Report(streams, exception);
        }
        catch (Exception exception)
        {
            return End(mpi,
                exception is OperationCanceledException ? "The job was interrupted." : CommandLine.Explain(exception));
        }
    }

    private ExitStatus End(Mpi mpi, string reason)
    {
        streams.Complain("error", $"On rank {mpi.Rank}: {reason}");

        // The launcher needs a moment to pass the message on.
        Thread.Sleep(100);
        mpi.Abort((int)ExitStatus.Doubtful);
        return ExitStatus.Doubtful;
    }
}
