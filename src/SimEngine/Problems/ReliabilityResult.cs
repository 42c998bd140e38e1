using SimEngine.Numerics;

namespace SimEngine;

/// <summary>What every method reports. A figure that does not exist is null, and a warning says why.</summary>
public abstract class ReliabilityResult
{
    private protected ReliabilityResult()
    {
    }

    /// <summary>The probability of failure.</summary>
    public virtual double? FailureProbability => ReliabilityIndex is { } beta ? StandardNormal.Cdf(-beta) : null;

    /// <summary>The probability of no failure, as a fraction.</summary>
    public virtual double? Reliability => ReliabilityIndex is { } beta ? StandardNormal.Cdf(beta) : null;

    /// <summary>
    /// The index β with Φ(-β) equal to the probability of failure. It is negative when that exceeds one half.
    /// </summary>
    public double? ReliabilityIndex { get; internal init; }

    /// <summary>The number of points at which the model was evaluated.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>What evaluated its samples. If that is not the device that was asked for, a warning says why.</summary>
    public Device Device { get; internal set; } = Device.Cpu;

    /// <summary>What to know before using the result.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>
    /// False when the method could not give an answer to trust. <see cref="Warnings"/> has the reason.
    /// </summary>
    public bool IsSound => Caveats.IsSound;

    internal Caveats Caveats { get; set; } = Caveats.None;

    /// <summary>The main figures in words.</summary>
    internal string Figures => FailureProbability is { } probability
        ? $"Failure probability {probability.Show(4)}{Uncertainty}, reliability index "
            + $"{ReliabilityIndex?.Show(5) ?? "not known"}"
        : "No answer";

    /// <summary>What follows the probability in <see cref="Figures"/>.</summary>
    private protected virtual string Uncertainty => "";

    /// <summary>The main figures on one line, and each warning on a line of its own.</summary>
    public override string ToString() => Caveats.Beneath(Figures);
}
