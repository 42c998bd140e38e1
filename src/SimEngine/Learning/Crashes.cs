using static SimEngine.Regression.Covariance;

namespace SimEngine.Learning;

/// <summary>Where the model is presumed to give no value, judging by the runs that gave none.</summary>
/// <remarks>
/// A crash that lies beyond every good run in one input stands for all that lies beyond halfway in that input, as when
/// a layer gets too thin. Any other stands for the points that are nearer to it than to every good run.
/// </remarks>
internal sealed class Crashes
{
    private readonly List<Wall> walls = [];
    private readonly List<double[]> lone = [];
    private readonly double[][] good;

    public Crashes(Run[] goodRuns, Run[] crashed)
    {
        good = Array.ConvertAll(goodRuns, run => run.Features);
        foreach (Run run in crashed.Where(run => Array.TrueForAll(run.Features, double.IsFinite)))
        {
            Wall wall = WallsBefore(run.Features).MaxBy(wall => wall.Room)!;
            if (wall.Room > 0)
            {
                walls.Add(wall);
            }
            else
            {
                lone.Add(run.Features);
            }
        }
    }

    public static Crashes None { get; } = new([], []);

    public bool Exist => walls.Count + lone.Count > 0;

    /// <summary>About how far a point is from those places; negative inside them.</summary>
    public double Clearance(ReadOnlySpan<double> features)
    {
        double least = lone.Count == 0 ? double.MaxValue
            : DistanceToNearest(lone, features) - DistanceToNearest(good, features);
        foreach (Wall wall in walls)
        {
            least = Math.Min(least, wall.Position - (wall.Side * features[wall.Input]));
        }

        return least;
    }

    /// <summary>How far a point is from a crash among good runs, if there are just one or two; otherwise 0.</summary>
    public double DistanceFromLone(double[] features) => lone.Count is 1 or 2 ? DistanceToNearest(lone, features) : 0;

    private IEnumerable<Wall> WallsBefore(double[] crash) =>
        from input in Enumerable.Range(0, crash.Length)
        from side in (int[])[-1, 1]
        let farthest = good.Max(features => side * features[input])
        let room = (side * crash[input]) - farthest
        select new Wall(input, side, Position: farthest + (room / 2), room);

    private sealed record Wall(int Input, int Side, double Position, double Room);
}
