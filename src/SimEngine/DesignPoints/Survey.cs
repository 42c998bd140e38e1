using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>What a search of standard space found.</summary>
/// <param name="First">Where the search from the origin ended.</param>
/// <param name="Points">The distinct design points, nearest first.</param>
/// <param name="Crossings">Where rays crossed the limit state, nearest first.</param>
internal sealed record Survey(
    SearchOutcome First, IReadOnlyList<SearchOutcome> Points, IReadOnlyList<Crossing> Crossings)
{
    /// <summary>Whether the search was still finding new design points when it had to stop.</summary>
    public bool HasMorePoints { get; init; }

    /// <summary>The nearest design point, or else the reason that there is none.</summary>
    public SearchOutcome Best => Points.Count > 0 ? Points[0] : First;

    /// <summary>Whether the region beyond the nearest design point ends again where that matters.</summary>
    public bool IsThin { get; init; }

    /// <summary>
    /// The first-order probability beyond the other design points, as a multiple of that beyond the nearest.
    /// </summary>
    public double OthersShare =>
        Points.Skip(1).Sum(point => StandardNormal.TailRatio(Math.Abs(point.Index), Math.Abs(Best.Index)));
}
