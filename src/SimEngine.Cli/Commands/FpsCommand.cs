using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Studies.Files;
using SimEngine.Studies.Fps;
using SimEngine.Studies.Results;
using static SimEngine.Cli.Commands.Options;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine fps</c>.</summary>
internal sealed class FpsCommand : AnswerCommand
{
    private readonly Argument<string> file = new("DESIGN") { Description = "The design file, in YAML or JSON." };
    private readonly Option<double[]> reliability = Repeated(
        "--reliability", "R", "A percentage, or a letter from A to G, in place of the file's. It may be repeated.",
        DesignFile.AnyLevel, DesignFile.ReadLevel);
    private readonly Option<ulong?>
        designs = Whole("--designs", 1, 10_000, "How many strategies to list. The default is 10."),
        seed = Seed("The seed of the simulation that checks the cheapest. The default is 1.");

    public FpsCommand(Streams streams, CancellationToken cancellation)
        : base(
            "fps",
            "Find the cheapest pavements by the Texas FPS method. Example: simengine fps fps-mopac.yaml "
                + "--reliability 95%",
            streams,
            cancellation)
    {
        Add(file);
        AddOptions(reliability, designs, seed);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn)
    {
        DesignFile design = DesignReader.Read(Document.Load(parsed.GetRequiredValue(file)), warn);
        design = parsed.GetValue(reliability) is { Length: > 0 } levels
            ? design with { Reliabilities = levels }
            : design;
        return design.Reliabilities.Length > 0
            ? DesignReport.Run(design, (int)(parsed.GetValue(designs) ?? 10),
                options with { Seed = parsed.GetValue(seed) ?? options.Seed })
            : throw new StudyException(
                $"{parsed.GetValue(file)}: There is no 'reliability'; give one there, or as --reliability 95%.");
    }
}
