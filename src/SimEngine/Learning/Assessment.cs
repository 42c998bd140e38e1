using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Learning;

/// <summary>The probability of the rarer outcome by a forecast, and how far from the model's it may be.</summary>
/// <remarks>
/// The widest interval takes Kriging as two standard errors too high everywhere at once, or too low. Errors of both
/// signs cancel, which their correlations say by how much. Those are less sure than the errors' sizes, so only part of
/// that is believed. A large region that is three or four standard errors from failing widens the interval again.
/// </remarks>
internal sealed class Assessment
{
    // A population with this many points of the rarer outcome can stand for it.
    private const int Plenty = 200;

    // The most that cancelling may narrow the interval, and the allowance on what the correlations claim.
    private const double LeastCoherence = 0.7, Allowance = 2;

    private const double Confidence = StandardNormal.TwoSided95;

    private readonly double surrogateAbove, surrogateBelow, samplingError;

    // The share of the rarer outcome that half a step of the outputs' rounding would take away.
    private readonly double roundedAway;

    /// <param name="forecast">The forecast.</param>
    /// <param name="replicates">The effort to spend on its populations.</param>
    /// <param name="precision">The sampling error to aim at, as a fraction of the probability.</param>
    /// <param name="options">How to run.</param>
    public Assessment(Forecast forecast, int replicates, double precision, RunOptions options)
    {
        Forecast = forecast;
        RareIsSafe = forecast.At(forecast.Model.Pilot).Average(at => at.Margin > 0 ? 1 : 0) < 0.5;
        Plausible = Where(at => at.Towards(RareIsSafe).Low, needsBand: true);
        Outlook[] outlooks = Array.ConvertAll(forecast.At(Plausible.Points), at => at.Towards(RareIsSafe));
        double[][] among = [.. Plausible.Points.Where((_, i) => outlooks[i].Margin < 0)];
        bool arePlenty = among.Length >= Plenty;
        Predicted = arePlenty || IsOutOfReach ? among : Where(at => at.Towards(RareIsSafe).Margin).Points;
        Doubtful = Candidates.Doubtful(Plausible.Points, outlooks);
        Crashing = forecast.CrashesWhileSafe.Exist
            ? Where(at => at.Margin > 0 ? at.Clearance : 1 - at.Margin)
            : Population.None;
        Evidence = new Evidence(forecast, Predicted.Length > 0 ? Predicted : Plausible.Points);

        SimulationResult? sampled = Sample(precision, options);
        double rare = (RareIsSafe ? sampled?.Reliability : sampled?.FailureProbability) ?? 0;
        samplingError = sampled?.CoefficientOfVariation * sampled?.FailureProbability ?? 0;
        OfUndefined = sampled?.CodedWarnings is [{ Code: Codes.UndefinedSamples }, ..] ? sampled.Caveats : Caveats.None;
        Rare = Math.Clamp(rare + (RareIsSafe ? -Crashing.Probability : Crashing.Probability), 0, 1);

        // Counts of plausible points. Where the errors are even, far is the same as near.
        double near = outlooks.Count(at => at.Margin > 0 && at.Score < Confidence);
        double far = (outlooks.Length - among.Length) * Confidence / Forecast.Reach;
        double unsure = outlooks.Count(at => at.Margin < 0 && at.Score > -Confidence);
        double ofEach = arePlenty ? rare / among.Length : Plausible.Probability / Math.Max(1, outlooks.Length);
        double coherence = Math.Clamp(Allowance * new Choice(forecast, Doubtful).Coherence, LeastCoherence, 1);
        surrogateAbove = Evidence.Inflation * ofEach * ((coherence * near) + Math.Max(0, far - near));
        surrogateBelow = Evidence.Inflation * rare * (among.Length > 0 ? coherence * unsure / among.Length : 1);
        roundedAway = (forecast with { SpansRounding = true }).At(Predicted)
            .Select(at => at.Towards(RareIsSafe).High > 0 ? 1.0 : 0).DefaultIfEmpty().Average();

        Population Where(Func<Outlook, double> figure, bool needsBand = false) =>
            Population.Of(forecast.Where(figure, needsBand), replicates, options);
    }

