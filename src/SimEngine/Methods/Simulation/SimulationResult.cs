using MathNet.Numerics.Distributions;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// A failure probability found by sampling, with its uncertainty. Undefined samples count as not safe.
/// </summary>
public class SimulationResult : ReliabilityResult
{
    private readonly double? probability, reliability;

    internal SimulationResult(double? probability, double? reliability, Interval interval, double? variation)
    {
        (this.probability, this.reliability, ConfidenceInterval, CoefficientOfVariation) =
            (probability, reliability, interval, variation);
        ReliabilityIndex = probability > 0 && reliability > 0
            ? -StandardNormal.Quantile(probability.Value, reliability.Value) + 0.0
            : null;
    }

    /// <summary>The same estimate, for a result that adds to it.</summary>
    private protected SimulationResult(SimulationResult estimate)
        : this(estimate.probability, estimate.reliability, estimate.ConfidenceInterval, estimate.CoefficientOfVariation)
    {
    }

    /// <inheritdoc/>
    public override double? FailureProbability => probability;

    /// <inheritdoc/>
    public override double? Reliability => reliability;

    /// <summary>The 95% interval of the failure probability.</summary>
    public Interval ConfidenceInterval { get; }

    /// <summary>The standard error of the failure probability, as a fraction of it.</summary>
    public double? CoefficientOfVariation { get; }

    private protected override string Uncertainty =>
        $" (95% interval {ConfidenceInterval.Lower.Show(4)} to {ConfidenceInterval.Upper.Show(4)})";

    /// <summary>
    /// From an estimate of the rarer outcome's probability and its standard error. Such estimates are skewed, so the
    /// interval is symmetric in the logarithm.
    /// </summary>
    internal static SimulationResult From(
        double rare, double error, double freedom, bool rareIsSafe, long evaluations, Caveats caveats)
    {
        if (!(rare > 0) || (rareIsSafe && rare >= 1))
        {
            return Unanswered(
                evaluations,
                Codes.RoughEstimate,
                "The samples are too few to give an estimate. Use the method auto.");
        }

        rare = Math.Min(rare, 1);
        double factor = Math.Exp((freedom > 200 ? 1.96 : StudentT.InvCDF(0, 1, freedom, 0.975)) * error / rare);
        double low = rare / factor, high = Math.Min(1, rare * factor), failure = rareIsSafe ? 1 - rare : rare;
        return new(
            failure,
            rareIsSafe ? rare : 1 - rare,
            rareIsSafe ? new(1 - high, 1 - low) : new(low, high),
            error / failure)
        {
            Evaluations = evaluations,
            Caveats = caveats.RejectIf(
                caveats.IsSound && error > 0.5 * Math.Min(rare, 1 - rare),
                Codes.RoughEstimate,
                "The standard error is over half the rarer outcome's probability, so the estimate means little."),
        };
    }

    internal static SimulationResult Unanswered(long evaluations, string code, string reason) =>
        new(null, null, new(0, 1), null) { Evaluations = evaluations, Caveats = Caveats.None.Reject(code, reason) };

    /// <summary>The doubt that goes with undefined samples, from their share of the failure probability.</summary>
    internal static Caveats JudgeUndefined(Problem problem, double share)
    {
        if (!(share > 1e-4))
        {
            return Caveats.None;
        }

        string percent = (100 * share).Show(share > 0.99 ? 3 : 2);
        string found =
            $"Undefined samples, at which the model has no value, make up {percent}% of the failure "
            + $"probability.{problem.WhereUndefined}";
        return share > 0.01
            ? Caveats.None.Reject(Codes.UndefinedSamples, $"{found} Bound the inputs with lower and upper.")
            : Caveats.None.Warn(Codes.UndefinedSamples, found);
    }
}
