using System.Text.Json.Nodes;

namespace SimEngine.Studies.Schema;

/// <summary>A key of a study file, as its reader and the schema for editors both know it.</summary>
/// <param name="Name">Its usual spelling.</param>
/// <param name="Definition">The name of the schema's definition that its value must meet, such as number.</param>
/// <param name="Help">The sentence that an editor shows for it.</param>
internal sealed record Key(string Name, string Definition, string Help)
{
    /// <summary>Whether an editor should mark its absence.</summary>
    public bool IsRequired { get; init; }

    public static Key Number(string name, string help) => new(name, "number", help);

    /// <summary>A key for a number or a percentage.</summary>
    public static Key Fraction(string name, string help) => new(name, "fraction", help);

    // Draft 7 ignores whatever stands beside a reference, so the reference is wrapped.
    public JsonObject ToSchema() => new()
    {
        ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{Definition}" }),
        ["description"] = Help,
    };
}
