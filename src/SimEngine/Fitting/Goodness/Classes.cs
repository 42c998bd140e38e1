using MathNet.Numerics;
using SimEngine.Numerics;

namespace SimEngine.Fitting;

/// <summary>Counts in intervals that do not overlap.</summary>
internal static class Classes
{
    private const double LeastExpected = 5, LeastShare = 0.002;

    public static bool AreDisjoint(Sample sample) => sample.Censored == sample.Count
        && sample.Items.Zip(sample.Items.Skip(1)).All(pair => pair.First.Upper <= pair.Second.Lower);

    /// <summary>
    /// Joins neighbours, if there are more than some number, into classes of about one width on normal probability
    /// paper. So the tails keep their detail.
    /// </summary>
    public static Sample Thinned(Sample sample, int most)
    {
        if (sample.Items.Length <= most)
        {
            return sample;
        }

        double width = -2 * StandardNormal.Quantile(0.5 / sample.Count) / most;
        List<Observation> joined = [];
        double below = 0, lastBand = double.NaN;
        foreach (Observation next in sample.Items)
        {
            double band = Math.Floor(StandardNormal.Quantile((below + (next.Count / 2.0)) / sample.Count) / width);
            if (band == lastBand)
            {
                joined[^1] = Observation.Between(joined[^1].Lower, next.Upper, joined[^1].Count + next.Count);
            }
            else
            {
                joined.Add(next);
            }

            (below, lastBand) = (below + next.Count, band);
        }

        return new Sample(joined);
    }

    /// <summary>
    /// Pearson's test. Neighbours are joined until each class expects five or more, and the family is fitted to those
    /// classes, so each parameter costs one degree of freedom. Null if none is left.
    /// </summary>
    public static FitTest? ChiSquare(LikelihoodFit fit)
    {
        Observation[] classes = Pooled(fit);
        int freedom = classes.Length - 1 - fit.Parameters.Length;
        if (freedom < 1 || Estimator.Fit(new Sample(classes), fit.Family).Fit is not { } refit)
        {
            return null;
        }

        double statistic = 0;
        foreach (Observation one in classes)
        {
            double expected = fit.Sample.Count * Scheme.Probability(refit.Distribution, one.Lower, one.Upper);
            statistic += Math.Pow(one.Count - expected, 2) / Math.Max(expected, 1e-100);
        }

        double p = SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2);
        return new FitTest(statistic, Math.Max(p, Bootstrap.LeastPValue));
    }

    private static Observation[] Pooled(LikelihoodFit fit)
    {
        double least = Math.Max(LeastExpected / fit.Sample.Count, LeastShare);
        List<Observation> classes = [];
        double lower = double.NegativeInfinity;
        long count = 0;
        foreach (Observation next in fit.Sample.Items)
        {
            CloseAt(next.Lower);
            count += next.Count;
            CloseAt(next.Upper);
        }

        classes.Add(Observation.Between(lower, double.PositiveInfinity, count));
        return [.. classes];

        void CloseAt(double edge)
        {
            if (Scheme.Probability(fit.Distribution, lower, edge) >= least
                && Scheme.Probability(fit.Distribution, edge, double.PositiveInfinity) >= least)
            {
                classes.Add(Observation.Between(lower, edge, count));
                (lower, count) = (edge, 0);
            }
        }
    }
}
