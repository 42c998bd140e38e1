using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SimEngine.Fitting;
using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>How often something held, beside how often it should.</summary>
/// <param name="Promised">The reliability that the closed form promises.</param>
/// <param name="Reached">The share of the cases that stayed at or under its value.</param>
/// <param name="ConfidenceInterval">The exact 95% interval of that share.</param>
public sealed record Coverage(double Promised, double Reached, Interval ConfidenceInterval)
{
    internal static Coverage Of(double promised, long held, long cases) =>
        new(promised, (double)held / cases, new(ClopperPearson.Lower(held, cases), ClopperPearson.Upper(held, cases)));
}

/// <summary>A standard-error equation from predicted and measured distress, by the procedure of appendix BB.</summary>
public sealed class StandardErrorCalibration
{
    private const int Replicates = 1000, FewPoints = 10;

    private readonly FieldPoint[] points;

    private StandardErrorCalibration(FieldPoint[] points, CalibrationSettings settings, RunOptions options)
    {
        this.points = points;
        double[] edges = settings.Edges is { } given
            ? [.. given.Distinct().Order()]
            : FieldGroup.EvenEdges(points, settings.Groups ?? (int)Math.Clamp(Math.Sqrt(points.Length) / 2.5, 3, 10));
        (Edges, Groups) = (edges, FieldGroup.Split(points, edges));
        (double X, double StandardError)[] spreads = [.. Groups.Select(group => group.Point(settings.Spread))];
        Equation = EquationFor(spreads, settings, points[0].Damage is not null);
        (CoefficientIntervals, BiasInterval) = Resample(settings, options);

        double[] residuals = Array.ConvertAll(points, point => point.Predicted - point.Measured);
        var (bias, scatter) = residuals.MeanStandardDeviation();
        Bias = new(bias, scatter / Math.Sqrt(points.Length));
        BiasPValue = scatter > 0
            ? 2 * StudentT.CDF(0, 1, points.Length - 1, -Math.Abs(bias / Bias.StandardError!.Value))
            : null;
        double[] scores = [.. points.Where(point => Equation.At(point.X) > 0)
            .Select(point => (point.Measured - point.Predicted) / Equation.At(point.X)).Where(double.IsFinite)];
        Skewness = scores.PopulationSkewness();
        var sample = new Sample(scores.Select(z => Observation.Exactly(z)));
        Normality = DistributionFit.Attempt(sample, DistributionFamily.Normal).Fit?.Test(options).AndersonDarling;
        int negative = points.Count(point => Equation.At(point.X) < 0), smallest = Groups.Min(group => group.Count);
        Caveats = Caveats.None
            .WarnIf(
                smallest < FewPoints,
                Codes.RoughEstimate,
                $"A group has only {smallest} points, so its standard deviation and the intervals are rough.")
            .WarnIf(
                Groups.Count == StandardErrorEquation.Size(Equation.Form, settings.Bounds),
                Codes.UntestedFit,
                "The equation has as many coefficients as there are groups, so its R² says nothing.")
            .WarnIf(
                settings.Spread == GroupSpread.Measured
                    && Groups.Any(g => g.StandardDeviation > 1.3 * g.RootMeanSquareError && g.Count >= FewPoints),
                Codes.PoorFit,
                "In a wide group, the measurements differ mostly because the predictions do, so the equation "
                + "overstates the error. Fit the RMS error instead (--spread error), or use narrower groups.")
            .WarnIf(
                BiasPValue < 0.01,
                Codes.BiasedPredictions,
                $"The predictions are {Math.Abs(bias).Show(3)} too {(bias > 0 ? "high" : "low")} on average. The "
                + $"closed form assumes no bias; recalibrate the distress model first.")
            .WarnIf(
                Normality?.PValue < 0.01,
                Codes.PoorFit,
                $"The errors are not normal (skewness {Skewness.ShowDecimals(2)}), so judge the curves by the shares "
                + "under them.")
            .RejectIf(
                negative > 0,
                Codes.InvalidStandardError,
                $"The equation is negative at {negative} of the points. Choose another form.")
            .RejectIf(
                options.Cancellation.IsCancellationRequested,
                Codes.Interrupted,
                "The calibration was interrupted.");
    }

    /// <summary>The edges between the groups.</summary>
    public IReadOnlyList<double> Edges { get; }

    /// <summary>The groups, in rising order.</summary>
    public IReadOnlyList<FieldGroup> Groups { get; }

    /// <summary>The fitted equation.</summary>
    public StandardErrorEquation Equation { get; }

