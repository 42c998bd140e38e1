using System.Text.Json.Nodes;
using SimEngine.Studies.Programs;

namespace SimEngine.Studies.Results;

/// <summary>All that a run of a study gave.</summary>
internal sealed class StudyOutcome
{
    /// <summary>The version of the JSON layout. Keys are only ever added within one.</summary>
    public const int Format = 1;

    public StudyOutcome(LoadedStudy study, RunOptions options, IReadOnlyList<Outcome> outcomes)
    {
        (Study, Options, CrossChecks) = (study, options, [.. CrossCheck.All(outcomes)]);
        Outcomes = [.. outcomes.Select(
            (outcome, i) => CrossChecks.FirstOrDefault(check => check.Form == i)?.AppliedTo(outcome) ?? outcome)];
    }

    public static string Version { get; } = typeof(Problem).Assembly.GetName().Version!.ToString(3);

    public LoadedStudy Study { get; }

    public RunOptions Options { get; }

    public IReadOnlyList<Outcome> Outcomes { get; }

    public IReadOnlyList<CrossCheck> CrossChecks { get; }

    public IReadOnlyList<RunCount> Programs { get; init; } = [];

    /// <summary>The doubts about the study file, and about the runs of its programs.</summary>
    public IEnumerable<Warning> Warnings => Study.Warnings.Concat(Programs.SelectMany(program => program.Warnings));

    public bool IsSound => Outcomes.All(outcome => outcome.Caveats.IsSound);

    public string ToJson() => Json.Text(new JsonObject
    {
        ["format"] = Format,
        ["version"] = Version,
        ["title"] = Study.Title,
        ["seed"] = Options.Seed,
        ["device"] = Options.Device.Kind,
        ["device_name"] = Options.Device.Name,
        ["set"] = Json.Numbers(Study.Settings.Select(setting => (setting.Key, setting.Value))),
        ["fitted"] = Json.Named(Study.Model.Fitted.Fits.Select(pair => (pair.Key, (JsonNode?)pair.Value.Figures()))),
        ["programs"] = Json.Named(Programs.Select(program => (
            program.Program,
            (JsonNode?)new JsonObject { ["runs"] = program.Points, ["failed"] = program.Failures.Length }))),
        ["warnings"] = Json.Messages(Warnings),
        ["warning_codes"] = Json.Codes(Warnings),
        ["analyses"] = Json.List(Outcomes.Select(
            outcome => Json.Join(
                new JsonObject { ["method"] = outcome.Analysis.Method, ["seconds"] = outcome.Seconds },
                outcome.ToJson()))),
        ["cross_checks"] = Json.List(CrossChecks.Select(check => new JsonObject
        {
            ["form"] = check.Form,
            ["monte_carlo"] = check.MonteCarlo,
            ["agree"] = check.Comparison.Agree,
            ["verdict"] = check.Comparison.Verdict,
        })),
    });
}
