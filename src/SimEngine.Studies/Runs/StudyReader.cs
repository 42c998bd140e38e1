using System.Globalization;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;

namespace SimEngine.Studies.Runs;

/// <summary>Reads a study file and checks all of it, so that no mistake waits until after a long run.</summary>
internal static class StudyReader
{
    public static LoadedStudy Read(
        InputText file, Vocabulary vocabulary, IReadOnlyDictionary<string, double> settings, ProgramHost host)
    {
        Fields root = file.Root.AsFields(
            ["title", "seed", .. ModelReader.Keys(vocabulary.Blocks), "programs", "failure", "labels", "analyses"]);
        var source = new ModelSource(root, settings, vocabulary.Blocks, new StudyPrograms(host))
        {
            Functions = vocabulary.Functions,
        };
        if (settings.Keys.Select(source.WhyNotSettable).FirstOrDefault(why => why is not null) is { } refusal)
        {
            throw InputException.Final($"--set: {refusal}");
        }

        StudyModel model = ModelReader.Read(source);
        ulong? seed = root.Find("seed") is { } written ? Seed(written) : null;
        return new LoadedStudy(file, model, new AnalysisReader(model, vocabulary).Read(root), seed);
    }

    private static ulong Seed(YamlValue seed) =>
        ulong.TryParse(seed.AsText(), NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out ulong value)
            ? value
            : throw seed.Place.Error(
                $"The seed is {seed.AsText()}; it must be a whole number from 0 to {ulong.MaxValue}.");
}
