using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace SimEngine.Pavement.Deflections;

/// <summary>How one layer's modulus scatters over a section. The variances are of its logarithm.</summary>
/// <param name="Layer">Its place among the layers.</param>
/// <param name="LogMean">The mean of its logarithm.</param>
/// <param name="Observed">The variance between the stations.</param>
/// <param name="OfFit">The part of that which errors of the readings would cause.</param>
/// <param name="DoubtfulShare">The share of the drops in which it is at a bound, undetermined or ambiguous.</param>
internal sealed record LayerScatter(int Layer, double LogMean, double Observed, double OfFit, double DoubtfulShare)
{
    // Beyond this share, the difference of the two variances is mostly chance.
    private const double MostOfFit = 0.75;

    /// <summary>Whether the road's own scatter stands out from the fit's.</summary>
    public bool IsSeparable => OfFit < MostOfFit * Observed;

    /// <summary>The road's own variance. Where that is not known, all that was observed is taken for safety.</summary>
    public double OfRoad => IsSeparable ? Observed - OfFit : Observed;

    public double Mean => Math.Exp(LogMean + (OfRoad / 2));

    /// <summary>The coefficient of variation of a lognormal variable whose logarithm has some variance.</summary>
    public static double Variation(double variance) => Math.Sqrt(Math.Exp(variance) - 1);
}

/// <summary>Separates the scatter of a uniform section's moduli into that of the road and that of the fit.</summary>
/// <remarks>
/// Errors of the readings move the fitted moduli, often one up and its neighbour down. Their size shows in how the
/// stations' residuals vary about their common pattern. That leaves out a misfit that all the stations share, which
/// moves them all alike, and it allows for whatever several drops average away. The covariance that such errors cause
/// is subtracted from the one between the stations.
/// </remarks>
internal sealed class SectionScatter
{
    public const int FewestStations = 3;

    // Fewer stations say next to nothing of a correlation.
    private const int FewestForCorrelations = 8;

    private readonly Matrix<double> observed, ofFit;

    private SectionScatter(SurveyLayout layout, Station[] stations)
    {
        Stations = stations;
        BasinFit[] fits = [.. stations.SelectMany(station => station.Drops.Select(drop => drop.Fit))];
        int[] layers = LayersOf(stations);
        double[][] columns = Array.ConvertAll(layers, layer => Array.ConvertAll(stations, one => one.LogModuli[layer]));
        int size = layers.Length;
        observed = Matrix<double>.Build.Dense(size, size, (j, k) => columns[j].Covariance(columns[k]));

        double reading = ReadingVariance(stations);
        ofFit = stations.Select(station => CovarianceOf(layout, station.Drops[0].Fit, reading, layers))
            .Aggregate((sum, next) => sum + next) / stations.Length;
        Layers = [.. layers.Select((layer, j) => new LayerScatter(
            layer,
            columns[j].Average(),
            observed[j, j],
            ofFit[j, j],
            DoubtfulShare: fits.Average(fit => fit.Doubts[layer] == ModulusDoubts.None ? 0 : 1)))];
    }

    public Station[] Stations { get; }

    /// <summary>The layers whose moduli were found at every station.</summary>
    public LayerScatter[] Layers { get; }

    /// <summary>Null if the stations are too few, or have no unknown modulus in common.</summary>
    public static SectionScatter? Of(SurveyLayout layout, Station[] stations) =>
        stations.Length >= FewestStations && LayersOf(stations).Length > 0 ? new(layout, stations) : null;

    /// <summary>The correlation of two of those layers' logarithms between the stations.</summary>
    public double ObservedCorrelation(int j, int k) => observed[j, k] / Math.Sqrt(observed[j, j] * observed[k, k]);

    /// <summary>That which the fit alone would cause.</summary>
    public double FitCorrelation(int j, int k) => ofFit[j, k] / Math.Sqrt(ofFit[j, j] * ofFit[k, k]);

    /// <summary>
    /// The Pearson correlations of the moduli themselves in the road; NaN where they are not known. A difference of
    /// covariances need not be possible, so they are weakened until they are.
    /// </summary>
    public Matrix<double> RoadCorrelations()
    {
        const double LeastEigenvalue = 0.05;
        var identity = Matrix<double>.Build.DenseIdentity(Layers.Length);
        Matrix<double> ofLogarithms = identity.MapIndexed(
            (j, k, one) => IsKnown(j, k) ? (observed[j, k] - ofFit[j, k]) / Spreads(j, k) : one, Zeros.Include);
        double least = ofLogarithms.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum();
        double weakening = least < LeastEigenvalue ? (1 - LeastEigenvalue) / (1 - least) : 1;
        return ofLogarithms.MapIndexed(
            (j, k, r) => IsKnown(j, k) ? Pearson(j, k, weakening * r) : double.NaN, Zeros.Include);

        bool IsKnown(int j, int k) =>
            j != k && Stations.Length >= FewestForCorrelations && Layers[j].IsSeparable && Layers[k].IsSeparable;

        double Spreads(int j, int k) => Math.Sqrt(Layers[j].OfRoad * Layers[k].OfRoad);

        double Pearson(int j, int k, double r) => (Math.Exp(r * Spreads(j, k)) - 1)
            / (LayerScatter.Variation(Layers[j].OfRoad) * LayerScatter.Variation(Layers[k].OfRoad));
    }

    private static int[] LayersOf(Station[] stations) => stations.SelectMany(station => station.Drops)
        .Select(drop => drop.Fit.Unknowns).Aggregate((common, next) => [.. common.Intersect(next)]);

    // That of a station's mean relative error at one sensor.
    private static double ReadingVariance(Station[] stations)
    {
        double squares = stations[0].Residuals
            .Select((_, sensor) => stations.Select(one => one.Residuals[sensor]).Where(double.IsFinite).ToArray())
            .Where(read => read.Length > 1).Sum(read => read.Variance() * read.Length);
        int freedom = stations.Sum(station => station.Drops.Max(drop => drop.Fit.Freedom));
        return freedom > 0 ? squares / freedom : 0;
    }

    // The bounds keep an undetermined modulus from scattering more than evenly between them.
    private static Matrix<double> CovarianceOf(SurveyLayout layout, BasinFit fit, double reading, int[] layers)
    {
        double[] ofBounds = [.. fit.Unknowns.Select(layer => layout.Layers[layer].Modulus)
            .Select(bounds => 12 / Math.Pow(Math.Log(bounds.Upper / bounds.Lower), 2))];
        Matrix<double> information = Matrix<double>.Build.DenseOfRowArrays(fit.Information)
            + ((reading + 1e-16) * Matrix<double>.Build.DenseOfDiagonalArray(ofBounds));
        Matrix<double> covariance = reading * information.Inverse();
        int[] places = Array.ConvertAll(layers, layer => fit.Unknowns.IndexOf(layer));
        return Matrix<double>.Build.Dense(layers.Length, layers.Length, (j, k) => covariance[places[j], places[k]]);
    }
}
