using SimEngine.Studies.Files;
using SimEngine.Studies.Reading;

namespace SimEngine.Studies.Storage;

/// <summary>Hashes that say which saved work still holds for a study.</summary>
/// <param name="Whole">Of all that decides its results, but for the seed and the numbers of samples.</param>
/// <param name="Analyses">Of each analysis. One that can be extended keeps its hash when its samples change.</param>
internal sealed record StudyIdentity(string Whole, string[] Analyses)
{
    private static readonly string[] ModelKeys =
        ["variables", "correlations", "correlation_type", "formulas", "pavement", "fatigue", "failure"];

    public static StudyIdentity Of(Fields root, StudyModel model, IReadOnlyDictionary<string, double> settings) => new(
        Digest.Of(
        [
            .. ModelKeys.Where(root.Has).SelectMany(key => new[] { key, Digest.Of(root[key]) }),
            Digest.Of(root.Find("analyses"), "samples"),
            .. settings.Select(setting => $"{setting.Key}={setting.Value.ShowExactly()}").Order(StringComparer.Ordinal),
            .. model.Fitted.Fits.Values.Select(fit => fit.Best!.LogLikelihood.Show(10)),
            .. model.Programs.Digests,
        ]),
        root.Find("analyses")?.AsList()
            .Select(entry => Digest.Of(entry, CanBeExtended(entry) ? ["samples"] : [])).ToArray() ?? [""]);

    // In any other analysis, more samples lead to other simulations and not to longer ones.
    private static bool CanBeExtended(YamlValue analysis)
    {
        string method = analysis.Find("method")?.AsText() ?? "";
        return Keyword.Matches(method, "sweep")
            ? analysis.Find("using") is YamlMap inner && CanBeExtended(inner)
            : Keyword.Matches(method, "monte-carlo");
    }
}
