using System.CommandLine;
using System.Text.Json.Nodes;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;
using SimEngine.Studies.Files;
using SimEngine.Studies.Fps;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;
using SimEngine.Studies.Results;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine check</c>.</summary>
internal sealed class CheckCommand : Command
{
    public CheckCommand(Streams streams)
        : base("check",
            "Find the mistakes in a study or an FPS design, and run nothing. Example: simengine check se-18.yaml")
    {
        Argument<string> file = Commands.Options.StudyOrInput();
        Option<bool> json = Commands.Options.Json();
        Option<Dictionary<string, double>> set = Commands.Options.Set();
        Add(file);
        Add(json);
        Add(set);
        SetAction(parsed =>
        {
            Document document = streams.Open(parsed.GetRequiredValue(file));
            List<Warning> warnings = [];
            Table[] tables = [];
            JsonObject figures = [];
            if (DesignReader.IsDesign(document.Root))
            {
                DesignReader.Read(document, warnings.Add);
            }
            else
            {
                var host = new ProgramHost { OnlyReads = true };
                using LoadedStudy study = StudyReader.Read(document, parsed.GetValue(set), host);
                warnings.AddRange([.. study.Warnings, .. study.Model.Inputs.Warnings]);
                (figures, tables) = Describe(study);
            }

            warnings.ForEach(streams.Warn);
            streams.Show(parsed.GetValue(json), new Answer(null, figures, tables, new(warnings, true)));
            if (!parsed.GetValue(json))
            {
                streams.Say($"{document.Name} is valid. Nothing was run.");
            }
        });
    }

    private static (JsonObject, Table[]) Describe(LoadedStudy study) => (
        new JsonObject
        {
            ["variables"] = Json.Named(
                study.Model.Inputs.Variables.Select(variable => (variable.Name, (JsonNode?)Json.Numbers(
                [("mean", variable.Distribution.Mean), ("sd", variable.Distribution.StandardDeviation)])))),
            ["methods"] = Json.Texts(study.Analyses.Select(analysis => analysis.Method)),
        },
        [
            new Table(
                "The variables as they were read",
                ["Variable", "Mean", "SD", "1%", "99%"],
                [.. study.Model.Inputs.Variables.Select(variable => (variable.Name, Of: variable.Distribution))
                    .Select(one => (string[])
                [
                    one.Name,
                    .. new[] { one.Of.Mean, one.Of.StandardDeviation, one.Of.Quantile(0.01), one.Of.Quantile(0.99) }
                        .Select(figure => Cell.Figure(figure, 5)),
                ])],
                $"Analyses: {Wording.List(study.Analyses.Select(analysis => analysis.Label))}."
                    + string.Concat(study.Model.Programs.Commands.Select(
                        command => $"\nWith --allow-programs it runs\n{command}"))),
        ]);
}
