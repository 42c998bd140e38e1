using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine sample</c>.</summary>
internal sealed class SampleCommand : Command
{
    private const ulong UsualSamples = 1000, MostSamples = 1_000_000_000_000_000;
    private const int BrokenPipe = 32;

    private readonly Argument<string> file = StudyOrInput();
    private readonly Option<ulong?> threads = Threads();
    private readonly Option<Dictionary<string, double>> set = Set();
    private readonly Option<bool> allowPrograms = AllowPrograms();
    private readonly Option<ulong?> seed = Seed("The seed, in place of the study's. The default is 1.");
    private readonly Option<ulong?> samples = Whole(
        "--samples", 1, MostSamples, $"How many rows to write. The default is {UsualSamples}.");
    private readonly Option<string[]> quantities = Texts(
        "--quantity", "NAME", "A named quantity to write beside the variables. It may be given several times.");

    public SampleCommand(Streams streams, CancellationToken cancellation)
        : base("sample", "Write a study's samples as CSV. Example: simengine sample se-18.yaml --quantity rut")
    {
        Add(file);
        Array.ForEach<Option>([samples, quantities, seed, set, threads, allowPrograms], Add);
        SetAction(parsed => (int)Run(parsed, streams, cancellation));
    }

    private ExitStatus Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        // Rows on the same terminal would be mixed with the progress line.
        Streams watched = streams.OutputIsTerminal ? streams with { Error = TextWriter.Null } : streams;
        using var progress = new ProgressLine(watched);
        var warnings = new WarningPrinter(streams);
        var reading = new StudyOptions
        {
            Set = parsed.GetValue(set) ?? [],
            AllowPrograms = parsed.GetValue(allowPrograms),
        };
        var study = Study.From(streams.Open(parsed.GetRequiredValue(file)), reading);
        try
        {
            progress.Start("Sampling");
            Answer answer = study.WriteSamples(
                streams.Output,
                (long)(parsed.GetValue(samples) ?? UsualSamples),
                parsed.GetValue(quantities) ?? [],
                Chosen(parsed, seed, threads) with { Progress = progress, Cancellation = cancellation },
                new RunSetup { OnWarning = warnings.Print, OnProgramRun = progress.Mention });
            progress.Dispose();
            warnings.PrintRest(answer);
            return answer.IsSound ? ExitStatus.Sound : ExitStatus.Doubtful;
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe)
        {
            // The reader has all that it wants.
            return ExitStatus.Sound;
        }
    }
}
