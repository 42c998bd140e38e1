using MathNet.Numerics.LinearAlgebra;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Regression;

namespace SimEngine.Tests.Learning;

/// <summary>Kriging against the textbook's formulas, worked with Math.NET's dense matrices.</summary>
public class KrigingTests
{
    // Not a multiple of four or eight, so every remainder loop runs.
    private static readonly double[][] Points = new NormalStream(3, 0).Draw(0, 23, 3);
    private static readonly double[][] Fresh = new NormalStream(4, 0).Draw(0, 21, 3);
    private static readonly double[] Values = [.. Points.Select(x => Math.Sin(x[0]) + (x[1] * x[2]) + 4)];

    public static TheoryData<string, bool> Kinds => new()
    {
        { "gaussian", false }, { "gaussian", true }, { "matern-5/2", true }, { "matern-3/2", false },
    };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Predictions_and_their_errors_are_the_textbooks_at_every_width(string kind, bool isFull)
    {
        Kriging kriging = Fit(kind, isFull);
        var (inverse, centred) = (Matrix(kind, isFull, Points).Inverse(), Centred(Values));
        double variance = centred * inverse * centred / Points.Length;
        double[] columns = new double[3 * Tile.Size];
        foreach (int j in Enumerable.Range(0, 3))
        {
            Array.ConvertAll(Fresh, x => x[j]).CopyTo(columns, j * Tile.Size);
        }

        (double[] Means, double[] Errors)[] byWidth = [.. VectorWidths.Supported.Select(width =>
        {
            double[] means = new double[Tile.Size], errors = new double[Tile.Size];
            KrigingLanes.Of(kriging, width)(columns, means, errors, Fresh.Length);
            return (means[..Fresh.Length], errors[..Fresh.Length]);
        })];
        Assert.All(byWidth, one => Assert.Equal(byWidth[0].Means, one.Means));
        Assert.All(byWidth, one => Assert.Equal(byWidth[0].Errors, one.Errors));
        double[][] covariances = kriging.ErrorCovariances(Fresh);
        foreach (var (i, x) in Fresh.Index())
        {
            double mean = Values.Average() + (With(x) * inverse * centred);
            Near(mean, byWidth[0].Means[i], 1e-8);
            Near(mean, kriging.Mean(x), 1e-8);
            Near(Math.Sqrt(variance * Left(x, x)), byWidth[0].Errors[i], 1e-7);
            Near(Left(x, Fresh[0]), covariances[i][0], 1e-8);
            if (!isFull)
            {
                Near(mean, KrigingMean.From(kriging).Of([.. x.Select(value => (Node)value)]).Value, 1e-8);
            }
        }

        Vector<double> With(double[] x) =>
            Vector<double>.Build.Dense([.. Points.Select(y => Kernel(kind, isFull, x, y))]);

        double Left(double[] x, double[] y) => Kernel(kind, isFull, x, y) - (With(x) * inverse * With(y));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_likelihood_has_the_textbooks_value_and_the_slopes_of_its_differences(string kind, bool isFull)
    {
        Kriging kriging = Fit(kind, isFull);
        var (matrix, centred) = (Matrix(kind, isFull, Points), Centred(Values));
        double variance = centred * matrix.Solve(centred) / Points.Length;
        Near(((Points.Length * Math.Log(variance)) + Math.Log(matrix.Determinant())) / 2, kriging.Misfit, 1e-7);

        double[] gradient = kriging.MisfitGradient();
        Assert.Equal(isFull ? 9 : 6, gradient.Length);
        Assert.All(gradient, (slope, j) => Near((Moved(j, 1e-5) - Moved(j, -1e-5)) / 2e-5, slope, 1e-4));

        double Moved(int j, double step)
        {
            double[] parameters = kriging.Covariance.Parameters;
            parameters[j] += step;
            return Kriging.Of(kriging.Covariance.With(parameters), Points, Values)!.Misfit;
        }
    }

    [Fact]
    public void Leaving_one_out_is_the_same_as_fitting_without_it()
    {
        var misses = Fit("matern-5/2", isFull: true).LeaveOneOut();
        foreach (var (i, x) in Points.Index())
        {
            double[][] others = [.. Points[..i], .. Points[(i + 1)..]];
            var with = Vector<double>.Build.Dense([.. others.Select(y => Kernel("matern-5/2", true, x, y))]);
            var values = Vector<double>.Build.Dense([.. Values[..i], .. Values[(i + 1)..]]) - Values.Average();
            Near(Centred(Values)[i] - (with * Matrix("matern-5/2", true, others).Solve(values)), misses[i].Error, 1e-8);
        }
    }

    private static Kriging Fit(string kind, bool isFull) => Kriging.Of(
        new(Smoothness.All.Single(one => one.Word == kind), [1.5, 2, 3], Linear: 0.7, Quadratic: 0.2, Noise: 0.01)
        {
            Ridge = isFull ? [0.3, -0.2, 0.1] : [],
            Rates = isFull ? [0, 0.2, 0] : [],
        },
        Points,
        Values)!;

    private static Vector<double> Centred(double[] values) => Vector<double>.Build.Dense(values) - values.Average();

    private static Matrix<double> Matrix(string kind, bool isFull, double[][] points) => Matrix<double>.Build.Dense(
        points.Length, points.Length, (i, k) => Kernel(kind, isFull, points[i], points[k]) + (i == k ? 0.01 : 0));

    // Rasmussen and Williams (2006), equations 4.9 and 4.17.
    private static double Kernel(string kind, bool isFull, double[] a, double[] b)
    {
        var (x, y) = (Scaled(a), Scaled(b));
        double r = (x - y).L2Norm(), product = x * y;
        double correlation = kind switch
        {
            "gaussian" => Math.Exp(-r * r / 2),
            "matern-5/2" => (1 + (Math.Sqrt(5) * r) + (5 * r * r / 3)) * Math.Exp(-Math.Sqrt(5) * r),
            _ => (1 + (Math.Sqrt(3) * r)) * Math.Exp(-Math.Sqrt(3) * r),
        };
        return correlation + 10 + (0.7 * product) + (0.2 * product * product);

        Vector<double> Scaled(double[] p)
        {
            double second = isFull ? (Math.Exp(0.2 * p[1]) - 1) / 0.2 : p[1];
            double ridge = isFull ? (0.3 * p[0]) - (0.2 * second) + (0.1 * p[2]) : 0;
            return Vector<double>.Build.Dense([p[0] / 1.5, second / 2, p[2] / 3, ridge]);
        }
    }
}
