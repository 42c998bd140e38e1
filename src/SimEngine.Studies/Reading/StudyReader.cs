using System.Globalization;
using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Storage;

namespace SimEngine.Studies.Reading;

/// <summary>Reads a study file and checks all of it, so that no mistake waits until after a long run.</summary>
internal static class StudyReader
{
    private static readonly string[] Keys =
        ["title", "seed", "variables", "correlations", "correlation_type", "formulas", "pavement", "fatigue",
            "programs", "failure", "labels", "analyses"];

    public static LoadedStudy Read(
        Document document, IReadOnlyDictionary<string, double>? settings = null, ProgramHost? host = null)
    {
        settings ??= new Dictionary<string, double>();
        YamlValue source = document.Root;
        Fields root = Fps.DesignReader.IsDesign(source)
            ? throw source.Place.Error($"This is an FPS design and not a study; use 'simengine fps {document.Name}'.")
            : source.AsFields(Keys);
        if (settings.Keys.Select(name => StudyModel.WhyNotSettable(root, name))
            .FirstOrDefault(why => why is not null) is { } refusal)
        {
            throw new StudyException($"--set: {refusal}");
        }

        var model = new StudyModel(root, settings, new StudyPrograms(host ?? new()));
        ulong? seed = root.Find("seed") is { } written ? Seed(written) : null;
        return new LoadedStudy(
            root.Find("title")?.AsText(),
            seed,
            model.Failure,
            new AnalysisReader(model).Read(root),
            [.. document.Warnings, .. model.Warnings],
            settings)
        {
            Model = model,
            Source = source,
            Text = document.Text,
            Identity = StudyIdentity.Of(root, model, settings),
        };
    }

    /// <summary>Whether a study has a program with a command. Nothing else in it is read.</summary>
    public static bool RunsPrograms(string path) =>
        Document.Load(path).Root.Find("programs") is YamlMap programs
        && programs.Entries.Any(program => program.Value.Find("command") is not null);

    private static ulong Seed(YamlValue seed) =>
        ulong.TryParse(seed.AsText(), NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out ulong value)
            ? value
            : throw seed.Place.Error(
                $"The seed is {seed.AsText()}; it must be a whole number from 0 to {ulong.MaxValue}.");
}
