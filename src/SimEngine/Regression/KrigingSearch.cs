using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using SimEngine.Numerics;

namespace SimEngine.Regression;

/// <summary>Finds the likeliest covariance for some runs, whose inputs are in standard deviations.</summary>
/// <remarks>
/// A few dozen runs cannot fix a length for each input, and the likeliest ones then claim too much. So each logarithm
/// has a wide normal prior, and the lengths are drawn towards each other.
/// </remarks>
internal sealed class KrigingSearch
{
    public const string NoFit = "Kriging cannot be fitted to the runs of the model, whose values may be out of range.";

    private const int MostIterations = 60;

    // What a ridge must gain in the likelihood's logarithm for each of its weights, which the runs fix closely.
    private const double RidgeCharge = 3;

    private static readonly Prior MeanLength = new(Centre: 0.7, Spread: 1.5, Least: -5, Most: 6);
    private static readonly Prior OwnLength = new(Centre: 0, Spread: 1, Least: -5, Most: 6);

    private static readonly Prior RidgeWeight = new(Centre: 0, Spread: 1, Least: -100, Most: 100);

    // Of the linear trend, the quadratic trend and the noise.
    private static readonly Prior[] Others =
    [
        new(Centre: 0, Spread: 3, Least: -20, Most: 10),
        new(Centre: -1, Spread: 3, Least: -20, Most: 10),
        new(Centre: -18, Spread: 6, Least: -25, Most: 5),
    ];

    private readonly double[][] points;
    private readonly double[] values;
    private readonly Covariance start;
    private Fitted? best;

    private KrigingSearch(double[][] points, double[] values, Covariance start) =>
        (this.points, this.values, this.start) = (points, values, start);

    /// <summary>Where searches start: a smooth response, a wavy one, one with corners, and a noisy one.</summary>
    public static Covariance[] Starts(int inputs)
    {
        return
        [
            Start(Smoothness.Gaussian, length: 2, noise: 1e-7),
            Start(Smoothness.Gaussian, length: 0.25, noise: 1e-5),
            Start(Smoothness.TwiceSmooth, length: 2, noise: 1e-7),
            Start(Smoothness.OnceSmooth, length: 2, noise: 1e-7),
            Start(Smoothness.Gaussian, length: 3, noise: 1e-3),
        ];

        Covariance Start(Smoothness smoothness, double length, double noise) => new(
            smoothness, [.. Enumerable.Repeat(length * Math.Sqrt(inputs), inputs)], Linear: 1, Quadratic: 0.1, noise);
    }

    /// <summary>Starts with a ridge: up the slope of a plane through the runs, and towards the oddest run.</summary>
    public static Covariance[] RidgeStarts(double[][] points, double[] values)
    {
        int inputs = points[0].Length;
        double[] lengths = [.. Enumerable.Repeat(8 * Math.Sqrt(inputs), inputs)];
        var plane = new Covariance(Smoothness.Gaussian, lengths, Linear: 1e3, Quadratic: 1, Noise: 1);
        if (inputs < 3 || Kriging.Of(plane, points, values) is not { } fit)
        {
            return [];
        }

        double[] slope = fit.Points.Zip(fit.Weights, (x, weight) => Vectors.Scale(weight, x))
            .Aggregate((a, b) => Vectors.Add(a, 1, b));
        double[] unusual = points.Zip(fit.Weights).MaxBy(run => Math.Abs(run.Second) * Vectors.Length(run.First)).First;
        return Vectors.Length(slope) > 0 && Vectors.Length(unusual) > 0
            ? [Along(slope, Smoothness.Gaussian), Along(unusual, Smoothness.TwiceSmooth)]
            : [];

        Covariance Along(double[] direction, Smoothness smoothness) => plane with
        {
            Smoothness = smoothness,
            Linear = 1,
            Quadratic = 0.1,
            Noise = 1e-5,
            Ridge = Vectors.Scale(0.25 / Vectors.Length(direction), direction),
        };
    }

    /// <summary>The best fit that is downhill of a start; null if not even the start can be factored.</summary>
    public static Fitted? From(Covariance start, double[][] points, double[] values)
    {
        var search = new KrigingSearch(points, values, start);
        var minimizer = new BfgsMinimizer(
            gradientTolerance: 0.02 / values.Length, parameterTolerance: 1e-3, functionProgressTolerance: 0,
            MostIterations);
        try
        {
            minimizer.FindMinimum(ObjectiveFunction.Gradient(search.At), Vector<double>.Build.Dense(start.Parameters));
        }
        catch (OptimizationException)
        {
            // Its iterations are spent, or rounding has stalled it. Either way the best point so far will do.
        }

        return search.best;
    }

    // Divided by the number of runs, so that the first step, which is the gradient itself, is of a sensible size.
    private (double Value, Vector<double> Gradient) At(Vector<double> parameters)
    {
        int inputs = start.Lengths.Length;
        Prior[] priors = [.. Enumerable.Repeat(OwnLength, inputs), .. Others, .. start.Ridge.Select(_ => RidgeWeight)];
        double[] held = [.. parameters.Zip(priors, (x, prior) => Math.Clamp(x, prior.Least, prior.Most))];
        if (Kriging.Of(start.With(held), points, values) is not { } kriging)
        {
            return (1e6, Vector<double>.Build.Dense(parameters.Count));
        }

        // Distances between points grow as the root of the number of inputs.
        double mean = parameters.Take(inputs).Average(), relative = mean - (Math.Log(inputs) / 2);
        double misfit = kriging.Misfit + MeanLength.Penalty(relative) + (RidgeCharge * start.Ridge.Length);
        double[] gradient = kriging.MisfitGradient();
        foreach (var (j, prior) in priors.Index())
        {
            double x = j < inputs ? parameters[j] - mean : parameters[j];
            double ofMean = j < inputs ? MeanLength.Slope(relative) / inputs : 0;
            double ofRuns = held[j] == parameters[j] ? gradient[j] : 0;
            misfit += prior.Penalty(x);
            gradient[j] = ofRuns + prior.Slope(x) + ofMean;
        }

        if (best is null || misfit < best.Misfit)
        {
            best = new(kriging, misfit);
        }

        return (misfit / values.Length, Vector<double>.Build.Dense(gradient) / values.Length);
    }

    /// <summary>A fit, and the negative logarithm of its likelihood times its prior, less a constant.</summary>
    internal sealed record Fitted(Kriging Kriging, double Misfit);

    private sealed record Prior(double Centre, double Spread, double Least, double Most)
    {
        public double Penalty(double x) => (x - Centre) * Slope(x) / 2;

        public double Slope(double x) => (x - Centre) / (Spread * Spread);
    }
}
