namespace SimEngine.Kernels.Graph;

/// <summary>The unit of batch evaluation.</summary>
internal static class Tile
{
    /// <summary>Points in a tile. A column is 1.5 KB, so a model's live values stay in the first-level cache.</summary>
    public const int Size = 192;

    /// <summary>The length of a column.</summary>
    public const int Bytes = Size * sizeof(double);

    /// <summary>Points in a tile of single precision, whose columns are as long.</summary>
    public const int Singles = Bytes / sizeof(float);
}
