using System.Text.Json.Serialization;
using SimEngine.Learning;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>What <c>active-learning</c> gave.</summary>
/// <param name="Learned">The result.</param>
/// <param name="LabelOf">Gives the name of an input with its unit.</param>
internal sealed record LearningOutcome(
    [property: JsonIgnore] ActiveLearningResult Learned, [property: JsonIgnore] Func<string, string> LabelOf)
    : ReliabilityOutcome(Learned)
{
    private const int MostRowsOfRounds = 8;

    public int KnownRuns => Learned.KnownRuns;

    public int CrashedRuns => Learned.CrashedRuns;

    /// <summary>The standard error that the surrogate's doubt amounts to, as a fraction of the rarer outcome.</summary>
    public double? SurrogateCv => Learned.Assessment?.SurrogateError;

    public double? SamplingCv => Learned.Assessment?.SamplingError;

    /// <summary>The fit of each output of the model.</summary>
    public IEnumerable<Fit> Fits => Learned.Assessment is { Forecast: var forecast, Evidence: var evidence }
        ? forecast.Fits.Select((fit, k) => new Fit(
            Scale: fit.Warp.Word,
            Covariance: fit.Kriging.Covariance.Smoothness.Word,
            Noise: forecast.Noises.ElementAt(k),
            QSquared: evidence.Explained[k]))
        : [];

    /// <summary>The usual miss of a run near the limit that is left out, in the standard errors claimed.</summary>
    public double? CrossValidationMiss => Learned.Assessment?.Evidence.Miss;

    public IEnumerable<LearningRound> Rounds => Learned.Rounds;

    internal override IEnumerable<Plot> Draw() => Learned.Picture is { } picture ? [.. Progress(), Runs(picture)] : [];

    protected override IEnumerable<ResultTable> Details()
    {
        if (Learned.Assessment is not { Evidence: var evidence })
        {
            yield break;
        }

        string known = KnownRuns > 0 && KnownRuns < Learned.Rounds[^1].Runs ? $" to the {KnownRuns} in the table" : "";
        yield return new(
            $"the estimate as runs were added{known}",
            ["Runs", "Failure probability", "95% interval"],
            [.. PlotSeries.Thinned(Learned.Rounds, MostRowsOfRounds).Select(Row)],
            $"The standard error is {Cell.Percent(Finite(SurrogateCv), 1)} from Kriging and "
                + $"{Cell.Percent(SamplingCv, 1)} from sampling it. Runs beyond the limit: {evidence.Failures}.\n"
                + $"Cross-validation: Q² is {Cell.Decimals(evidence.Explained.Min(), 4)}, and runs near the limit are "
                + $"missed by {Cell.Figure(evidence.Miss, 2)} times the error that Kriging claims.");

        static double? Finite(double? value) => value < 100 ? value : null;
    }

    private static string[] Row(LearningRound round) =>
        [$"{round.Runs}", Cell.Probability(round.FailureProbability), Cell.Interval(round.ConfidenceInterval)];

    private IEnumerable<Plot> Progress()
    {
        // The first intervals may span many powers of ten, and would flatten the rest.
        const double Span = 10;
        double last = Learned.Rounds[^1].FailureProbability;
        var scale = new ReliabilityScale([Learned]);
        if (Learned.Rounds.Count > 1)
        {
            yield return new(
                "learning",
                "The estimate and its 95% interval as runs of the model are added, within a factor of ten of the last.",
                new("Runs of the model"),
                scale.Axis,
                [new("Active learning", Views.Mark.Line, [.. Learned.Rounds.Select(At)])]);
        }

        Datum At(LearningRound round) => scale.At(
            round.Runs,
            Shown(round.FailureProbability),
            new(Shown(round.ConfidenceInterval.Lower), Shown(round.ConfidenceInterval.Upper)));

        double Shown(double probability) => last > 0 ? Math.Clamp(probability, last / Span, last * Span) : probability;
    }

    private Plot Runs(LimitPicture picture)
    {
        bool isPlane = picture.Names.Length == 2;
        Datum[] limit = [.. picture.Limit.SelectMany(piece => Data(piece).Append(Datum.Gap))];
        string caption = !isPlane ? "The runs of the model."
            : !picture.IsSlice ? "The runs of the model, and the limit state that was learned from them."
            : "The runs of the model, by the two inputs that matter most. The limit state holds the other variables at "
                + "the likeliest failure, so a run may lie on either side of it.";
        return new(
            "runs",
            caption,
            new(LabelOf(picture.Names[0])),
            new(isPlane ? LabelOf(picture.Names[1]) : "Safety margin (standard deviations)"),
            [
                new("Safe", Views.Mark.Points, Data(picture.Safe)),
                new("Beyond the limit", Views.Mark.Points, Data(picture.Failed)),
                isPlane ? new("Limit state", Views.Mark.Line, limit) : PlotSeries.Level("Limit", 0),
                new("No value", Views.Mark.Points, Data(picture.Crashed)),
            ]);

        static Datum[] Data(Spot[] spots) => Array.ConvertAll(spots, spot => new Datum(spot.X, spot.Y));
    }

    /// <param name="Scale">What is fitted: plain, logarithmic or asinh.</param>
    /// <param name="Covariance">Kriging's kind of covariance.</param>
    /// <param name="Noise">The scatter of the runs about a smooth response, over its standard deviation.</param>
    /// <param name="QSquared">The share of the variance of the runs that is predicted when each is left out.</param>
    internal sealed record Fit(string Scale, string Covariance, double Noise, double QSquared);
}
