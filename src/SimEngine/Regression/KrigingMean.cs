using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>What Kriging predicts: a quadratic trend, plus a weight times the correlation with each run.</summary>
/// <param name="Smoothness">The correlation.</param>
/// <param name="Lengths">What each input is divided by, in the trend and in the distances.</param>
/// <param name="Trend">The trend.</param>
/// <param name="Runs">Each run's point, so divided, and its weight.</param>
internal sealed record KrigingMean(
    Smoothness Smoothness, double[] Lengths, Quadratic Trend, (double[] Point, double Weight)[] Runs) : IApproximation
{
    /// <summary>The likeliest fit from any start. Runs that scatter about a smooth response are smoothed.</summary>
    public static KrigingMean Fit(double[][] points, double[] values)
    {
        Kriging best = KrigingSearch.Starts(points[0].Length).Select(start => KrigingSearch.From(start, points, values))
            .OfType<KrigingSearch.Fitted>().MinBy(fitted => fitted.Misfit)?.Kriging
            ?? throw new AnalysisException(KrigingSearch.NoFit);
        return From(best);
    }

    /// <summary>The trend's part of each covariance is a polynomial, so those of all the runs add up to one.</summary>
    public static KrigingMean From(Kriging kriging)
    {
        Covariance covariance = kriging.Covariance;
        (double[] Point, double Weight)[] runs = [.. kriging.Points.Zip(kriging.Weights)];
        IEnumerable<double> trend = Quadratic.Exponents(covariance.Lengths.Length).Select(factors => factors switch
        {
            [var i] => covariance.Linear * runs.Sum(run => run.Weight * run.Point[i]),
            [var i, var j] =>
                (i == j ? 1 : 2) * covariance.Quadratic * runs.Sum(run => run.Weight * run.Point[i] * run.Point[j]),
            _ => kriging.Offset + (Covariance.Level * runs.Sum(run => run.Weight)),
        });
        return new(covariance.Smoothness, covariance.Lengths, new([.. trend]), runs);
    }

    public Node Of(Node[] x)
    {
        Node[] scaled = [.. x.Zip(Lengths, (input, length) => input * (1 / length))];
        return Trend.Of(scaled) + Node.Sum(Runs.Select(run => run.Weight * Smoothness.Of(SquaredDistance(run.Point))));

        Node SquaredDistance(double[] point) => Node.Sum(scaled.Zip(point, (a, b) => a - b).Select(gap => gap * gap));
    }

    /// <summary>None, since neither the trend nor a weight means anything alone.</summary>
    public IEnumerable<(string Term, double Coefficient)> Terms(string[] inputs) => [];
}
