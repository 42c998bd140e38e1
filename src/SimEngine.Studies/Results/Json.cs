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

    public static string Text(JsonNode document) => document.ToJsonString(Layout) + "\n";
}
