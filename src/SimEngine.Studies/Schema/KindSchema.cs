using System.Text.Json.Nodes;

namespace SimEngine.Studies.Schema;

/// <summary>Writes the JSON Schema of a mapping in which one key chooses what the others may be.</summary>
internal static class KindSchema
{
    /// <param name="chooser">The key that chooses, such as distribution.</param>
    /// <param name="help">The sentence that an editor shows for that key.</param>
    /// <param name="kinds">The choices.</param>
    public static JsonObject Of(string chooser, string help, IReadOnlyList<IKind> kinds) => new()
    {
        ["required"] = new JsonArray(chooser),
        ["properties"] = new JsonObject
        {
            [chooser] = new JsonObject { ["description"] = help, ["enum"] = Words(kinds.Select(kind => kind.Word)) },
        },
        ["allOf"] = new JsonArray([.. kinds.Select(kind => Case(chooser, kind))]),
    };

    /// <summary>The schema of a choice that is made by its word alone.</summary>
    public static JsonObject OfWord(string help, IReadOnlyList<IKind> kinds) =>
        new() { ["description"] = help, ["type"] = "string", ["enum"] = Words(kinds.Select(kind => kind.Word)) };

    private static JsonObject Case(string chooser, IKind kind) => new()
    {
        ["if"] = new JsonObject
        {
            ["required"] = new JsonArray(chooser),
            ["properties"] = new JsonObject { [chooser] = new JsonObject { ["const"] = kind.Word } },
        },
        ["then"] = KeysOf(chooser, kind),
    };

    private static JsonObject KeysOf(string chooser, IKind kind)
    {
        var properties = new JsonObject { [chooser] = new JsonObject { ["description"] = kind.Help } };
        foreach (Key key in kind.Keys)
        {
            properties[key.Name] = key.ToSchema();
        }

        var schema = new JsonObject { ["additionalProperties"] = false, ["properties"] = properties };
        JsonArray required = Words(kind.Keys.Where(key => key.IsRequired).Select(key => key.Name));
        if (required.Count > 0)
        {
            schema.Insert(0, "required", required);
        }

        if (kind.FurtherDefinition is { } further)
        {
            schema["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{further}" });
        }

        return schema;
    }

    private static JsonArray Words(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];
}
