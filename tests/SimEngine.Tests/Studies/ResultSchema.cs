using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SimEngine.Studies;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Views;

namespace SimEngine.Tests.Studies;

/// <summary>
/// Generates the JSON Schema of results from their records, with their XML docs as descriptions. The
/// exporter of System.Text.Json cannot see through a converter, and inlined keys need one.
/// </summary>
internal sealed class ResultSchema
{
    private static readonly StringComparer Ordinal = StringComparer.Ordinal;
    private static readonly Assembly Library = typeof(Study).Assembly;
    private static readonly Dictionary<string, XElement> Docs = XDocument
        .Load(Path.ChangeExtension(Library.Location, ".xml")).Descendants("member")
        .ToDictionary(member => member.Attribute("name").Value);

    private readonly SortedDictionary<string, JsonNode> definitions = new(Ordinal);

    public static JsonObject Generate()
    {
        var generator = new ResultSchema();
        JsonObject root = generator.Value(typeof(ResultDocument));
        root.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        root.Insert(1, "title", "The keys of SimEngine's JSON results");
        root.Insert(2, "description", "Generated from the result records. A later version may add keys.");
        root["$defs"] = new JsonObject(generator.definitions);
        return root;
    }

    private static string Name(Type type) => type.IsNested ? $"{Name(type.DeclaringType)}.{type.Name}" : type.Name;

    private static JsonObject OfType(params string[] types) =>
        new() { ["type"] = types is [var only] ? only : new JsonArray([.. types.Select(type => (JsonNode)type)]) };

    private static JsonObject Described(JsonObject schema, string member)
    {
        if (Docs.GetValueOrDefault(member)?.Element("summary") is { } summary)
        {
            IEnumerable<string> pieces = summary.Nodes().Select(node => node is XElement tag
                ? tag.Attribute("cref")?.Value.Split('.')[^1] ?? tag.Value
                : ((XText)node).Value);
            schema["description"] = Regex.Replace(string.Concat(pieces), @"\s+", " ").Trim();
        }

        return schema;
    }

    private static Type[] Arguments(Type type, Type generic) => type.GetInterfaces().Append(type)
        .FirstOrDefault(one => one.IsGenericType && one.GetGenericTypeDefinition() == generic)?.GenericTypeArguments;

    private JsonObject Value(Type type) => type switch
    {
        _ when type == typeof(double) => OfType("number", "null"),
        _ when type == typeof(string) => OfType("string"),
        _ when type == typeof(bool) => OfType("boolean"),
        { IsPrimitive: true } => OfType("integer"),
        _ when type == typeof(Interval) =>
            new() { ["type"] = "array", ["items"] = Value(typeof(double)), ["minItems"] = 2, ["maxItems"] = 2 },
        _ when SimEngine.Studies.Views.Json.IsRecord(type) =>
            new() { ["$ref"] = Define(type), ["unevaluatedProperties"] = false },
        _ when Arguments(type, typeof(IReadOnlyDictionary<,>)) is [_, var value] =>
            new() { ["type"] = "object", ["additionalProperties"] = Value(value) },
        _ when Arguments(type, typeof(IEnumerable<>)) is [var item] =>
            new() { ["type"] = "array", ["items"] = Value(item) },
        _ => throw new NotSupportedException($"A result has a {type}, which has no schema."),
    };

    private JsonObject Value(JsonKey key)
    {
        JsonObject schema = Value(key.Type);
        bool mayBeNull = new NullabilityInfoContext().Create(key.Property).ReadState == NullabilityState.Nullable;
        if (mayBeNull && !key.IsOmittable && key.Type != typeof(double))
        {
            schema = schema.Count == 1
                ? OfType($"{schema["type"]}", "null")
                : new() { ["anyOf"] = new JsonArray(schema, OfType("null")) };
        }

        return Described(schema, $"P:{key.Property.DeclaringType.FullName.Replace('+', '.')}.{key.Property.Name}");
    }

    private string Define(Type type)
    {
        if (definitions.TryAdd(Name(type), null))
        {
            JsonObject schema = Described([], $"T:{type.FullName.Replace('+', '.')}");
            definitions[Name(type)] = type.IsAbstract ? AnyKind(type, schema, except: null) : Keys(type, schema);
        }

        return $"#/$defs/{Name(type)}";
    }

    private JsonObject Reference(Type type) => new() { ["$ref"] = Define(type) };

    private JsonObject AnyKind(Type type, JsonObject schema, Type except)
    {
        IEnumerable<Type> kinds = Library.GetTypes().Where(kind => !kind.IsAbstract && kind.IsSubclassOf(type));
        schema["anyOf"] = new JsonArray([.. kinds.Except([except]).OrderBy(Name, Ordinal).Select(Reference)]);
        return schema;
    }

    private JsonObject Keys(Type type, JsonObject schema)
    {
        JsonKey[] inlined = Array.FindAll(JsonKey.Of(type), key => key.IsInline);
        JsonKey[] own = [.. JsonKey.Of(type).Except(inlined)];
        schema["type"] = "object";
        schema["required"] = new JsonArray([.. from key in own where !key.IsOmittable select key.Name]);
        schema["properties"] = new JsonObject(own.Select(key => KeyValuePair.Create(key.Name, (JsonNode)Value(key))));
        if (inlined.Length > 0)
        {
            schema["allOf"] = new JsonArray([.. inlined.Select(Part)]);
        }

        return schema;

        // A record that inlines any of its own kind never inlines itself.
        JsonObject Part(JsonKey part) =>
            type.IsSubclassOf(part.Type) ? AnyKind(part.Type, [], except: type)
            : part.IsOmittable ? new() { ["anyOf"] = new JsonArray(Reference(part.Type), true) }
            : Reference(part.Type);
    }
}
