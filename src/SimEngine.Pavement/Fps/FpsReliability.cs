using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>
/// The FPS closed form: the logarithms of the allowable and the applied axles are independent and normal, with
/// variances by partial derivatives (Darter and Hudson 1973, eqs. 3.9 and 6.3 to 6.9).
/// </summary>
public sealed class FpsReliability
{
    /// <summary>The closed form of two logarithms to base 10, such as those of <see cref="FpsEquations"/>.</summary>
    /// <exception cref="InputException">The two share a variable, or neither has one.</exception>
    public FpsReliability(Expression logAllowable, Expression logApplied)
    {
        if (Expression.VariablesOf(logAllowable).Intersect(Expression.VariablesOf(logApplied)).Any(v => v.IsRandom))
        {
            throw new InputException("The allowable and the applied axles must not share a variable.");
        }

        Problem = Problem.FailsWhen(logAllowable <= logApplied);
        FosmResult moments = Problem.Solve(new Fosm { Check = false });
        ReliabilityIndex = moments.ReliabilityIndex ?? throw new InputException(string.Join(' ', moments.Warnings));
        Shares = moments.VarianceShares;
        (LogAllowable, LogApplied) = (Moments(logAllowable), Moments(logApplied));

        Estimate Moments(Expression logarithm) => new(
            logarithm.AtMeans(),
            moments.MarginStandardDeviation * Math.Sqrt(Expression.VariablesOf(logarithm).Sum(v => Shares[v])));
    }

    /// <summary>The same model, for <see cref="MonteCarlo"/>, <see cref="Form"/> or any other method.</summary>
    public Problem Problem { get; }

    /// <summary>log N at the means, with its standard deviation.</summary>
    public Estimate LogAllowable { get; }

    /// <summary>log n, likewise.</summary>
    public Estimate LogApplied { get; }

    /// <summary>Their difference in standard deviations.</summary>
    public double ReliabilityIndex { get; }

    /// <summary>The probability that the allowable axles exceed the applied ones.</summary>
    public double Reliability => StandardNormal.Cdf(ReliabilityIndex);

    /// <summary>The significance study: each factor's share of the whole variance.</summary>
    public IReadOnlyDictionary<Variable, double> Shares { get; }

    /// <summary>Simulates the same model, to see whether it reaches the reliability that was designed for.</summary>
    public FpsCheck Check(double reliability, RunOptions? options = null) =>
        new(Problem, Require.Reliability(reliability), options ?? new RunOptions());

    /// <summary>The axles that a pavement must bear at the means to have some reliability (eq. 6.9).</summary>
    public double DesignTraffic(double reliability) => Math.Pow(10, LogApplied.Value
        + (StandardNormal.Quantile(Require.Reliability(reliability))
            * double.Hypot(LogAllowable.StandardError!.Value, LogApplied.StandardError!.Value)));
}
