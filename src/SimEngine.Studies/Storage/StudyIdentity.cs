using SimEngine.Studies.Files;
using SimEngine.Studies.Model;

namespace SimEngine.Studies.Storage;

/// <summary>Hashes that say which saved work still holds for a study.</summary>
/// <param name="Whole">Of all that decides its results, but for the seed and the numbers of samples.</param>
/// <param name="Analyses">Of each analysis. One that can be extended keeps its hash when its samples change.</param>
internal sealed record StudyIdentity(string Whole, string[] Analyses)
{
    public static StudyIdentity Of(ModelSource source)
    {
        Fields root = source.Root;
        IEnumerable<string> keys = ModelReader.Keys(source.Blocks).Append("failure").Where(root.Has);
        IEnumerable<string> settings = source.Settings.Select(one => $"{one.Key}={one.Value.ShowExactly()}");
        string whole = Digest.Of(
        [
            .. keys.SelectMany(key => new[] { key, Digest.Of(root[key]) }),
            Digest.Of(root.Find("analyses"), "samples"),
            .. settings.Order(StringComparer.Ordinal),
            .. source.Fitted.Fits.Values.Select(fit => fit.Best!.LogLikelihood.Show(10)),
            .. source.Programs.Digests,
        ]);
        return new(whole, root.Find("analyses") is { } analyses ? [.. analyses.AsList().Select(OfAnalysis)] : [""]);
    }

    private static string OfAnalysis(YamlValue entry) => Digest.Of(entry, CanBeExtended(entry) ? ["samples"] : []);

    // In any other analysis, more samples lead to other simulations and not to longer ones.
    private static bool CanBeExtended(YamlValue analysis)
    {
        string method = analysis.Find("method")?.AsText() ?? "";
        return Keyword.Matches(method, "sweep")
            ? analysis.Find("using") is YamlMap inner && CanBeExtended(inner)
            : Keyword.Matches(method, "monte-carlo");
    }
}
