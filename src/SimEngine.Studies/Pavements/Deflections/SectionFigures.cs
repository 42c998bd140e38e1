using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Deflections;

/// <summary>One uniform section of a survey, as the inputs of a study.</summary>
internal sealed class SectionFigures
{
    // The share of a section's drops in which a modulus may be doubtful without a warning.
    private const double FewDoubts = 0.2;

    private readonly SurveyFile file;
    private readonly SurveyRow first, last;

    private SectionFigures(SurveyFile file, int number, SectionScatter scatter, SurveyRow first, SurveyRow last) =>
        (this.file, Number, Scatter, this.first, this.last) = (file, number, scatter, first, last);

    /// <summary>From 1, in the order of the table's sections and then along the road.</summary>
    public int Number { get; }

    /// <summary>The table's own label for it, if there is one.</summary>
    public string? Label => first.Section;

    /// <summary>Its first station, or the line of its first row.</summary>
    public string From => NameOf(first);

    public string To => NameOf(last);

    public int Stations => Scatter.Stations.Length;

    public IReadOnlyDictionary<string, ModulusFigures> Moduli =>
        Scatter.Layers.Select(layer => (file.Names[layer.Layer], ModulusFigures.Of(layer))).Named();

    public IReadOnlyList<PairFigures> Correlations => field ??= [.. Pairs()];

    /// <summary>Its lines for a study.</summary>
    public string Study
    {
        get
        {
            string temperature = file.Temperature is null
                ? "as tested"
                : $"at {file.ReferenceTemperature.Show()} {file.Units.TemperatureUnit()}";
            string[] pairs = [.. Correlations.Where(pair => double.IsFinite(pair.Road))
                .Select(pair => $"  - [{string.Join(", ", pair.Moduli)}, {pair.Road.ShowDecimals(3)}]\n")];
            return $"# {Wording.Printable(Heading).ReplaceLineEndings(" ")}.\n"
                + $"# Moduli are in {file.Units.StressUnit()}, with any asphalt {temperature}. Thicknesses are in "
                + $"{file.Units.LengthUnit()}.\nvariables:\n{string.Concat(ModulusLines().Concat(ThicknessLines()))}"
                + (pairs.Length > 0 ? $"correlations:\n{string.Concat(pairs)}" : "");
        }
    }

    internal SectionScatter Scatter { get; }

    internal Interval Extent => new(first.Position, last.Position);

    internal string Heading =>
        $"Section {Number}{(Label is null ? "" : $" ({Label})")}, {From} to {To}, {Stations} stations";

    /// <summary>The moduli that the stations of this section do not settle.</summary>
    internal IEnumerable<string> Doubtful =>
        Scatter.Layers.Where(layer => layer.DoubtfulShare > FewDoubts).Select(layer => file.Names[layer.Layer]);

    /// <summary>The sections of a survey, from its usable basins. One with too few stations is left out.</summary>
    public static SectionFigures[] Of(SurveyFile file, IEnumerable<BasinFigures> basins)
    {
        List<SectionFigures> sections = [];
        foreach (var known in basins.Where(basin => basin.IsUsable).GroupBy(basin => basin.Row.Section))
        {
            BasinFigures[][] places =
                [.. known.GroupBy(basin => basin.Row.Position).OrderBy(place => place.Key).Select(Enumerable.ToArray)];
            Station[] stations = Array.ConvertAll(places, drops => new Station([.. drops.Select(drop => drop.Drop)]));
            foreach (Range range in file.Splits ? UniformSections.Of(stations) : [Range.All])
            {
                if (SectionScatter.Of(file.Layout, stations[range]) is { } scatter)
                {
                    SurveyRow[] rows = Array.ConvertAll(places[range], drops => drops[0].Row);
                    sections.Add(new(file, sections.Count + 1, scatter, rows[0], rows[^1]));
                }
            }
        }

        return [.. sections];
    }

    private static string NameOf(SurveyRow row) => row.Station ?? $"line {row.Place.Line}";

    private IEnumerable<PairFigures> Pairs()
    {
        Matrix<double> road = Scatter.RoadCorrelations();
        return from k in Enumerable.Range(0, Scatter.Layers.Length)
               from j in Enumerable.Range(0, k)
               select new PairFigures(
                   [file.Names[Scatter.Layers[j].Layer], file.Names[Scatter.Layers[k].Layer]],
                   Road: road[j, k],
                   Observed: Scatter.ObservedCorrelation(j, k),
                   Fit: Scatter.FitCorrelation(j, k));
    }

    private IEnumerable<string> ModulusLines()
    {
        foreach (var (layer, name) in file.Names.Index())
        {
            double usual = Math.Exp(Scatter.Stations.Average(station => station.LogModuli[layer]));
            if (Array.Find(Scatter.Layers, one => one.Layer == layer) is { } scatter)
            {
                string note = Doubtful.Contains(name) ? "  # doubtful: often at a bound or undetermined"
                    : !scatter.IsSeparable ? "  # with the fit's scatter, which is most of it"
                    : "";
                yield return $"  {name}: {Variable(scatter.Mean, LayerScatter.Variation(scatter.OfRoad))}{note}\n";
            }
            else if (double.IsFinite(usual))
            {
                yield return $"  {name}: {usual.Show()}\n";
            }
        }
    }

    private IEnumerable<string> ThicknessLines() =>
        from layer in Enumerable.Range(0, file.Thicknesses.Length)
        let name = $"h{layer + 1}"
        let spread = Scatter.Stations.Select(station => station.Thicknesses[layer]).MeanStandardDeviation()
        where spread.Mean > 0 && !file.Names.Contains(name)
        select $"  {name}: {Variable(spread.Mean, spread.StandardDeviation / spread.Mean)}\n";

    private string Variable(double mean, double variation) => variation < 5e-5
        ? mean.Show()
        : $"{{distribution: lognormal, mean: {mean.Show()}, cv: {Cell.Percent(variation, 2)}, "
            + $"observations: {Stations}}}";

    /// <param name="Mean">Its mean in the road.</param>
    /// <param name="Cv">The road's own coefficient of variation; the observed one if that cannot be told apart.</param>
    /// <param name="ObservedCv">That between the stations.</param>
    /// <param name="FitCv">That which errors of the readings alone would cause.</param>
    /// <param name="Separable">Whether the road's scatter stands out from the fit's.</param>
    internal sealed record ModulusFigures(double Mean, double Cv, double ObservedCv, double FitCv, bool Separable)
    {
        public static ModulusFigures Of(LayerScatter layer) => new(
            layer.Mean,
            Cv: LayerScatter.Variation(layer.OfRoad),
            ObservedCv: LayerScatter.Variation(layer.Observed),
            FitCv: LayerScatter.Variation(layer.OfFit),
            layer.IsSeparable);
    }

    /// <param name="Moduli">The two.</param>
    /// <param name="Road">Their Pearson correlation in the road, if it is known.</param>
    /// <param name="Observed">That of their logarithms between the stations.</param>
    /// <param name="Fit">That which the fit alone would cause.</param>
    internal sealed record PairFigures(string[] Moduli, double Road, double Observed, double Fit);
}
