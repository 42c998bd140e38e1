namespace SimEngine;

/// <summary>The ways in which two variables can depend on each other. They differ most in the tails.</summary>
public enum CopulaFamily
{
    /// <summary>That of a correlation. Far out in either tail, the variables become independent.</summary>
    Gaussian,

    /// <summary>Low values come together, as when two moduli are both weak.</summary>
    Clayton,

    /// <summary>High values come together, as when two loads peak.</summary>
    Gumbel,

    /// <summary>The dependence is in the middle, and even less in the tails than the Gaussian's.</summary>
    Frank,
}
