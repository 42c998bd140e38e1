namespace SimEngine.Studies.Schema;

/// <summary>A choice that decides which other keys may stand beside it, such as a distribution or a method.</summary>
internal interface IKind
{
    /// <summary>The word that chooses it.</summary>
    string Word { get; }

    /// <summary>The sentence that an editor shows for it.</summary>
    string Help { get; }

    /// <summary>The keys that it allows, in the order in which messages list them.</summary>
    IEnumerable<Key> Keys { get; }

    /// <summary>The name of a definition in the schema that restricts its keys further, if one does.</summary>
    string? FurtherDefinition => null;
}
