using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;
using SimEngine.Studies.Cluster;
using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;
using SimEngine.Studies.Results;
using static SimEngine.Cli.Commands.Options;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine run</c>.</summary>
internal sealed class RunCommand : Command
{
    private readonly Streams streams;
    private readonly Argument<string> file = StudyOrInput();
    private readonly Option<string> output = Output(
        "Also write report.html, its plots, result.json and a checkpoint to this folder.");
    private readonly Option<string> device = Commands.Options.Device("What samples. The default is cpu.");
    private readonly Option<ulong?> threads = Threads(),
        seed = Seed("The seed, in place of the study's. The default is 1.");
    private readonly Option<Dictionary<string, double>> set = Set();

    private readonly Option<bool> json = Commands.Options.Json(),
        resume = Flag("--resume", "Go on from the checkpoint in the output folder."),
        allowPrograms = AllowPrograms(),
        retryFailed = Flag("--retry-failed", "Run a program again where its journal says that it failed."),
        mpi = Flag("--mpi", "Share the work among the ranks that mpirun or srun started.");

    public RunCommand(Streams streams, CancellationToken cancellation)
        : base("run", "Run the analyses of a study. Example: simengine run se-18.yaml --output results")
    {
        this.streams = streams;
        Add(file);
        Array.ForEach<Option>([json, output, resume, threads, seed, device, set, allowPrograms, retryFailed, mpi], Add);
        SetAction(parsed => (int)(parsed.GetValue(mpi)
            ? new MpiJob(streams, cancellation).Run(
                parsed.GetRequiredValue(file), ThreadsOf(parsed),
                (ranks, remote, stop) => Run(parsed, ranks, remote, stop))
            : Run(parsed, null, [], cancellation)));
    }

    private int ThreadsOf(ParseResult parsed) => (int?)parsed.GetValue(threads) ?? new RunOptions().Threads;

    private ExitStatus Run(ParseResult parsed, Ranks? ranks, Launcher[] remote, CancellationToken cancellation)
    {
        Streams shown = ranks is { Rank: > 0 } ? new(TextWriter.Null, TextWriter.Null) : streams;
        using var progress = new ProgressLine(shown);
        using StudyRun run = ranks is null ? Prepare() : ranks.Together("prepare", Prepare);
        LoadedStudy study = run.Study;
        study.Warnings.ToList().ForEach(shown.Warn);
        StudyOutcome result = run.Run(
            i => progress.Start($"{study.Analyses[i].Label} ({i + 1} of {study.Analyses.Count})"));
        progress.Dispose();
        Print(result, shown, parsed.GetValue(json));
        run.Save(result, note => shown.Complain("note", note));
        if (cancellation.IsCancellationRequested && parsed.GetValue(output) is not null)
        {
            shown.Complain("note", "To go on from here, give the same command with --resume.");
        }

        return result.IsSound ? ExitStatus.Sound : ExitStatus.Doubtful;

        StudyRun Prepare()
        {
            if (parsed.GetValue(resume) && parsed.GetValue(output) is null)
            {
                throw new StudyException("--resume needs --output, with the folder of the run to go on from.");
            }

            var options = new RunOptions
            {
                ChosenSeed = parsed.GetValue(seed),
                Threads = ThreadsOf(parsed),
                Device = Find(parsed.GetValue(device)),
                Progress = progress,
                Cancellation = cancellation,
                Ranks = ranks,
            };
            var host = new ProgramHost(parsed.GetValue(allowPrograms) ? new Slots(options.Threads, remote) : null)
            {
                RetriesFailures = parsed.GetValue(retryFailed),
                Status = progress.Mention,
                Cancellation = cancellation,
            };
            return new StudyRun(
                StudyReader.Read(streams.Open(parsed.GetRequiredValue(file)), parsed.GetValue(set), host),
                options,
                parsed.GetValue(output),
                parsed.GetValue(resume),
                note => shown.Complain("note", note));
        }
    }

    private static void Print(StudyOutcome result, Streams streams, bool asJson)
    {
        if (asJson)
        {
            streams.Output.Write(result.ToJson());
        }
        else
        {
            new TablePrinter(streams).Print(
                result.Study.Title, [.. Summary.Details(result), Summary.Comparison(result)]);
        }

        result.Programs.ToList().ForEach(program => streams.Complain("note", program.Note));
        Summary.Warnings(result).ToList().ForEach(streams.Warn);
    }
}
