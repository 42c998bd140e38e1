using MathNet.Numerics;
using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>A response surface against its model, on random points that the fit never saw.</summary>
public sealed class SurfaceValidation
{
    private const double PoorFit = 0.9;

    internal SurfaceValidation(int points, int undefined) => (Points, Undefined) = (points, undefined);

    /// <summary>The number of points.</summary>
    public int Points { get; }

    /// <summary>Further points, which are left out because the model has no value there.</summary>
    public int Undefined { get; }

    /// <summary>
    /// One less the squared errors over the model's squared deviations from its mean. It can be negative.
    /// </summary>
    public double RSquared { get; internal init; }

    /// <summary>The root of the mean squared error, in the response's units.</summary>
    public double RootMeanSquareError { get; internal init; }

    /// <summary>The mean of the surface less the model.</summary>
    public double MeanError { get; internal init; }

    /// <summary>The largest absolute error.</summary>
    public double LargestError { get; internal init; }

    /// <summary>The fraction of the points at which the two are on different sides of the limit.</summary>
    public double WrongSide { get; internal init; }

    /// <summary>
    /// F of a one-way analysis of variance, with the model's and the surface's values as its two groups.
    /// </summary>
    public double AnovaF { get; internal init; }

    /// <summary>Its p-value. It compares only the two means, so a poor surface can pass.</summary>
    public double AnovaPValue => double.IsFinite(AnovaF) && AnovaF >= 0
        ? SpecialFunctions.BetaRegularized(Points - 1, 0.5, (Points - 1) / (Points - 1 + (AnovaF / 2)))
        : double.NaN;

    /// <summary>A warning if it is a poor fit over the whole range of the inputs.</summary>
    internal Caveats OfFit => Caveats.None.WarnIf(
        !(RSquared >= PoorFit),
        Codes.PoorSurface,
        $"The response surface is a poor fit: R² is {RSquared.Show(3)} on fresh random points. Use the model itself, "
        + "or try another response, design or spread.");

    /// <summary>The first few points, for a plot. A saved surface has none.</summary>
    internal (double Model, double Surface)[] FirstPairs { get; private init; } = [];

    internal static SurfaceValidation Of(double[] model, double[] surface, int undefined = 0, double limit = 0)
    {
        Moments a = Moments.Of(model), b = Moments.Of(surface);
        double[] errors = [.. surface.Zip(model, (fitted, exact) => fitted - exact)];
        double squares = errors.Sum(error => error * error), mean = errors.Average();
        int n = model.Length;
        return new(n, undefined)
        {
            RSquared = 1 - (squares / a.Sum2),
            RootMeanSquareError = Math.Sqrt(squares / n),
            MeanError = mean,
            FirstPairs = [.. model.Zip(surface).Take(500)],
            WrongSide = model.Zip(surface).Average(pair => (pair.First > limit) == (pair.Second > limit) ? 0.0 : 1),
            LargestError = errors.Max(Math.Abs),

            // Two groups of n: 1 degree of freedom between them and 2n - 2 within.
            AnovaF = n * mean * mean / 2 / ((a.Sum2 + b.Sum2) / ((2.0 * n) - 2)),
        };
    }
}
