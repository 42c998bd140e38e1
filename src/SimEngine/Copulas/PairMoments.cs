using MathNet.Numerics;
using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine.Copulas;

/// <summary>The moments of two variables that a copula joins.</summary>
internal static class PairMoments
{
    /// <summary>Their Pearson correlation, by the trapezoidal rule over the two independent variates.</summary>
    public static double Pearson(PairLaw law, Distribution first, Distribution second)
    {
        const double Step = 0.125, Reach = 7.5;
        double[] line = Generate.LinearRange(-Reach, Step, Reach);
        double[][] grid = [.. from a in line from b in line select new[] { a, b }];
        Node[] values = [first.Transform(Node.Input(0)), second.Transform(law.Second(Node.Input(0), Node.Input(1)))];
        double[][] pairs = new Interpreter(new Tape(values)).Evaluate(grid);
        var weights = grid.Select(u => Step * Step * StandardNormal.Density(u[0]) * StandardNormal.Density(u[1]));
        double covariance = weights.Zip(pairs, (w, x) => w * (x[0] - first.Mean) * (x[1] - second.Mean)).Sum();
        double pearson = covariance / first.StandardDeviation / second.StandardDeviation;
        return double.IsNaN(pearson) ? 0 : Math.Clamp(pearson, -1, 1);
    }
}
