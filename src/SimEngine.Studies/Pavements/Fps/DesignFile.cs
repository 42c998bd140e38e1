using SimEngine.Pavement.Fps;

namespace SimEngine.Studies.Pavements.Fps;

/// <summary>An FPS design file that has been read and checked.</summary>
/// <param name="Title">The user's title.</param>
/// <param name="Project">The inputs.</param>
/// <param name="Reliabilities">The levels to design for.</param>
/// <param name="Given">One strategy to evaluate in place of a search: the thicknesses, and then the overlays.</param>
internal sealed record DesignFile(
    string? Title, FpsProject Project, double[] Reliabilities, (double[] Thicknesses, double[] Overlays)? Given)
{
    public const string AnyLevel = "a letter from A to G, or from 50% to below 100%, written as 95% or 0.95";

    private static readonly double[] Letters = [0.5, 0.8, 0.95, 0.99, 0.999, 0.9999, 0.99999];

    /// <summary>A reliability, or one of the report's letters; null if it is neither.</summary>
    public static double? ReadLevel(string text) =>
        text.ToUpperInvariant() is [>= 'A' and <= 'G' and var letter] ? Letters[letter - 'A']
        : Wording.ReadReliability(Typography.Plain(text)) is >= 0.5 and var reliability ? reliability
        : null;
}
