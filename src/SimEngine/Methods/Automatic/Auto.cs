using SimEngine.Methods;

namespace SimEngine;

/// <summary>
/// Chooses a method by the model's cost and the rarity of failure, runs it to a stated precision, and confirms the
/// answer by a second, independent method. If that cannot be done within the budget, the result is not sound.
/// </summary>
public sealed class Auto : IMethod<AutoResult>
{
    /// <summary>
    /// The standard error wanted, as a fraction of the failure probability. The default is 0.01, or 0.05 for a C#
    /// function.
    /// </summary>
    public double? TargetCoefficientOfVariation { get; init => field = Require.Target(value); }

    /// <summary>
    /// The most evaluations to spend. The default is a few seconds' worth, or 100,000 of a C# function.
    /// </summary>
    public long? Budget
    {
        get;
        init => field = value is { } budget
            ? Require.Between(budget, 1000, MonteCarlo.MostSamples, "The budget")
            : null;
    }

    AutoResult IMethod<AutoResult>.Solve(Problem problem, RunOptions options)
    {
        LimitState shape = problem.NewLimitState();
        return new AutoPlan(
            problem,
            TargetCoefficientOfVariation ?? (shape.MayBeCostly ? 0.05 : 0.01),
            Budget ?? AutoPlan.UsualBudget(shape),
            options).Run();
    }
}

/// <summary>What a method did for <see cref="Auto"/>.</summary>
public enum AutoRole
{
    /// <summary>It measured how rare failure is.</summary>
    Pilot,

    /// <summary>It gave the figures that are reported.</summary>
    Answer,

    /// <summary>It agreed with the answer.</summary>
    Confirmation,

    /// <summary>It gave no usable estimate, or one too rough to compare.</summary>
    Inconclusive,

    /// <summary>It did not agree with the answer.</summary>
    Disagreement,
}

/// <summary>One method that <see cref="Auto"/> ran.</summary>
/// <param name="Method">Its word in study files.</param>
/// <param name="Role">What it did.</param>
/// <param name="Result">What it found.</param>
public sealed record AutoStep(string Method, AutoRole Role, SimulationResult Result);

/// <summary>What <see cref="Auto"/> found, and how.</summary>
public sealed class AutoResult : SimulationResult
{
    internal AutoResult(SimulationResult answer, IReadOnlyList<AutoStep> steps, double target)
        : base(answer) =>
        (Steps, TargetCoefficientOfVariation, Evaluations) =
            (steps, target, steps.Sum(step => step.Result.Evaluations));

    /// <summary>Every method that was run, in order.</summary>
    public IReadOnlyList<AutoStep> Steps { get; }

    /// <summary>The precision that was aimed at.</summary>
    public double TargetCoefficientOfVariation { get; }
}
