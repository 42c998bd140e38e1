using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using SimEngine.Regression;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Pavement.Deflections;

/// <summary>What is known of one modulus of a basin.</summary>
[Flags]
internal enum ModulusDoubts
{
    None = 0,

    /// <summary>The fit would go on beyond its bound.</summary>
    AtBound = 1,

    /// <summary>The deflections hardly depend on it, or another layer can make up for it.</summary>
    Undetermined = 2,

    /// <summary>A quite different value fits nearly as well.</summary>
    Ambiguous = 4,
}

/// <summary>The moduli of one basin, and how well its deflections fix them.</summary>
/// <remarks>
/// With J the slopes of the relative errors by the moduli's logarithms, those logarithms have the covariance
/// s² (JᵀJ)⁻¹. The variance s² of a reading is the sum of squares over the readings less the unknowns.
/// </remarks>
internal sealed class BasinFit
{
    /// <summary>LTPP counts a root-mean-square error below this as good.</summary>
    public const double GoodError = 0.02;

    /// <summary>Above this, the layers do not describe the basin at all.</summary>
    public const double UselessError = 0.1;

    // A modulus is undetermined if it is not known to a factor of two. No sensor is taken as better than 1% for that.
    private const double SensorError = 0.01, WidestError = 0.35;

    private static readonly ConcurrentDictionary<int, double> Quantiles = [];

    /// <param name="layout">The survey.</param>
    /// <param name="basin">The drop.</param>
    /// <param name="moduli">The best moduli of all the layers.</param>
    /// <param name="fitted">The deflections that they give.</param>
    /// <param name="ends">Where each search ended, the best first.</param>
    public BasinFit(SurveyLayout layout, Basin basin, double[] moduli, double[] fitted, Linearized[] ends)
    {
        Linearized best = ends[0];
        (Basin, Fitted, Unknowns) = (basin, fitted, basin.Unknowns(layout));
        Moduli = [.. moduli.Select((modulus, layer) => basin.Has(layer) ? modulus : double.NaN)];
        RmsError = Math.Sqrt(best.Squares / basin.Readings);
        Information = Array.ConvertAll(best.Slopes, row => Array.ConvertAll(best.Slopes, other => Dot(row, other)));

        double reading = Freedom > 0 ? Math.Sqrt(best.Squares / Freedom) : double.NaN;
        double cautious = double.MaxNumber(reading, SensorError);
        double[][]? inverse = TriangularFactor.Of([.. Information.Select(Ridged)])?.Inverse();
        Linearized[] rivals = Array.FindAll(ends, end => end.Squares - best.Squares < 4 * cautious * cautious);
        (LogErrors, Doubts) = (Array.ConvertAll(moduli, _ => double.NaN), new ModulusDoubts[moduli.Length]);
        foreach (var (j, layer) in Unknowns.Index())
        {
            double unit = Math.Sqrt(inverse?[j][j] ?? double.PositiveInfinity);
            var (lower, upper) = layout.Layers[layer].Modulus;
            bool isAtBound = moduli[layer] <= lower || moduli[layer] >= upper;
            double farthest = rivals.Max(rival => Math.Abs(rival.Point[j] - best.Point[j]));
            LogErrors[layer] = isAtBound ? double.NaN : reading * unit;
            Doubts[layer] = (isAtBound ? ModulusDoubts.AtBound : 0)
                | (cautious * unit > WidestError ? ModulusDoubts.Undetermined : 0)
                | (farthest > Math.Max(WidestError, 3 * cautious * unit) ? ModulusDoubts.Ambiguous : 0);
        }

        static double[] Ridged(double[] row, int j) => [.. row[..j], (row[j] * (1 + 1e-12)) + 1e-18];
    }

    public Basin Basin { get; }

    /// <summary>The layers whose moduli were sought.</summary>
    public int[] Unknowns { get; }

    /// <summary>Of every layer; NaN for one that is absent.</summary>
    public double[] Moduli { get; }

    /// <summary>The standard errors of their logarithms; NaN for one that is fixed or at a bound.</summary>
    public double[] LogErrors { get; }

    public ModulusDoubts[] Doubts { get; }

    /// <summary>The deflection that they give at each sensor.</summary>
    public double[] Fitted { get; }

    /// <summary>The root mean square of the relative errors.</summary>
    public double RmsError { get; }

    /// <summary>JᵀJ, for the unknowns.</summary>
    public double[][] Information { get; }

    /// <summary>The readings beyond the number of unknowns.</summary>
    public int Freedom => Basin.Readings - Unknowns.Length;

    /// <summary>The relative error at each sensor; NaN where there is no reading.</summary>
    public IEnumerable<double> Residuals => Fitted.Zip(Basin.Deflections, (fitted, read) => (fitted / read) - 1);

    /// <summary>A modulus's 95% interval, by Student's t. It may reach beyond the bounds.</summary>
    public Interval? IntervalOf(int layer)
    {
        if (!(LogErrors[layer] < 10))
        {
            return null;
        }

        double factor = Math.Exp(Quantiles.GetOrAdd(Freedom, n => StudentT.InvCDF(0, 1, n, 0.975)) * LogErrors[layer]);
        return new(Moduli[layer] / factor, Moduli[layer] * factor);
    }
}