    public Forecast Forecast { get; }

    /// <summary>Whether survival is the rarer outcome.</summary>
    public bool RareIsSafe { get; }

    /// <summary>Where the rarer outcome is within the forecast's reach.</summary>
    public Population Plausible { get; }

    /// <summary>Some of those points that may be on either side of the limit.</summary>
    public double[][] Doubtful { get; }

    /// <summary>Points at which the rarer outcome is predicted.</summary>
    public double[][] Predicted { get; }

    /// <summary>Where the model is presumed to crash although it is predicted to be safe.</summary>
    public Population Crashing { get; }

    /// <summary>Whether the rarer outcome is too rare to look for, even with the errors against it.</summary>
    public bool IsOutOfReach => Plausible.Points.Length == 0;

    /// <summary>The doubt from samples at which a formula before or after the model has no value.</summary>
    public Caveats OfUndefined { get; }

    public Evidence Evidence { get; }

    /// <summary>It is worked out only when it is asked for.</summary>
    public Witnesses Witnesses => field ??= new(this);

    /// <summary>The estimate. A presumed crash is not safe.</summary>
    public double Rare { get; }

    /// <summary>Its 95% interval, for the surrogate, the sampling, the rounding and the crashes.</summary>
    public Interval Interval
    {
        get
        {
            double roundedIn = roundedAway / Math.Max(1 - roundedAway, 0.01);
            double below = Vectors.Length([surrogateBelow, Confidence * samplingError, Rare * roundedAway]);
            double above = Vectors.Length([surrogateAbove, Confidence * samplingError, Rare * roundedIn]);
            below += RareIsSafe ? 0 : Crashing.Probability;
            above += RareIsSafe ? Crashing.Probability : 0;
            return new(Math.Max(0, Rare - below), Math.Clamp(Rare + above, Population.LeastProbability, 1));
        }
    }

    /// <summary>The standard error that the surrogate's wider side amounts to, as a fraction of the estimate.</summary>
    public double SurrogateError =>
        Rare > 0 ? Math.Max(surrogateAbove, surrogateBelow) / Confidence / Rare : double.PositiveInfinity;

    /// <summary>The same of the sampling.</summary>
    public double SamplingError => Rare > 0 ? samplingError / Rare : 0;

    /// <summary>The same of the outputs' rounding. Its ends hold the rounded model and the unrounded one.</summary>
    public double RoundingError => roundedAway / Confidence;

    /// <summary>All three together.</summary>
    public double Error => double.Hypot(double.Hypot(SurrogateError, SamplingError), RoundingError);

    /// <summary>The presumed crashes, as a fraction of the estimate.</summary>
    public double CrashShare =>
        Crashing.Probability > 0 ? Crashing.Probability / Math.Max(Rare, Crashing.Probability) : 0;

    private SimulationResult? Sample(double precision, RunOptions options)
    {
        const int PointsForClusters = 1500, MostSamples = 8_000_000;
        if (Predicted.Length == 0)
        {
            return null;
        }

        int[] all = [.. Enumerable.Range(0, Forecast.Model.Dimension)];
        double[][] points = Candidates.Spread(Predicted, PointsForClusters);
        var mixture = new Mixture([.. Clusters.Of(points, all, probability: 1)]);
        var sampling = new MixtureSampling
        {
            TargetCoefficientOfVariation = precision,
            Samples = (long)Math.Min(MostSamples, 60 / (precision * precision)),
            FirstRound = 10_000,
        };
        SimulationResult result =
            sampling.Sample(Forecast.Where(at => at.Margin, needsBand: false), spent: 0, mixture, RareIsSafe, options);
        options.Cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
