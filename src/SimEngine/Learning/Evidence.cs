using MathNet.Numerics.Statistics;

namespace SimEngine.Learning;

/// <summary>
/// What the runs themselves show of a forecast: on which side of the limit they fell, and how well each is predicted
/// from all the others.
/// </summary>
internal sealed class Evidence
{
    // In standard deviations of the margin.
    private const double NearLimit = 1;

    private const int FewestNear = 8;

    // In standard errors. By chance, one run in 370 is missed by this much.
    private const double Surprise = 3;

    private const double MostSurprises = 0.1, LeastExplained = 0.5;

    /// <param name="forecast">The forecast.</param>
    /// <param name="likely">Points of the rarer outcome.</param>
    public Evidence(Forecast forecast, double[][] likely)
    {
        double[][] margins = forecast.MarginsOfRuns(lenders: likely);
        Margins = Array.ConvertAll(margins, forecast.MarginOf);
        RunsOnLimit = margins.Count(row => Array.Exists(forecast.Modes.Leaves, mode => row[mode] == 0));

        var misses = Array.ConvertAll(forecast.Fits, fit => fit.Kriging.LeaveOneOut());
        int[] byNearness = [.. Enumerable.Range(0, Margins.Length).OrderBy(i => Math.Abs(Margins[i]))];
        int[] near = [.. byNearness.Where((run, rank) => rank < FewestNear || Math.Abs(Margins[run]) < NearLimit)];
        double[] scores = [.. misses.SelectMany(of => near.Select(run => of[run].Error / of[run].StandardError))];
        Miss = scores.RootMeanSquare();
        Surprises = scores.Count(score => Math.Abs(score) > Surprise * Inflation) / (double)scores.Length;
        Outlier = forecast.Runs.Where((run, i) => run.Point is null && IsOutlier(i)).FirstOrDefault();
        Explained = [.. forecast.Fits.Select((fit, k) => Share(misses[k], forecast.Runs.Select(Warped(fit, k))))];

        bool IsOutlier(int run) => misses.Select(of => of[run]).Zip(
            forecast.OutputSpreads,
            (miss, spread) => Math.Abs(miss.Error) > Math.Max(spread, Surprise * miss.StandardError)).Contains(true);

        static Func<Run, double> Warped(OutputFit fit, int output) => run => fit.Warp.Of(run.Outputs[output]);
    }

    /// <summary>The margin of each run that gave a value, in standard deviations.</summary>
    public double[] Margins { get; }

    public int Failures => Margins.Count(margin => !(margin > 0));

    public bool HasBothOutcomes => Failures > 0 && Failures < Margins.Length;

    /// <summary>The runs with a margin of exactly 0, as a rounded or a clipped output gives.</summary>
    public int RunsOnLimit { get; }

    /// <summary>A known run that is far from what all the others predict, as a typing slip would be.</summary>
    public Run? Outlier { get; }

    /// <summary>The usual miss of the runs near the limit, in the standard errors that Kriging claims.</summary>
    public double Miss { get; }

    /// <summary>The factor by which those standard errors must grow.</summary>
    public double Inflation => Math.Max(1, Miss);

    /// <summary>The share of the runs near the limit that are missed by far more, even so.</summary>
    public double Surprises { get; }

    /// <summary>The share of each output's variance that is predicted, known as Q².</summary>
    public double[] Explained { get; }

    public bool PassesCrossValidation =>
        Surprises <= MostSurprises && Miss <= Surprise && Explained.Min() >= LeastExplained;

    private static double Share((double Error, double StandardError)[] misses, IEnumerable<double> values) =>
        values.PopulationVariance() is > 0 and var variance
            ? 1 - (misses.Average(miss => miss.Error * miss.Error) / variance)
            : 1;
}
