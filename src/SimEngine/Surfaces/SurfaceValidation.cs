using MathNet.Numerics;
using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>A response surface against its model, on random points that the fit never saw.</summary>
public sealed class SurfaceValidation
{
    internal SurfaceValidation(double[] model, double[] surface)
    {
        Moments a = Moments.Of(model), b = Moments.Of(surface);
        double[] errors = [.. surface.Zip(model, (fitted, exact) => fitted - exact)];
        double squares = errors.Sum(error => error * error);
        Points = model.Length;
        RSquared = 1 - (squares / a.Sum2);
        RootMeanSquareError = Math.Sqrt(squares / Points);
        MeanError = errors.Average();
        LargestError = errors.Max(Math.Abs);

        // Two groups of n: 1 degree of freedom between them and 2n - 2 within.
        double within = (2.0 * Points) - 2;
        AnovaF = Points * MeanError * MeanError / 2 / ((a.Sum2 + b.Sum2) / within);
        AnovaPValue = double.IsFinite(AnovaF)
            ? SpecialFunctions.BetaRegularized(within / 2, 0.5, within / (within + AnovaF))
            : double.NaN;
    }

    /// <summary>The number of points.</summary>
    public int Points { get; }

    /// <summary>
    /// One less the squared errors over the model's squared deviations from its mean. It can be negative.
    /// </summary>
    public double RSquared { get; }

    /// <summary>The root of the mean squared error, in the response's units.</summary>
    public double RootMeanSquareError { get; }

    /// <summary>The mean of the surface less the model.</summary>
    public double MeanError { get; }

    /// <summary>The largest absolute error.</summary>
    public double LargestError { get; }

    /// <summary>
    /// F of a one-way analysis of variance, with the model's and the surface's values as its two groups.
    /// </summary>
    public double AnovaF { get; }

    /// <summary>Its p-value. It compares only the two means, so a poor surface can pass.</summary>
    public double AnovaPValue { get; }
}
