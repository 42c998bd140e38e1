namespace SimEngine.Numerics;

/// <summary>
/// The exact two-sided 95% interval for a binomial probability. It sums the probabilities themselves, because
/// Math.NET's inverse beta function fails in the tails.
/// </summary>
internal static class ClopperPearson
{
    private const double Tail = 0.025;

    /// <summary>The p at which so many successes or more have a probability of 2.5%.</summary>
    public static double Lower(long successes, long trials) =>
        successes == 0 ? 0
        : successes == trials ? Math.Exp(Math.Log(Tail) / trials)
        : Root.Between(p => TailSum(successes, trials, p, 1 - p) - Tail, 0, (double)successes / trials);

    /// <summary>The p at which so many successes or fewer have a probability of 2.5%.</summary>
    public static double Upper(long successes, long trials) =>
        successes == trials ? 1
        : successes == 0 ? -Elementary.ExpM1(Math.Log(Tail) / trials)
        : Root.Between(p => TailSum(trials - successes, trials, 1 - p, p) - Tail, (double)successes / trials, 1);

    // P(X ≥ k) for p ≤ k/n, where the terms fall from the first. That one is in Loader's saddle-point form.
    private static double TailSum(double k, double n, double p, double q)
    {
        if (p == 0)
        {
            return 0;
        }

        double exponent = LogGamma.StirlingError(n) - LogGamma.StirlingError(k) - LogGamma.StirlingError(n - k)
            - Deviance(k, n * p) - Deviance(n - k, n * q);
        double term = Math.Exp(exponent) * Math.Sqrt(n / (2 * Math.PI * k * (n - k))), sum = term, odds = p / q;
        for (; k < n && term > 1e-17 * sum; k++)
        {
            term *= odds * (n - k) / (k + 1);
            sum += term;
        }

        return sum;
    }

    private static double Deviance(double x, double mean) => (x * Elementary.Log1P((x - mean) / mean)) - (x - mean);
}
