using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>The four damage models of Elnashar, Bhat and Sedaghati (2019), with their numbers there.</summary>
public enum DamageModel
{
    /// <summary>Poisson traffic over a lognormal life.</summary>
    LognormalLife = 1,

    /// <summary>Poisson traffic over a normal life, which may be negative.</summary>
    NormalLife = 2,

    /// <summary>A normal damage, with first-order moments.</summary>
    NormalDamage = 3,

    /// <summary>A lognormal damage, with the same moments.</summary>
    LognormalDamage = 4,
}

/// <summary>
/// The distribution of the damage D = X / Y, where the passes X are Poisson and the life Y is random.
/// </summary>
public sealed class DamageDistribution
{
    // From here on, the normal stands in well for the Poisson, and is never negative.
    private const double FewestPasses = 100, MostPasses = 1e10;

    private readonly Normal traffic;
    private readonly bool isRatio;

    // That of the life in a ratio, or else of the damage itself.
    private readonly Distribution own;

    /// <summary>The damage under one model.</summary>
    /// <param name="model">The model.</param>
    /// <param name="passes">The expected passes, from 100 to 1e10.</param>
    /// <param name="meanLife">The mean of the life.</param>
    /// <param name="lifeStandardDeviation">Its standard deviation.</param>
    public DamageDistribution(DamageModel model, double passes, double meanLife, double lifeStandardDeviation)
    {
        Require.That(passes is >= FewestPasses and <= MostPasses, passes, "The number of passes", "from 100 to 1e10");
        traffic = Normal.FromMoments(passes, Math.Sqrt(passes));
        double variation = Require.Positive(lifeStandardDeviation, "The standard deviation of the life")
            / Require.Positive(meanLife, "The mean life");

        // Eqs. 50 and 51.
        double mean = passes / meanLife, spread = mean * Math.Sqrt((1 / passes) + (variation * variation));
        (Model, isRatio) = (model, model is DamageModel.LognormalLife or DamageModel.NormalLife);
        own = model switch
        {
            DamageModel.LognormalLife => Lognormal.FromMoments(meanLife, lifeStandardDeviation),
            DamageModel.NormalLife => Normal.FromMoments(meanLife, lifeStandardDeviation),
            DamageModel.NormalDamage => Normal.FromMoments(mean, spread),
            _ => Lognormal.FromMoments(mean, spread),
        };
    }

    /// <summary>The model.</summary>
    public DamageModel Model { get; }

    /// <summary>The probability of cracking, P(D &gt; 1).</summary>
    public double CrackingProbability => Survival(1);

    /// <summary>The probability of a life below 0. Its damage is negative, so it does not count as cracking.</summary>
    public double NegativeLife => isRatio ? own.Cdf(0) : 0;

    // The quadrature runs over the narrower of the two, so that what it sums is smooth.
    private bool IsLifeNarrower => own.StandardDeviation / own.Mean < traffic.StandardDeviation / traffic.Mean;

    /// <summary>The probability of a damage at or below some value.</summary>
    public double Cdf(double damage) => 1 - Survival(damage);

    /// <summary>The density of the damage (eq. 22).</summary>
    public double Density(double damage) =>
        !isRatio ? own.Density(damage)
        : damage == 0 ? 0
        : IsLifeNarrower ? Over(own, y => Math.Abs(y) * traffic.Density(damage * y))
        : Over(traffic, x => own.Density(x / damage) * x / (damage * damage));

    /// <summary>The probability of cracking by simulation, with passes that are exactly Poisson.</summary>
    public MonteCarloResult Simulate(long samples, RunOptions? options = null)
    {
        Variable drawn = new(isRatio ? "life" : "damage", own), score = new("traffic", Normal.FromMoments(0, 1));
        Expression damage = isRatio ? Poisson.FromStandardNormal(traffic.Mean, score) / drawn : drawn;
        return Problem.FailsWhen(damage > 1).Solve(new MonteCarlo { Samples = samples }, options);
    }

    private static double Over(Distribution distribution, Func<double, double> function) =>
        NormalQuadrature.Mean(z => function(distribution.FromStandardNormal(z)), reach: 9.9);

    private double Survival(double damage) =>
        !isRatio ? own.Survival(damage)
        : damage == 0 ? 1 - NegativeLife
        : Math.Clamp(
            IsLifeNarrower ? Over(own, y => traffic.Survival(damage * y))
                : Over(traffic, x => own.Cdf(x / damage)) - NegativeLife + (damage < 0 ? 1 : 0),
            0,
            1);
}
