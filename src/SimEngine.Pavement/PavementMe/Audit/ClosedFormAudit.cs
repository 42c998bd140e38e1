using MathNet.Numerics.Statistics;
using SimEngine.Fitting;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Pavement.Roads;
using SimEngine.Sampling;

namespace SimEngine.Pavement;

/// <summary>A distress or a part of it, by the closed form and by simulation.</summary>
/// <param name="Name">The part, or <c>total</c>.</param>
/// <param name="Predicted">Its value at the mean inputs.</param>
/// <param name="StandardError">The closed form's standard error; null for a part, if only the whole has one.</param>
/// <param name="Mean">Its simulated mean.</param>
/// <param name="StandardDeviation">Its simulated standard deviation.</param>
public sealed record AuditedPart(
    string Name, double Predicted, double? StandardError, double Mean, double StandardDeviation);

/// <summary>What an audit simulates.</summary>
public sealed record AuditSettings
{
    /// <summary>The samples, from 10,000 to 10 million. All are kept.</summary>
    public int Samples
    {
        get;
        init => field = (int)Require.Between(value, 10_000, Realizations.Most, "The number of samples");
    } = 200_000;

    /// <summary>The standard deviation of a normal error that is added to the distress.</summary>
    public double ModelError { get; init => field = Require.That(value >= 0, value, "The model error", "0 or more"); }

    /// <summary>The coefficient of variation of a lognormal error, with a median of 1, that multiplies it.</summary>
    public double RelativeModelError
    {
        get;
        init => field = Require.That(value is >= 0 and <= 10, value, "The relative model error", "from 0 to 1000%");
    }
}

/// <summary>The closed form's assumptions, tested against a simulation of its inputs. Neither side is capped.</summary>
public sealed class ClosedFormAudit
{
    // Enough to tell the families apart, and quick to fit.
    private const int Fitted = 20_000;

    private readonly double[] sorted;
    private readonly Lazy<DistributionFit?> alternative;

    internal ClosedFormAudit(ClosedForm form, JointDistribution inputs, AuditSettings settings, RunOptions options)
    {
        (ClosedForm, Settings) = (form, settings);
        ClosedFormPart[] terms = [.. form.Parts.Where(part => part.Effect is not null)];
        ClosedFormPart[] parts = terms.Length == 1 ? [] : [.. terms.Where(part => IsRandom(part.Effect!))];
        Expression distress = WithErrorOfAudit(terms.Select(part => part.Effect!).Aggregate((a, b) => a + b), settings);
        if (!IsRandom(distress))
        {
            throw new InputException("The distress does not vary with any variable, so there is nothing to simulate.");
        }

        var use = new DeviceUse(options);
        var samples = new Realizations(inputs, [distress, .. parts.Select(part => part.Effect!)], use.Options);
        double[][] columns = WhereDefined(samples.Columns(settings.Samples));
        Device = samples.Device;
        Undefined = settings.Samples - columns[0].Length;
        if (Undefined > settings.Samples / 2)
        {
            throw new AnalysisException(
                "The distress is undefined in most samples. Bound the inputs with lower and upper.");
        }

        Skewness = columns[0].PopulationSkewness();
        if (!double.IsFinite(Skewness))
        {
            throw new AnalysisException(
                $"The samples of the distress run from {columns[0].Min().Show(4)} to {columns[0].Max().Show(4)}, "
                + "which gives no shape to audit.");
        }

        Total = Summarize(new("total", form.Predicted, form.StandardError), true, columns[0]);
        Parts = [.. parts.Select((part, j) => Summarize(part, form.HasPartErrors, columns[j + 1]))];
        Correlations = [.. parts.SelectMany((first, i) => parts.Skip(i + 1).Select((second, j) =>
            (first.Name, second.Name, SampleCorrelation.Pearson(columns[i + 1], columns[i + j + 2]))))];
        Observation[] some = [.. columns[0].Take(Fitted).Select(x => Observation.Exactly(x))];
        alternative =
            new(() => FitRanking.Of(some).Fits.FirstOrDefault(fit => fit.Family != DistributionFamily.Normal));
        Array.Sort(sorted = columns[0]);
        string undefined =
            $"{Undefined.Show()} samples are undefined. They count as failures, and are left out of the other figures.";
        Caveats ofForm = form.OfOtherModels is { } unlike && !form.CodedWarnings.Contains(unlike)
            ? form.Caveats.Warn(unlike)
            : form.Caveats;
        HasOwnModelError = terms.Any(part => WithModelError.IsIn(part.Effect!));
        bool addsError = settings.ModelError > 0 || settings.RelativeModelError > 0;
        ofForm = ofForm.And(use.Caveats)
            .RejectIf(
                HasOwnModelError && addsError,
                Codes.ImplausibleInput,
                "Both the road and the audit have a model error, so it is counted twice. Remove one.")
            .WarnIf(
                HasOwnModelError && Correlations.Count > 0,
                Codes.SimplifiedModel,
                "The road's model error multiplies all the parts alike, so it adds to their correlations.");
        Caveats = Undefined > settings.Samples / 1000
            ? ofForm.Reject(Codes.UndefinedSamples, $"{undefined} Bound the inputs with lower and upper.")
            : ofForm.WarnIf(Undefined > 0, Codes.UndefinedSamples, undefined);
    }

