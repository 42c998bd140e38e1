namespace SimEngine;

/// <summary>The kinds of distribution that can be fitted to data.</summary>
public enum DistributionFamily
{
    /// <summary>With the parameters <c>mean</c> and <c>sd</c>.</summary>
    Normal,

    /// <summary>With <c>log_mean</c> and <c>log_sd</c>.</summary>
    Lognormal,

    /// <summary>Of minima, from 0, with <c>shape</c> and <c>scale</c>.</summary>
    Weibull,

    /// <summary>Generalized extreme value, with <c>location</c>, <c>scale</c> and <c>shape</c>.</summary>
    Gev,

    /// <summary>Of maxima, with <c>location</c> and <c>scale</c>.</summary>
    Gumbel,

    /// <summary>With <c>shape</c> and <c>scale</c>.</summary>
    Gamma,
}
