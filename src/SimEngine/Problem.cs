using SimEngine.Sampling;

namespace SimEngine;

/// <summary>A reliability problem: a failure condition and the variables behind it. It is immutable.</summary>
public sealed class Problem
{
    internal Problem(Condition failure, JointDistribution inputs, Caveats? caveats = null) =>
        (Failure, Inputs, Caveats) = (failure, inputs, caveats ?? Caveats.None);

    /// <summary>The condition under which the design fails.</summary>
    public Condition Failure { get; }

    /// <summary>The variables, in the order of their creation.</summary>
    public IReadOnlyList<Variable> Variables => Inputs.Variables;

    internal JointDistribution Inputs { get; }

    /// <summary>Doubts that every result inherits, such as a poorly fitting surface.</summary>
    internal Caveats Caveats { get; }

    /// <summary>The problem of how likely a condition is, with independent variables.</summary>
    public static Problem FailsWhen(Condition failure) =>
        new(failure, new JointDistribution(Expression.VariablesOf(failure.Margin), []));

    /// <summary>This problem with more correlations. Give together all that involve the same variables.</summary>
    /// <exception cref="InputException">
    /// A coefficient is out of reach, or the coefficients cannot hold together.
    /// </exception>
    public Problem WithCorrelations(params IEnumerable<Correlation> correlations) =>
        new(Failure, new JointDistribution(Variables, Inputs.Correlations.Concat(correlations)), Caveats);

    /// <summary>Solves the problem by a method, such as <see cref="Form"/> or <see cref="MonteCarlo"/>.</summary>
    public TResult Solve<TResult>(IMethod<TResult> method, RunOptions? options = null)
        where TResult : ReliabilityResult
    {
        TResult result = method.Solve(this, options ?? new RunOptions());
        result.Caveats = Inputs.Warnings.Aggregate(Caveats, (all, warning) => all.Warn(warning)).And(result.Caveats);
        return result;
    }
}
