using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine backcalculate</c>.</summary>
internal sealed class BackcalculateCommand : AnswerCommand
{
    private readonly Argument<string> file =
        new("SURVEY") { Description = "The file that describes the layers and names the table of deflections." };

    private readonly Option<ulong?> threads = Flags.Threads();

    public BackcalculateCommand(Streams streams, CancellationToken cancellation)
        : base(
            "backcalculate",
            "Find layer moduli and uniform sections from deflection basins. Example: simengine backcalculate "
                + "survey.yaml --output moduli",
            streams,
            cancellation)
    {
        Add(file);
        AddOptions(threads);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn) =>
        new BackcalculationRequest(InputText.Load(parsed.GetRequiredValue(file)))
            .Run(options with { Threads = (int?)parsed.GetValue(threads) ?? options.Threads }, warn);
}