    /// <summary>What is audited.</summary>
    public ClosedForm ClosedForm { get; }

    /// <summary>What was simulated.</summary>
    public AuditSettings Settings { get; }

    /// <summary>What evaluated the samples.</summary>
    public Device Device { get; }

    /// <summary>The samples in which the distress has no value.</summary>
    public long Undefined { get; }

    /// <summary>The whole distress, with any model error.</summary>
    public AuditedPart Total { get; }

    /// <summary>Its parts that vary, without it.</summary>
    public IReadOnlyList<AuditedPart> Parts { get; }

    /// <summary>The correlation of each pair of them, which the closed form takes as 0.</summary>
    public IReadOnlyList<(string First, string Second, double Coefficient)> Correlations { get; }

    /// <summary>The skewness of the distress, which the closed form takes as 0.</summary>
    public double Skewness { get; }

    /// <summary>The family other than the normal that fits the first 20,000 samples best, by AIC.</summary>
    public DistributionFit? Alternative => alternative.Value;

    /// <summary>What to know before using the figures.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>False when the figures cannot be trusted. <see cref="Warnings"/> has the reason.</summary>
    public bool IsSound => Caveats.IsSound;

    internal Caveats Caveats { get; }

    /// <summary>Whether the distress came with a model error, before any of the audit's.</summary>
    internal bool HasOwnModelError { get; }

    /// <summary>Simulates the variables that are in a closed form's inputs.</summary>
    public static ClosedFormAudit Run(
        ClosedForm form, AuditSettings? settings = null, IEnumerable<Correlation>? correlations = null,
        RunOptions? options = null) =>
        new(form, new JointDistribution([], correlations ?? []), settings ?? new(), options ?? new());

    /// <summary>The simulated distress with some probability below it.</summary>
    public double Quantile(double probability) =>
        SortedArrayStatistics.Quantile(sorted, Require.Reliability(probability));

    /// <summary>
    /// The reliability really reached by a design whose limit the closed form meets at a promised one.
    /// </summary>
    public Coverage CoverageAt(double reliability) => Reached(reliability, ClosedForm.Uncapped(reliability));

    /// <summary>The reliability really reached against a limit, beside the closed form's.</summary>
    public Coverage CoverageAgainst(double limit) =>
        Reached(ClosedForm.Against(limit).Reliability ?? double.NaN, limit);

    private static double[][] WhereDefined(double[][] columns) => Array.TrueForAll(columns[0], double.IsFinite)
        ? columns
        : Array.ConvertAll(columns, column => column.Where((_, i) => double.IsFinite(columns[0][i])).ToArray());

    private static bool IsRandom(Expression quantity) =>
        Expression.VariablesOf(quantity).Any(variable => variable.IsRandom);

    // The names cannot be those of a study's variables.
    private static Expression WithErrorOfAudit(Expression distress, AuditSettings settings)
    {
        double spread = Math.Sqrt(Elementary.Log1P(settings.RelativeModelError * settings.RelativeModelError));
        distress = spread > 0
            ? distress * new Variable("relative model error", Lognormal.FromParameters(0, spread))
            : distress;
        return settings.ModelError > 0
            ? distress + new Variable("model error", Normal.FromMoments(0, settings.ModelError))
            : distress;
    }

    private static AuditedPart Summarize(ClosedFormPart part, bool hasError, double[] values)
    {
        var (mean, deviation) = values.MeanStandardDeviation();
        return new(part.Name, part.Predicted, hasError ? part.StandardError : null, mean, deviation);
    }

    private Coverage Reached(double promised, double limit)
    {
        // The search never finds its key, and so ends at the first value above the limit.
        int within = ~Array.BinarySearch(sorted, limit, Comparer<double>.Create((value, key) => value <= key ? -1 : 1));
        return Coverage.Of(promised, within, Settings.Samples);
    }
}
