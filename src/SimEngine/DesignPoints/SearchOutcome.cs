using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>Where a search for a design point ended.</summary>
/// <param name="Point">The last point, in standard space.</param>
/// <param name="Direction">The unit normal there, towards failure.</param>
/// <param name="Record">The points visited.</param>
/// <param name="Obstacle">Why the last point is no design point; null if it is one.</param>
internal sealed record SearchOutcome(
    double[] Point, double[] Direction, IReadOnlyList<FormIteration> Record, string? Obstacle)
{
    /// <summary>Whether the search gave up in a way that a corner would explain.</summary>
    public bool MayBeAtCorner { get; init; }

    /// <summary>
    /// Whether the point is where parts of the limit state meet. Its direction is then that from the origin.
    /// </summary>
    public bool IsCorner { get; init; }

    /// <summary>The signed distance to the tangent plane.</summary>
    public double Index => Vectors.Dot(Point, Direction);
}
