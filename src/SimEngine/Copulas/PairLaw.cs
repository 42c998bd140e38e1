using SimEngine.Kernels.Graph;

namespace SimEngine.Copulas;

/// <summary>
/// A copula of two variables (Nelsen 2006). In a graph it is Rosenblatt's transformation: the second variable's normal
/// score follows from the first's and from an independent variate. Each law is the same with the two exchanged.
/// </summary>
internal abstract class PairLaw
{
    /// <summary>The strongest dependence, as Kendall's τ.</summary>
    public const double Strongest = 0.95;

    /// <summary>Its usual parameter: θ, or the Gaussian's ρ.</summary>
    public abstract double Parameter { get; }

    /// <summary>The limit of the chance that one variable is extremely low, given that the other is as low.</summary>
    public virtual double LowerTail => 0;

    public virtual double UpperTail => 0;

    /// <summary>Whether a family can have a negative τ.</summary>
    public static bool CanOppose(CopulaFamily family) => family is CopulaFamily.Gaussian or CopulaFamily.Frank;

    /// <summary>The member of a family with some Kendall's τ. With none to speak of, they are all alike.</summary>
    public static PairLaw Of(CopulaFamily family, double kendall) => family switch
    {
        _ when Math.Abs(kendall) < 1e-9 => new GaussianPair(kendall),
        CopulaFamily.Clayton => new ClaytonPair(kendall),
        CopulaFamily.Gumbel => new GumbelPair(kendall),
        CopulaFamily.Frank => new FrankPair(kendall),
        _ => new GaussianPair(kendall),
    };

    /// <summary>The second score.</summary>
    public abstract Node Second(Node first, Node variate);

    /// <summary>The independent variate that gives a second score.</summary>
    public abstract Node Variate(Node first, Node second);

    /// <summary>The logarithm of the density, at two probabilities.</summary>
    public abstract double LogDensity(double u, double v);

    /// <summary>The probability that both variables are below their quantiles at p.</summary>
    public abstract double BothBelow(double p);
}
