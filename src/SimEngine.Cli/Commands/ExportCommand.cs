using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine export</c>.</summary>
internal sealed class ExportCommand : Command
{
    public ExportCommand(Streams streams)
        : base(
            "export",
            "Write the points at which to run a program by hand, for active learning or a surrogate. Example: "
                + "simengine export by-hand.yaml")
    {
        Argument<string> file = Flags.StudyFile();
        Add(file);
        SetAction(parsed =>
        {
            foreach (ExportedTable table in Study.ExportPoints(parsed.GetRequiredValue(file)))
            {
                streams.Say(
                    $"Wrote {table.Points} points to '{table.Path}'. Run {table.Program} at each, fill in "
                        + $"{UserText.List(table.Outputs)}, and then run the study.");
            }
        });
    }
}
