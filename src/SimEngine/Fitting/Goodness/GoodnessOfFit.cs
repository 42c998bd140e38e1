namespace SimEngine;

/// <summary>A test of a fit.</summary>
/// <param name="Statistic">How far the data are from the fitted distribution.</param>
/// <param name="PValue">How often data from that distribution are as far from their own fit; at least 0.001.</param>
public readonly record struct FitTest(double Statistic, double? PValue);

/// <summary>Whether data could have come from the distribution that was fitted to them.</summary>
/// <param name="AndersonDarling">The test that weighs the tails most; null if the data allow no test.</param>
/// <param name="KolmogorovSmirnov">The test of the greatest gap in the distribution function; null likewise.</param>
/// <param name="Note">Why a test or a p-value is missing, or what it had to assume.</param>
public sealed record GoodnessOfFit(FitTest? AndersonDarling, FitTest? KolmogorovSmirnov, string? Note = null)
{
    /// <summary>Pearson's chi-square test, for counted or coarsely rounded data; otherwise null.</summary>
    public FitTest? ChiSquare { get; init; }
}
