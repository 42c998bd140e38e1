using MathNet.Numerics.Statistics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>What the runs so far say about the margin everywhere.</summary>
internal sealed record Forecast
{
    /// <summary>The standard errors by which the outputs are moved, to see how low or high a margin may be.</summary>
    public const double Reach = 4;

    public Forecast(CostlyModel model, IReadOnlyList<Run> runs, Forecast? last, RunOptions options)
    {
        (Model, Runs) = (model, [.. runs.Where(run => !run.HasCrashed)]);
        Fits = [.. model.Cut.Outputs.Select((_, k) => OutputFit.Of(model, Runs, k, last?.Fits[k], options))];
        Modes = model.Modes;

        double[][] points = model.Pilot[..Tile.Size];
        double[][] warped = new ForecastReader(this, VectorWidths.Widest).Predict(points);
        double[][] margins = model.MarginsAt(points.Select((u, i) => (u, Outputs(i))));
        OutputSpreads = [.. Fits.Select((fit, k) => Spread(warped[k], atLimit: Scatter(fit.Warp, k)))];
        double[][] byMode = Array.ConvertAll(Modes.Leaves, mode => Array.ConvertAll(margins, row => row[mode]));
        MarginSpreads = Array.ConvertAll(byMode, values => Spread(values, atLimit: Math.Abs(values.Median()) / 3));

        Run[] crashed = [.. runs.Where(run => run.HasCrashed)];
        Run[] unexplained = Array.FindAll(crashed, run => run.Point is null || At([run.Point])[0].Margin > 0);
        (Crashes, CrashesWhileSafe) = (new(Runs, crashed), new(Runs, unexplained));

        double Scatter(Warp warp, int output)
        {
            double[] values = Array.ConvertAll(Runs, run => warp.Of(run.Outputs[output]));
            double median = values.Median();
            return values.Select(value => Math.Abs(value - median)).Quantile(0.75) / 2;
        }

        double[] Outputs(int point) => [.. Fits.Select((fit, k) => fit.Warp.Back(warped[k][point]))];
    }

    public CostlyModel Model { get; }

    /// <summary>The runs that gave a value.</summary>
    public Run[] Runs { get; }

    public Crashes Crashes { get; } = Crashes.None;

    /// <summary>Those that are not predicted to fail anyway. Only they cast doubt on safe points.</summary>
    public Crashes CrashesWhileSafe { get; } = Crashes.None;

    public OutputFit[] Fits { get; }

    /// <summary>The failure modes that count.</summary>
    public Arrangement Modes { get; init; }

    /// <summary>Whether its band is that of the outputs' rounding, and not of Kriging's errors.</summary>
    public bool SpansRounding { get; init; }

    /// <summary>The standard deviation of each output, on the scale of its fit.</summary>
    public double[] OutputSpreads { get; }

    /// <summary>The scatter of each output's runs about its smooth response, as a share of that.</summary>
    public IEnumerable<double> Noises => Fits.Zip(OutputSpreads, (fit, spread) => fit.Kriging.Noise / spread);

    /// <summary>The spread of each mode's margin. Margins are divided by it, so that the modes compare.</summary>
    public double[] MarginSpreads { get; }

    /// <summary>One mode's margin in standard deviations, with a sign that says whether it is safe.</summary>
    public double Standardized(int mode, double margin) =>
        margin == 0 ? (Model.Cut.Modes[mode].IncludesEquality ? -1e-300 : 1e-300) : margin / MarginSpreads[mode];

    /// <summary>The system's margin in standard deviations, from every mode's own.</summary>
    public double MarginOf(double[] margins) => Modes.Margin([.. margins.Select((g, mode) => Standardized(mode, g))]);

    /// <summary>Each mode's margin in each run.</summary>
    /// <param name="lenders">
    /// Points of standard space. A known run has only the model's inputs, and takes the rest from the nearest.
    /// </param>
    public double[][] MarginsOfRuns(double[][] lenders)
    {
        const int MostLenders = 1000;
        lenders = lenders.Length > 0 ? [.. lenders.Take(MostLenders)] : [new double[Model.Dimension]];
        var features = new Lazy<double[][]>(() => Model.FeaturesAt(lenders));
        return Model.MarginsAt(Runs.Select(run => (run.Point ?? Nearest(run), run.Outputs)));

        double[] Nearest(Run run) =>
            lenders.Zip(features.Value).MinBy(lender => Covariance.SquaredDistance(lender.Second, run.Features)).First;
    }

    /// <summary>Whether most of some further runs fall clearly beyond its band, on one side.</summary>
    public bool IsContradictedBy(Run[] further)
    {
        double slack = 0.03 + (3 * Noises.Max());
        double[][] margins = Model.MarginsAt(further.Select(run => (run.Point!, run.Outputs)));
        int excess = At([.. further.Select(run => run.Point!)]).Zip(margins.Select(MarginOf))
            .Sum(pair => pair.Second > pair.First.High + slack ? 1 : pair.Second < pair.First.Low - slack ? -1 : 0);
        return 2 * Math.Abs(excess) > further.Length;
    }

    public Outlook[] At(IReadOnlyList<double[]> points) => new ForecastReader(this, VectorWidths.Widest).At(points);

    /// <summary>The problem of how likely some figure of the outlook is to be negative.</summary>
    /// <param name="figure">The figure.</param>
    /// <param name="needsBand">Whether it reads the low or the high margin.</param>
    public Problem Where(Func<Outlook, double> figure, bool needsBand)
    {
        Node call = Node.Call(new Reading(this, figure, needsBand), Model.Coordinates.Select(u => u.Node))[0];
        return Problem.FailsWhen(new Expression(call) < 0);
    }

    // From the quartiles, since a skewed margin's tail would swamp its variance. A response that steepens towards the
    // limit takes a rough figure for its slope there.
    private static double Spread(double[] values, double atLimit)
    {
        double spread = double.MaxNumber(values.Where(double.IsFinite).InterquartileRange() / 1.349, atLimit);
        return spread > 0 ? spread : 1;
    }

    private sealed class Reading(Forecast forecast, Func<Outlook, double> figure, bool needsBand) : BatchFunction
    {
        public override string Description => "the formulas before or after the model";

        public override bool MayBeCostly => false;

        public override int Results => 1;

        public override BatchEvaluator CreateEvaluator(VectorWidth width)
        {
            var reader = new ForecastReader(forecast, width);
            return (points, results, count) =>
            {
                ReadOnlySpan<Outlook> outlooks = reader.Read(points, count, needsBand);
                for (int i = 0; i < count; i++)
                {
                    results[i] = figure(outlooks[i]);
                }
            };
        }
    }
}
