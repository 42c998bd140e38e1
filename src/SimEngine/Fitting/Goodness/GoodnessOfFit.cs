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
    private const double Doubted = 0.05, Rejected = 0.01;

    /// <summary>Pearson's chi-square test, for counted or coarsely rounded data; otherwise null.</summary>
    public FitTest? ChiSquare { get; init; }

    /// <summary>Whether a test speaks against the fit, or none was possible, or rounding has widened the fit.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>The step to which the values are rounded, if that makes the fitted spread too wide.</summary>
    internal double? WideningStep { get; init; }

    internal Caveats Caveats
    {
        get
        {
            (string Name, double? P)[] tests =
                [("Anderson-Darling", AndersonDarling?.PValue), ("chi-square", ChiSquare?.PValue)];
            var (name, p) = tests.MinBy(test => test.P ?? 1);
            return Caveats.None
                .WarnIf(
                    p < Doubted,
                    Codes.PoorFit,
                    $"The {name} test {(p < Rejected ? "rejects" : "speaks against")} this fit (p = {p?.Show(2)}). "
                    + "Its tails may be far from the data's; look for outliers, or for groups that differ.")
                .WarnIf(Note is not null, Codes.UntestedFit, $"{Note}")
                .WarnIf(
                    WideningStep is not null,
                    Codes.PoorFit,
                    $"The values are rounded to steps of {WideningStep?.Show(3)} but are fitted as exact, which makes "
                    + "the spread too wide. Give the ends of each class as lower and upper columns.");
        }
    }
}
