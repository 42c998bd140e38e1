using System.Text.Json.Nodes;
using SimEngine.Formulas;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Schema;

namespace SimEngine.Studies.Reading;

/// <summary>The blocks and methods that a study may use. A field of application adds its own to the engine's.</summary>
/// <param name="Blocks">In the order in which they are read.</param>
/// <param name="OfReliability">The methods that give one reliability, and so may serve a design or a sweep.</param>
/// <param name="Others">The other methods.</param>
internal sealed record Vocabulary(BlockEntry[] Blocks, MethodEntry[] OfReliability, MethodEntry[] Others)
{
    /// <summary>The equations that formulas may call.</summary>
    public ModelFunction[] Functions { get; init; } = [];

    public MethodEntry[] Methods => [.. OfReliability, .. Others];

    /// <summary>That which holds for any model.</summary>
    public static Vocabulary General { get; } = new([], [.. ReliabilityMethods.All], [.. OtherMethods.All]);

    public Vocabulary And(Vocabulary more) =>
        new([.. Blocks, .. more.Blocks], [.. OfReliability, .. more.OfReliability], [.. Others, .. more.Others])
        {
            Functions = [.. Functions, .. more.Functions],
        };

    /// <summary>The definitions of the study schema that follow from the methods.</summary>
    public IEnumerable<(string Name, JsonObject Schema)> Schemas()
    {
        const string OfAny = "The method, which decides the other keys; if in doubt, use auto.";
        const string OfInner = "The reliability method to run for each value.";
        yield return ("analysis", Mapping(OfAny, Methods));
        yield return ("reliability_analysis", Mapping(OfInner, OfReliability));
        yield return ("reliability_method", KindSchema.OfWord(OfInner, OfReliability));

        static JsonObject Mapping(string help, MethodEntry[] methods)
        {
            JsonObject schema = KindSchema.Of("method", help, methods);
            schema.Insert(0, "type", "object");
            return schema;
        }
    }
}
