using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine check</c>.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Argument<string> file = Flags.StudyOrInput();
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<Dictionary<string, double>> set = Flags.Set();

    public CheckCommand(Streams streams)
        : base(
            "check",
            "Find the mistakes in a study, survey or FPS design, and run nothing. Example: simengine check se-18.yaml")
    {
        Add(file);
        Add(json);
        Add(set);
        SetAction(parsed =>
        {
            InputText text = streams.Open(parsed.GetRequiredValue(file));
            Answer answer = Study.Check(text, new StudyOptions { Set = parsed.GetValue(set) ?? [] });
            new WarningPrinter(streams).PrintRest(answer);
            streams.Show(parsed.GetValue(json), answer);
            if (!parsed.GetValue(json))
            {
                bool isWhole = answer.Warnings.All(warning => warning.Code != "check-not-run");
                streams.Say($"{text.Name} is valid{(isWhole ? "" : " as far as it was checked")}. Nothing was run.");
            }
        });
    }
}
