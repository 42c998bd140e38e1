using SimEngine.Studies.Analyses;
using SimEngine.Studies.Schema;

namespace SimEngine.Studies.Reading;

/// <summary>A method as study files know it.</summary>
internal sealed record MethodEntry(string Word, string Help) : IKind
{
    public IEnumerable<Key> Keys { get; init; } = [];

    public string? FurtherDefinition { get; init; }

    /// <summary>Makes the analysis from its keys.</summary>
    public required Func<AnalysisKeys, Analysis> Read { get; init; }
}
