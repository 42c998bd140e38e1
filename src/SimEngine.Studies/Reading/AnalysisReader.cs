using System.Text.Json.Nodes;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Schema;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>Reads <c>analyses</c>, by the entry of each one's method.</summary>
/// <param name="model">What they analyse.</param>
/// <param name="isInner">Whether this is the method that a design or a sweep uses for each value.</param>
internal sealed class AnalysisReader(StudyModel model, bool isInner = false)
{
    private static readonly MethodEntry[] OfReliability = [.. ReliabilityMethods.All, .. PavementMethods.OfReliability];
    private static readonly MethodEntry[] All = [.. OfReliability, .. OtherMethods.All, .. PavementMethods.Others];

    private readonly SurrogateReader surrogates = new(maySave: !isInner);

    /// <summary>The definitions of the study schema that follow from the entries.</summary>
    public static IEnumerable<(string Name, JsonObject Schema)> Schemas()
    {
        const string OfInner = "The reliability method to run for each value.";
        yield return ("analysis", Mapping("The method, which decides the other keys; if in doubt, use auto.", All));
        yield return ("reliability_analysis", Mapping(OfInner, OfReliability));
        yield return ("reliability_method", KindSchema.OfWord(OfInner, OfReliability));

        static JsonObject Mapping(string help, MethodEntry[] methods)
        {
            JsonObject schema = KindSchema.Of("method", help, methods);
            schema.Insert(0, "type", "object");
            return schema;
        }
    }

    public Analysis[] Read(Fields root) => root.Find("analyses") switch
    {
        null when model.Problem is null => [OtherMethods.Evaluate(model, root.Place)],
        null => [Read(YamlMap.Of(root.Place, "method", "auto"))],
        var list when list.AsList().Count == 0 =>
            throw list.Place.Error("The list is empty; it needs at least one analysis."),
        var list => [.. list.AtMost(1000, "analyses").AsList().Select(Read)],
    };

    public Analysis Read(YamlValue entry)
    {
        (string, MethodEntry)[] choices = Array.ConvertAll(isInner ? OfReliability : All, one => (one.Word, one));
        var (method, fields) = entry.AsKind("method", choices, one => one.Keys.Select(key => key.Name));
        return method.Read(new AnalysisKeys(fields, model, surrogates, isInner));
    }
}
