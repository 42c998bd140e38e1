using MathNet.Numerics.Statistics;
using SimEngine.Numerics;
using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>
/// Runs that look for another failure region, where Kriging is sure that there is none. It cannot doubt what it has
/// seen no trace of, so these go by distance alone.
/// </summary>
/// <remarks>
/// They lie on a shell beyond the region that is known, where another that matters would show. First each input is
/// taken to both ends of its range there, since one input often causes a failure by itself. Then each run goes where
/// the least slope would take the margin to zero from the nearest run.
/// </remarks>
internal sealed class Scouting
{
    // In standard deviations of the margin. Runs that are nearer to the limit belong to the known region.
    private const double ClearOfLimit = 0.5;

    // Gaps between runs that are smaller than this share of the shell's radius are left.
    private const double SmallGap = 0.3;

    // A run this far towards an end has reached it.
    private const double NearEnd = 0.92;

    private readonly List<Post> posts;
    private readonly List<double[]> visited;
    private readonly List<End> unreached;
    private readonly double leastGap;
    private int wanted;

    public Scouting(Assessment assessment, IEnumerable<Run> runs, int firstRuns)
    {
        Forecast forecast = assessment.Forecast;
        double[][] shell = Shell(forecast.Model, index: -StandardNormal.Quantile(Math.Min(assessment.Rare, 0.5)));
        double[][] features = forecast.Model.FeaturesAt(shell);
        double radius = features.Select(Vectors.Length).Where(double.IsFinite).Median();
        Outlook[] outlooks = Array.ConvertAll(forecast.At(shell), at => at.Towards(assessment.RareIsSafe));
        posts = [.. shell.Select((point, i) => new Post(point, features[i], outlooks[i].Margin))
            .Where((post, i) => outlooks[i].Clearance >= 0 && IsScout(post.Features, post.Margin))];
        (visited, leastGap) = ([.. runs.Select(run => run.Features)], SmallGap * radius);
        unreached = [.. Ends(features).Where(end => !visited.Exists(end.IsReachedBy))
            .Where(end => posts.Exists(post => end.IsReachedBy(post.Features)))];

        double side = assessment.RareIsSafe ? -1 : 1;
        IEnumerable<double> margins = forecast.MarginsOfRuns(lenders: shell).Select(forecast.MarginOf);
        int made = forecast.Runs.Zip(margins).Count(run => IsScout(run.First.Features, side * run.Second));
        wanted = firstRuns + 6 - made;

        bool IsScout(double[] place, double margin) => Vectors.Length(place) >= 0.75 * radius && margin > ClearOfLimit;
    }

    /// <summary>Whether no more are called for. Other runs that lie as far out count too.</summary>
    public bool IsDone => unreached.Count == 0 && (wanted <= 0 || !posts.Exists(post => Gap(post) > leastGap));

    /// <summary>The best places for them, each chosen as if those before it had been run.</summary>
    public IEnumerable<double[]> Points()
    {
        for (; !IsDone; wanted--)
        {
            Post best = posts.MaxBy(post => (unreached.Count(end => end.IsReachedBy(post.Features)), Exposure(post)))!;
            visited.Add(best.Features);
            unreached.RemoveAll(end => end.IsReachedBy(best.Features));
            yield return best.Point;
        }

        double Exposure(Post post) => Gap(post) is var gap && gap > leastGap ? gap / (1 + post.Margin) : 0;
    }

    // In few dimensions it is a sphere, one deviation beyond the reliability index. In many, such points would be near
    // the origin in almost every direction, so it is larger. Half of the points put all their length into a few
    // coordinates, and none goes so far in one that an input would be absurd.
    private static double[][] Shell(CostlyModel model, double index)
    {
        const int Size = 500;
        double reach = Math.Clamp(index, 1.5, 7) + 1;
        int few = (model.Dimension + 3) / 4;
        double radius = reach * Math.Sqrt(Math.Max(1, 0.6 + (model.Dimension / 5.0)));
        return [.. model.Pilot.Take(Size).SelectMany(u => (double[][])[Round(u), AtEnds(u)])];

        double[] Round(double[] u)
        {
            double length = Vectors.Length(u);
            return Array.ConvertAll(u, x => Math.Clamp(x * radius / length, -reach, reach));
        }

        double[] AtEnds(double[] u)
        {
            double least = u.Select(Math.Abs).OrderDescending().ElementAt(few - 1);
            return Array.ConvertAll(u, x => Math.Abs(x) >= least ? Math.CopySign(reach, x) : x / 2);
        }
    }

    private static IEnumerable<End> Ends(double[][] features) =>
        from input in Enumerable.Range(0, features[0].Length)
        from side in (int[])[-1, 1]
        select new End(input, side, features.Select(x => side * x[input]).Where(double.IsFinite).Quantile(0.99));

    private double Gap(Post post) => Covariance.DistanceToNearest(visited, post.Features);

    private sealed record Post(double[] Point, double[] Features, double Margin);

    private sealed record End(int Input, int Side, double Distance)
    {
        public bool IsReachedBy(double[] features) => Side * features[Input] >= NearEnd * Distance;
    }
}