    /// <summary>The 95% bootstrap interval of each coefficient; empty if most resamples give no equation.</summary>
    public IReadOnlyList<Interval> CoefficientIntervals { get; }

    /// <summary>The mean of predicted less measured.</summary>
    public Estimate Bias { get; }

    /// <summary>Its 95% bootstrap interval.</summary>
    public Interval BiasInterval { get; }

    /// <summary>The p-value of a paired t-test of no bias.</summary>
    public double? BiasPValue { get; }

    /// <summary>The skewness of measured less predicted, each in its own standard errors.</summary>
    public double Skewness { get; }

    /// <summary>The Anderson-Darling test that those are normal.</summary>
    public FitTest? Normality { get; }

    /// <summary>What to know before using the equation.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>False when the equation cannot be trusted. <see cref="Warnings"/> has the reason.</summary>
    public bool IsSound => Caveats.IsSound;

    internal Caveats Caveats { get; }

    /// <summary>Groups the points and fits the equation.</summary>
    /// <exception cref="InputException">
    /// A distress is negative, only some points have a damage, or a group is too small.
    /// </exception>
    public static StandardErrorCalibration Fit(
        IEnumerable<FieldPoint> points, CalibrationSettings? settings = null, RunOptions? options = null)
    {
        FieldPoint[] all = [.. points.OrderBy(point => point.X)];
        Require.Between(all.Length, 4, int.MaxValue, "The number of points");
        foreach (double value in all.SelectMany(point => new[] { point.Predicted, point.Measured, point.X }))
        {
            Require.That(value >= 0 && double.IsFinite(value), value, "A distress", "0 or more");
        }

        if (all.DistinctBy(point => point.Damage is null).Count() > 1)
        {
            throw new InputException("Only some of the points have a damage; give it for all of them, or for none.");
        }

        return new(all, settings ?? new(), options ?? new());
    }

    /// <summary>The share of the measurements that lie on or under the equation's curve for some reliability.</summary>
    public Coverage CoverageAt(double reliability) => CoverageAt(reliability, point => Equation.At(point.X));

    internal static StandardErrorEquation EquationFor(
        (double X, double StandardError)[] groups, CalibrationSettings settings, bool isOfDamage) =>
        settings.Form is not null || settings.Bounds is not null
        ? StandardErrorEquation.Fit(groups, settings.Form ?? EquationForm.Logistic, settings.Bounds)
        : StandardErrorEquation.TryFit(groups, isOfDamage ? EquationForm.Logistic : EquationForm.Power)
            ?? StandardErrorEquation.Fit(groups, EquationForm.Linear);

    internal Coverage CoverageAt(double reliability, Func<FieldPoint, double> standardError)
    {
        double z = StandardNormal.Quantile(Require.Reliability(reliability));
        return Coverage.Of(
            reliability, points.Count(point => point.Measured <= point.Predicted + (z * standardError(point))),
            points.Length);
    }

    // Each group is resampled within itself, so that none can become too small.
    private (Interval[] Coefficients, Interval Bias) Resample(CalibrationSettings settings, RunOptions options)
    {
        var stream = Streams.Resampling.Of(options.Seed);
        int done = 0;
        (StandardErrorEquation? Equation, double Bias)[] replicates = [.. Enumerable.Range(0, Replicates).AsParallel()
            .WithDegreeOfParallelism(Math.Min(options.Threads, 64))
            .Where(i => i == 0 || !options.Cancellation.IsCancellationRequested).Select(i =>
            {
                long next = (long)i * points.Length;
                FieldGroup[] groups = [.. Groups.Select(group => new FieldGroup(Array.ConvertAll(group.Points, _ =>
                {
                    stream.Uniforms(next++, 0, out double u, out double _);
                    return group.Points[(int)(u * group.Count)];
                })))];
                lock (points)
                {
                    options.Progress?.Report((double)++done / Replicates);
                }

                return (
                    StandardErrorEquation.TryFit(
                        [.. groups.Select(group => group.Point(settings.Spread))], Equation.Form, settings.Bounds),
                    groups.Sum(group => group.Count * (group.Predicted - group.Measured)) / points.Length);
            })];
        StandardErrorEquation[] fitted = [.. replicates.Select(one => one.Equation).OfType<StandardErrorEquation>()];
        return (
            2 * fitted.Length < replicates.Length
                ? []
                : [.. Equation.Coefficients.Select(
                    (_, j) => Middle(fitted.Select(equation => equation.Coefficients[j])))],
            Middle(replicates.Select(one => one.Bias)));

        static Interval Middle(IEnumerable<double> values) => new(values.Quantile(0.025), values.Quantile(0.975));
    }
}
