using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SimEngine.Methods;

namespace SimEngine.Fitting;

/// <summary>
/// Tests a fit to any mixture of values and intervals. The inspections that made the intervals are unknown, so samples
/// like the data cannot be drawn, and a multiplier bootstrap stands in for them.
/// </summary>
/// <remarks>
/// At a point t, an observation's residual is P(X ≤ t | its interval) - F(t) under the fit. The mean residual is the
/// empirical distribution less the fitted one, with each interval shared out as the fit would have it, and A² and D
/// measure that. If the family is right and the inspections do not depend on the values, every residual has mean 0.
/// Fitting removes the part that is linear in the likelihood's scores. What is left is summed with random signs, which
/// gives sums that vary as the observed one would.
/// </remarks>
internal sealed class SignFlips
{
    private const int MostPoints = 50, MostTerms = 1000;

    private readonly LikelihoodFit fit;
    private readonly double[] points, below, weights;

    private SignFlips(LikelihoodFit fit)
    {
        this.fit = fit;
        double[] ends = [.. fit.Sample.Items.SelectMany(o => new[] { o.Lower, o.Upper })
            .Where(end => Below(end) is > 1e-9 and < 1 - 1e-9).Distinct().Order()];
        int count = Math.Min(ends.Length, MostPoints);
        points = [.. Enumerable.Range(0, count).Select(j => ends[(int)((j + 0.5) * ends.Length / count)])];
        below = Array.ConvertAll(points, Below);
        double[] padded = [0, .. below, 1];
        weights = [.. below.Select((u, j) => (padded[j + 2] - padded[j]) / 2 / (u * (1 - u)))];
    }

    /// <summary>The distances of the data from the fit, and those that chance gives.</summary>
    public static (Distances Seen, Distances[] Drawn) Run(LikelihoodFit fit, RunOptions options, int replicates)
    {
        var test = new SignFlips(fit);
        if (test.points.Length == 0 || fit.Sample.Items.Length <= fit.Parameters.Length)
        {
            return (default, []);
        }

        var (total, terms) = test.Terms(options.Seed);
        var drawn = new Distances[replicates];
        for (int i = 0; i < replicates; i++)
        {
            double[][] normals = Streams.Bootstrap.Of(options.Seed).Draw((long)i * terms.Length, terms.Length, 1);
            double[] sum = new double[total.Length];
            foreach (var (term, normal) in terms.Zip(normals))
            {
                // The sum of many signs is normal.
                Add(sum, term.IsSingle ? Math.Sign(normal[0]) : normal[0], term.Residual);
            }

            drawn[i] = test.Measure(sum);
        }

        return (test.Measure(total), drawn);
    }

    private static void Add(double[] sum, double factor, double[] term)
    {
        for (int j = 0; j < sum.Length; j++)
        {
            sum[j] += factor * term[j];
        }
    }

    // The sum of the residuals, and what is left of each once the scores are regressed out.
    private (double[] Total, Term[] Terms) Terms(ulong seed)
    {
        Observation[] items = fit.Sample.Items;
        double[][] scores = OrthonormalScores();
        double[] total = new double[points.Length];
        double[][] slopes = Array.ConvertAll(scores[0], _ => new double[points.Length]);
        foreach (var (item, score) in items.Zip(scores))
        {
            double[] residual = Residual(item);
            Add(total, item.Count, residual);
            for (int k = 0; k < score.Length; k++)
            {
                Add(slopes[k], item.Count * score[k], residual);
            }
        }

        // Very many are folded into fewer terms by signs that are drawn once, which keeps their covariance.
        Term[] terms = [.. items.Take(MostTerms).Select(
            item => new Term(new double[points.Length], item.Count == 1 && items.Length <= MostTerms))];
        double[][] normals = Streams.Bootstrap.Of(seed).Draw(0, items.Length, 2);
        for (int i = 0; i < items.Length; i++)
        {
            double[] left = Residual(items[i]);
            for (int k = 0; k < slopes.Length; k++)
            {
                Add(left, -scores[i][k], slopes[k]);
            }

            // A regression shrinks each residual by its leverage.
            double leverage = Math.Min(0.9, scores[i].Sum(score => score * score));
            double size = Math.Sqrt(items[i].Count / (1 - leverage));
            Add(terms[i % MostTerms].Residual, Math.CopySign(size, normals[i][1]), left);
        }

        return (total, terms);
    }

    // Each observation's scores, in axes in which they are uncorrelated and their squares sum to 1.
    private double[][] OrthonormalScores()
    {
        double[] roots = Array.ConvertAll(fit.Sample.Items, item => Math.Sqrt(item.Count));
        var scores = Matrix<double>.Build.DenseOfRowArrays(fit.Scores());
        Matrix<double> axes = scores.MapIndexed((i, _, score) => roots[i] * score).QR(QRMethod.Thin).Q;
        return axes.MapIndexed((i, _, score) => score / roots[i]).ToRowArrays();
    }

    private double[] Residual(Observation item)
    {
        double from = Below(item.Lower), to = Below(item.Upper);
        double[] residual = new double[points.Length];
        for (int j = 0; j < points.Length; j++)
        {
            double share = points[j] >= item.Upper ? 1
                : points[j] <= item.Lower || to <= from ? 0
                : (below[j] - from) / (to - from);
            residual[j] = share - below[j];
        }

        return residual;
    }

    private Distances Measure(double[] sum) => new(
        sum.Select((miss, j) => miss * miss * weights[j]).Sum() / fit.Sample.Count,
        sum.Max(Math.Abs) / fit.Sample.Count);

    private double Below(double x) => Scheme.Probability(fit.Distribution, double.NegativeInfinity, x);

    private sealed record Term(double[] Residual, bool IsSingle);
}
