using SimEngine.Pavement.Rutting;
using static SimEngine.Functions;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>A line along which the middle of the tyres runs.</summary>
/// <param name="Distance">How far it is from where the rut is taken, on either side.</param>
/// <param name="Share">Its share of the passes.</param>
internal sealed record Track(Expression Distance, Expression Share)
{
    private const int Wandering = 12;
    private const double Deviations = 4;

    /// <summary>The tracks of wheels whose position is normal, for a rut at an offset from their mean.</summary>
    /// <remarks>
    /// The strain is the same on both sides of the tyres, so the distribution is folded. It changes fast under them
    /// and slowly beyond, so the tracks are the midpoint rule in asinh(distance / halfWidth).
    /// </remarks>
    public static Track[] Of(Expression offset, Expression? wander, Expression halfWidth)
    {
        if (!Wander.Occurs(wander))
        {
            return [new(offset, 1)];
        }

        // The trace of the width keeps the shares defined in a sample without wander.
        Expression deviation = Domain.NotNegative(wander, "The wander") + (1e-6 * halfWidth);
        Expression nearest = Asinh(Max(Abs(offset) - (Deviations * deviation), 0) / halfWidth);
        Expression farthest = Asinh((Abs(offset) + (Deviations * deviation)) / halfWidth);
        Track[] tracks = [.. Enumerable.Range(0, Wandering).Select(i => At((i + 0.5) / Wandering))];
        Expression total = tracks.Select(track => track.Share).Aggregate((sum, share) => sum + share);
        return Array.ConvertAll(tracks, track => track with { Share = track.Share / total });

        Track At(double fraction)
        {
            Expression grown = Exp(nearest + (fraction * (farthest - nearest)));
            Expression distance = halfWidth * (grown - (1 / grown)) / 2;
            return new(distance, (grown + (1 / grown)) * (Density(distance - offset) + Density(distance + offset)));
        }

        Expression Density(Expression position) => Exp(-0.5 * Pow(position / deviation, 2));
    }

    private static Expression Asinh(Expression x) => Ln(x + Sqrt((x * x) + 1));
}
