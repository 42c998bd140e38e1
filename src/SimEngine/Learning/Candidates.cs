using SimEngine.Kernels.Random;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Regression;
using SimEngine.Sampling;

namespace SimEngine.Learning;

/// <summary>Points of standard space at which a run would be of use.</summary>
internal static class Candidates
{
    private const int Most = 384;

    /// <summary>
    /// The first runs: the medians, and the most evenly spread of some Latin hypercubes. Those reach about four
    /// deviations out, since a failure region that no run comes near is not seen.
    /// </summary>
    public static double[][] First(CostlyModel model, int count, ulong seed)
    {
        const uint Tries = 40;
        double halfWidth = Math.Min(4, 5 / Math.Pow(model.Features.Length, 0.3));
        return Enumerable.Range(0, (int)Tries).Select(attempt => Hypercube((uint)attempt)).MaxBy(LeastDistance)!;

        double[][] Hypercube(uint attempt)
        {
            IEnumerable<Words> keys = Enumerable.Range(0, model.Dimension)
                .Select(j => Philox.Generate(new((uint)j, attempt, (uint)Streams.FirstRuns, 0), seed));
            Func<uint, double>[] coordinates = [.. keys.Select(key => EvenPoints.Latin((uint)count - 1, key))];
            IEnumerable<double[]> points = Enumerable.Range(0, count - 1)
                .Select(i => Array.ConvertAll(coordinates, at => halfWidth * ((2 * at((uint)i)) - 1)));
            return [new double[model.Dimension], .. points];
        }

        static double LeastDistance(double[][] points) => points
            .SelectMany((point, i) => points.Take(i).Select(other => Covariance.SquaredDistance(point, other)))
            .DefaultIfEmpty().Min();
    }

    /// <summary>
    /// Likely points that may be on either side of the limit, each kept with about the chance that it is on the wrong
    /// one. That chance has the heavy tails of Student's t, since Kriging's errors often have.
    /// </summary>
    public static double[][] Doubtful(double[][] points, Outlook[] outlooks)
    {
        double[] chances = Array.ConvertAll(outlooks, at =>
            Math.Abs(at.Score) < Forecast.Reach ? Math.Pow(1 + (at.Score * at.Score / 4), -2.5) : 0);
        double step = chances.Sum() / Most, sum = 0;
        List<double[]> kept = [];
        foreach (var (point, chance) in points.Zip(chances))
        {
            sum += chance;
            if (chance > 0 && sum >= step)
            {
                kept.Add(point);
                sum %= step;
            }
        }

        return [.. kept];
    }

    /// <summary>
    /// Likely points just inside the rarer outcome, where a run shows whether the limit is really there. Each is found
    /// by bisection, between a predicted point and the medians or another that has the common outcome.
    /// </summary>
    public static double[][] AtLimit(Assessment assessment)
    {
        // In standard deviations. They differ, so that even one input has several such points.
        double[] depths = [0.05, 0.01, 0.1, 0.15, 0.2, 0.25];
        const int Halvings = 14;
        double[][] inner = Spread(assessment.Predicted, Most);
        CostlyModel model = assessment.Forecast.Model;
        double[][] anchors = [new double[model.Dimension], .. model.Pilot.Take(20)];
        double[] anchor = anchors.Zip(Margins(anchors)).FirstOrDefault(pair => pair.Second > 0).First ?? anchors[0];
        double[][] outer = Array.ConvertAll(inner, _ => anchor);
        for (int step = 0; step < Halvings; step++)
        {
            double[][] middles = [.. inner.Zip(outer, (a, b) => Vectors.Scale(0.5, Vectors.Add(a, 1, b)))];
            foreach (var (i, margin) in Margins(middles).Index())
            {
                (margin < -depths[i % depths.Length] ? inner : outer)[i] = middles[i];
            }
        }

        return inner;

        IEnumerable<double> Margins(double[][] points) =>
            assessment.Forecast.At(points).Select(at => at.Towards(assessment.RareIsSafe).Margin);
    }

    /// <summary>
    /// Points where a crash is presumed, and would matter. Those beside a lone crash come first, since good runs all
    /// round it show soonest that it stands for little.
    /// </summary>
    public static IEnumerable<double[]> Crashing(Assessment assessment)
    {
        Forecast forecast = assessment.Forecast;
        double[][] points = Spread(assessment.Crashing.Points, Most);
        return points.Zip(forecast.Model.FeaturesAt(points))
            .OrderBy(pair => forecast.CrashesWhileSafe.DistanceFromLone(pair.Second))
            .DistinctBy(pair => string.Join(' ', pair.Second.Select(x => x.ShowDecimals(2))))
            .Select(pair => pair.First);
    }

    /// <summary>For a forecast that never has the rarer outcome: the points far out that come nearest to it.</summary>
    public static double[][] Remote(Assessment assessment)
    {
        const double Nearest = 4, Farthest = 7;
        double[][] pilot = assessment.Forecast.Model.Pilot;
        double[][] points = [.. pilot.Select(
            (u, i) => Vectors.Scale(double.Lerp(Nearest, Farthest, (double)i / pilot.Length) / Vectors.Length(u), u))];
        return [.. points.Zip(assessment.Forecast.At(points))
            .Where(pair => pair.Second.Clearance >= 0)
            .OrderBy(pair => pair.Second.Towards(assessment.RareIsSafe).Low)
            .Take(Most).Select(pair => pair.First)];
    }

    /// <summary>At most so many of some points, from all along their list.</summary>
    public static double[][] Spread(double[][] points, int most) =>
        [.. points.Where((_, i) => i % (1 + (points.Length / most)) == 0)];
}
