using System.Text.Json;
using System.Text.Json.Nodes;

namespace SimEngine.Studies.Results;

/// <summary>Builds results as JSON. A figure that does not exist is null.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static JsonNode? Number(double? value) => value is { } x && double.IsFinite(x) ? JsonValue.Create(x) : null;

    public static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonObject Named(IEnumerable<(string Name, JsonNode? Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Name, member.Value)));

    public static JsonObject Numbers(IEnumerable<(string Name, double Value)> figures) =>
        Named(figures.Select(figure => (figure.Name, Number(figure.Value))));

    public static JsonObject? ByName(IReadOnlyDictionary<Variable, double> figures) =>
        figures.Count == 0 ? null : Numbers(figures.Select(pair => (pair.Key.Name, pair.Value)));

    public static JsonArray Pair(Interval interval) => List([Number(interval.Lower), Number(interval.Upper)]);

    public static JsonArray Texts(IEnumerable<string> texts) => List(texts.Select(text => (JsonNode)text));

    public static JsonArray Messages(IEnumerable<Warning> warnings) => Texts(warnings.Select(one => one.Message));

    public static JsonArray Codes(IEnumerable<Warning> warnings) => Texts(warnings.Select(one => one.Code));

    /// <summary>Whether a result is sound, and its warnings.</summary>
    public static JsonObject Of(Caveats caveats) => new()
    {
        ["sound"] = caveats.IsSound,
        ["warnings"] = Messages(caveats.Coded),
        ["warning_codes"] = Codes(caveats.Coded),
    };

    /// <summary>The keys of one object, then copies of those of another.</summary>
    public static JsonObject Join(JsonObject first, JsonObject second) =>
        Named(first.Concat(second).Select(member => (member.Key, member.Value?.DeepClone())));

    /// <summary>The figures that every reliability method has, and those that every simulation has.</summary>
    public static JsonObject Reliability(ReliabilityResult result)
    {
        var figures = new JsonObject
        {
            ["failure_probability"] = Number(result.FailureProbability),
            ["reliability"] = Number(result.Reliability),
            ["beta"] = Number(result.ReliabilityIndex),
            ["evaluations"] = result.Evaluations,
        };
        if (result is SimulationResult simulation)
        {
            figures["confidence_interval"] = Pair(simulation.ConfidenceInterval);
            figures["cv"] = Number(simulation.CoefficientOfVariation);
        }

        return figures;
    }

    public static string Text(JsonNode document) => document.ToJsonString(Layout) + "\n";
}
