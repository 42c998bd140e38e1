using SimEngine.Copulas;

namespace SimEngine;

/// <summary>
/// The dependence of two variables, in place of a correlation. A variable may be in one copula, and then has no
/// correlations. FORM's index depends a little on which of the two is the first.
/// </summary>
public sealed class Copula
{
    /// <summary>The copula of a family that has some Kendall's τ.</summary>
    /// <param name="family">The family.</param>
    /// <param name="first">One variable.</param>
    /// <param name="second">The other.</param>
    /// <param name="kendall">
    /// The chance that two samples differ the same way in both variables, less the chance that they differ in opposite
    /// ways. It may be up to 0.95, and for the Gaussian and Frank families down to -0.95.
    /// </param>
    public Copula(CopulaFamily family, Variable first, Variable second, double kendall)
    {
        if (ReferenceEquals(first, second))
        {
            throw new InputException($"A copula needs two different variables, not {first} twice.");
        }

        double least = PairLaw.CanOppose(family) ? -PairLaw.Strongest : 0;
        string advice = kendall < 0 && least == 0 ? ". For variables that move apart, use the Frank family" : "";
        Kendall = Require.That(
            kendall >= least && kendall <= PairLaw.Strongest,
            kendall,
            $"Kendall's tau of {first} and {second}",
            $"from {least.Show()} to {PairLaw.Strongest.Show()}{advice}");
        (Family, First, Second, Law) = (family, first, second, PairLaw.Of(family, kendall));
    }

    /// <summary>The family.</summary>
    public CopulaFamily Family { get; }

    /// <summary>One of the variables.</summary>
    public Variable First { get; }

    /// <summary>The other.</summary>
    public Variable Second { get; }

    /// <summary>Kendall's τ.</summary>
    public double Kendall { get; }

    internal PairLaw Law { get; }

    internal Variable[] Both => [First, Second];
}
