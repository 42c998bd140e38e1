namespace SimEngine.Kernels.Graph;

/// <summary>The unit of batch evaluation.</summary>
internal static class Tile
{
    /// <summary>Points in a tile. A column is 1.5 KB, so a model's live values stay in the first-level cache.</summary>
    public const int Size = 192;
}
