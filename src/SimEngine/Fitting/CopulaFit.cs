using MathNet.Numerics.Statistics;
using SimEngine.Copulas;
using SimEngine.Numerics;

namespace SimEngine.Fitting;

/// <summary>A copula that is fitted to the ranks of paired values (Genest, Ghoudi and Rivest 1995).</summary>
/// <param name="Family">Its family.</param>
/// <param name="Kendall">The likeliest τ.</param>
/// <param name="LogLikelihood">That of the ranks. Every family has one parameter, so the greatest is the best.</param>
internal sealed record CopulaFit(CopulaFamily Family, double Kendall, double LogLikelihood)
{
    public PairLaw Law => PairLaw.Of(Family, Kendall);

    public static CopulaFit Of(CopulaFamily family, PairedRanks ranks)
    {
        double least = PairLaw.CanOppose(family) ? -PairLaw.Strongest : 0;

        // The maximum may be at an end, which Math.NET's golden section refuses.
        double kendall = Slope(least) <= 0 ? least
            : Slope(PairLaw.Strongest) >= 0 ? PairLaw.Strongest
            : Root.Between(Slope, least, PairLaw.Strongest, tolerance: 1e-7);
        return new(family, kendall, LogLikelihoodAt(kendall));

        double Slope(double tau) => LogLikelihoodAt(tau + 1e-4) - LogLikelihoodAt(tau - 1e-4);

        double LogLikelihoodAt(double tau)
        {
            PairLaw law = PairLaw.Of(family, Math.Clamp(tau, least, PairLaw.Strongest));
            return ranks.Pairs.Sum(pair => law.LogDensity(pair.U, pair.V));
        }
    }

    /// <summary>The chance that one value is in a tail, given that the other is. Above a half, the upper one.</summary>
    public double Together(double p) => p <= 0.5 ? Law.BothBelow(p) / p : (1 - (2 * p) + Law.BothBelow(p)) / (1 - p);
}

/// <summary>Paired values as their ranks over n + 1. Of very many, an even selection is kept.</summary>
internal sealed class PairedRanks
{
    private const int Most = 20_000;

    public PairedRanks(double[] x, double[] y)
    {
        int stride = 1 + ((x.Length - 1) / Most);
        Pairs = [.. Shares(x).Zip(Shares(y))];

        IEnumerable<double> Shares(double[] values)
        {
            double[] kept = [.. values.Where((_, i) => i % stride == 0)];
            return ArrayStatistics.RanksInplace(kept, RankDefinition.Average).Select(rank => rank / (kept.Length + 1));
        }
    }

    public (double U, double V)[] Pairs { get; }

    /// <summary>As <see cref="CopulaFit.Together"/>, in the data.</summary>
    public double Together(double p)
    {
        int both = Pairs.Count(pair => IsInTail(pair.U) && IsInTail(pair.V));
        return 2.0 * both / (Pairs.Count(pair => IsInTail(pair.U)) + Pairs.Count(pair => IsInTail(pair.V)));

        bool IsInTail(double share) => p <= 0.5 ? share <= p : share > p;
    }
}
