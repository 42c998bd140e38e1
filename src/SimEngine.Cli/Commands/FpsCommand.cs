using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine fps</c>.</summary>
internal sealed class FpsCommand : AnswerCommand
{
    private readonly Argument<string> file = new("DESIGN") { Description = "The design file, in YAML or JSON." };
    private readonly Option<double[]> reliability = Repeated(
        "--reliability", "R", "A percentage, or a letter from A to G, in place of the file's. It may be repeated.",
        "a letter from A to G, or from 50% to below 100%, written as 95% or 0.95", FpsRequest.ReadLevel);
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
        var request = new FpsRequest(InputText.Load(parsed.GetRequiredValue(file)))
        {
            Reliabilities = parsed.GetValue(reliability) ?? [],
            Designs = (int)(parsed.GetValue(designs) ?? 10),
        };
        return request.Run(Seeded(options, parsed.GetValue(seed)), warn);
    }
}
