using SimEngine.Numerics;

namespace SimEngine;

/// <summary>The value of one design quantity, such as a thickness, that gives a target reliability.</summary>
public sealed class DesignSolution
{
    private const int Steps = 8;

    private DesignSolution(double value, Interval? interval, ReliabilityResult result, long evaluations) =>
        (Value, ConfidenceInterval, Result, Evaluations) = (value, interval, result, evaluations);

    /// <summary>The value. Of those tried, it is the one with the least reliability that meets the target.</summary>
    public double Value { get; }

    /// <summary>Its 95% interval, if the method is a simulation.</summary>
    public Interval? ConfidenceInterval { get; }

    /// <summary>The method's result at that value.</summary>
    public ReliabilityResult Result { get; }

    /// <summary>The evaluations of the model in the whole search.</summary>
    public long Evaluations { get; }

    /// <summary>What to know before using the value, the warnings of its result included.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>False when the result at the value cannot be trusted.</summary>
    public bool IsSound => Caveats.IsSound;

    /// <summary>The doubts about the search itself.</summary>
    internal Caveats OfSearch { get; private init; } = Caveats.None;

    private Caveats Caveats => Result.Caveats.And(OfSearch);

    /// <summary>The value and its reliability on one line, and each warning on a line of its own.</summary>
    public override string ToString()
    {
        string interval = ConfidenceInterval is var (low, high) ? $" (95% interval {low.Show()} to {high.Show()})" : "";
        double percent = 100 * Result.Reliability!.Value;
        return Caveats.Beneath($"{Value.Show()}{interval} for a reliability of {percent.Show()}%");
    }

    /// <summary>
    /// Finds the value. Every trial uses the same seed, so a simulation's reliability changes smoothly with it.
    /// </summary>
    /// <param name="problemAt">
    /// Builds the problem for a value, creating its variables in the same order each time.
    /// </param>
    /// <param name="method">How each trial is solved.</param>
    /// <param name="reliability">The target, as a fraction.</param>
    /// <param name="range">
    /// Where to look. If both ends miss the target, or both meet it, the lowest crossing between them is found.
    /// </param>
    /// <param name="options">How to run.</param>
    /// <exception cref="AnalysisException">
    /// The target is not met within the range, or a trial has no answer.
    /// </exception>
    public static DesignSolution Find(
        Func<double, Problem> problemAt, IMethod<ReliabilityResult> method, double reliability, Interval range,
        RunOptions? options = null) =>
        Find(value => problemAt(value).Solve(method, options), reliability, range, options?.Cancellation ?? default);

    internal static DesignSolution Find(
        Func<double, ReliabilityResult> solve, double reliability, Interval range, CancellationToken cancellation)
    {
        double target = StandardNormal.Quantile(
            Require.That(reliability is > 0 and < 1, reliability, "The target reliability", "above 0 and below 1"));
        Require.That(
            range.Upper > range.Lower,
            range.Upper,
            "The upper end of the range",
            $"above the lower end, {range.Lower.Show()}");
        Dictionary<double, ReliabilityResult> trials = [];
        bool endsDiffer = Excess(range.Lower) * Excess(range.Upper) <= 0;
        var (from, to) = endsDiffer ? range : FirstCrossing();
        Root.Between(Excess, from, to, tolerance: 1e-5 * (range.Upper - range.Lower));
        double below = trials.Keys.Where(x => Excess(x) < 0).DefaultIfEmpty(range.Lower).MaxBy(Excess);
        double value = trials.Keys.Where(x => Excess(x) >= 0).OrderBy(Excess).ThenBy(x => Math.Abs(x - below)).First();
        ReliabilityResult result = trials[value];
        double doubt = result is SimulationResult { ConfidenceInterval: var (low, high) }
            ? (StandardNormal.Quantile(high) - StandardNormal.Quantile(low)) / 2
            : 0;
        if (result.ReliabilityIndex is null || Excess(value) > 0.002 + doubt)
        {
            throw new AnalysisException(
                $"The reliability jumps past the target near {value.Show()}. With a simulation, draw more samples.");
        }

        // The index's uncertainty, over its slope from the nearest trial that is clearly different.
        double other = trials.Keys.Where(x => Math.Abs(Excess(x)) > 2 * doubt).DefaultIfEmpty(range.Lower)
            .MinBy(x => Math.Abs(x - value));
        double half = doubt * Math.Abs((other - value) / (Excess(other) - Excess(value)));
        return new DesignSolution(
            value,
            doubt > 0 ? new Interval(value - half, value + half) : null,
            result,
            trials.Values.Sum(trial => trial.Evaluations))
        {
            OfSearch = Caveats.None.WarnIf(
                !endsDiffer,
                Codes.SecondCrossing,
                "The reliability crosses the target again at a higher value in the range. A sweep shows the whole "
                + "curve."),
        };

        // The reliability need not be monotonic: more asphalt protects the layers below, but ruts more itself.
        Interval FirstCrossing()
        {
            double[] grid =
                [.. Enumerable.Range(0, Steps).Select(i => double.Lerp(range.Lower, range.Upper, (double)i / Steps))];
            int i = Array.FindIndex(grid, x => Excess(x) * Excess(range.Lower) <= 0);
            return i > 0 ? new(grid[i - 1], grid[i]) : throw new AnalysisException(WhyNone());
        }

        string WhyNone()
        {
            double nearest = trials.Keys.MinBy(x => Math.Abs(Excess(x)));
            string found = $"{Percent(trials[nearest].Reliability)} at {nearest.Show()}", goal = Percent(reliability);
            return trials[nearest].ReliabilityIndex is not null && trials.Keys.All(x => Excess(x) == Excess(nearest))
                    ? $"The reliability is {found}, and the same over the whole range. Does the model use this value?"
                : Excess(nearest) > 0 ? $"The target of {goal} is met over the whole range; the least found is {found}."
                : $"The target of {goal} is not met in the range; the best found is {found}. "
                    + (nearest == range.Lower || nearest == range.Upper
                        ? "Widen the range."
                        : "It is lower on both sides of that, so change something else.");
        }

        double Excess(double x)
        {
            ReliabilityResult trial = trials.GetValueOrDefault(x) ?? (trials[x] = solve(x));
            return cancellation.IsCancellationRequested ? throw new AnalysisException("The search was interrupted.")
                : trial.Reliability is { } met ? (trial.ReliabilityIndex ?? (met > 0.5 ? 9 : -9)) - target
                : throw new AnalysisException(
                    $"At {x.Show()} there is no answer: {string.Join(' ', trial.Warnings)} Narrow the range.");
        }

        static string Percent(double? fraction) => $"{(100 * fraction!.Value).Show(5)}%";
    }
}
