using SimEngine.Pavement;
using SimEngine.Sampling;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Damage;

/// <summary>Runs the four <see cref="DamageModel"/>s over the years.</summary>
/// <param name="inputs">The study's variables.</param>
/// <param name="life">The passes to failure.</param>
/// <param name="lifeVariation">
/// The life's coefficient of variation; null to take its moments from the variables.
/// </param>
/// <param name="traffic">The expected passes by each year. The year is null if the traffic has no time scale.</param>
/// <param name="samples">The samples of each cross-check.</param>
internal sealed class FatigueDamageAnalysis(
    JointDistribution inputs, Expression life, double? lifeVariation, (double? Year, Expression Passes)[] traffic,
    long samples) : Analysis(new("fatigue-damage", "Fatigue damage"))
{
    public const string NoScatter =
        "The life does not vary with any variable; give its scatter, such as life_cv: 50%.";

    private const int CurveSteps = 150;

    // A right answer is this many standard errors out once in 1.7 million.
    private const double Disagreement = 5;

    private static readonly (DamageModel Model, string Word)[] Models =
    [
        (DamageModel.LognormalLife, "lognormal-life"), (DamageModel.NormalLife, "normal-life"),
        (DamageModel.NormalDamage, "normal-damage"), (DamageModel.LognormalDamage, "lognormal-damage"),
    ];

    protected override AnalysisResult Run(RunContext context)
    {
        var (mean, sd, caveats) = Life(context.Options.Part(0, traffic.Length + 1));
        double[] passes = Expression.AtMeans(traffic.Select(point => point.Passes));
        DamageYear[][] years = [.. passes.Select((_, year) => Array.ConvertAll(Models, one => Year(one.Model, year)))];
        double[] damages = [.. Enumerable.Range(1, CurveSteps).Select(i => 4 * passes[^1] / mean * i / CurveSteps)];
        IEnumerable<DamageHistory> histories =
            Models.Select((model, m) => History(model.Word, [.. years.Select(year => year[m])], damages));
        return new FatigueDamageOutcome(mean, sd, samples, [.. histories])
        {
            Caveats = caveats.And(Judge(years.SelectMany(year => year), context.Options.Cancellation)),
        };

        DamageYear Year(DamageModel model, int year)
        {
            var damage = new DamageDistribution(model, passes[year], mean, sd);
            MonteCarloResult check = damage.Simulate(samples, context.Options.Part(year + 1, traffic.Length + 1));
            return new(traffic[year].Year, passes[year], damage, check);
        }
    }

    private static DamageHistory History(string model, DamageYear[] years, double[] damages)
    {
        DamageDistribution last = years[^1].Damage;
        DamageHistory.Point[] curve =
            [.. damages.Select(at => new DamageHistory.Point(at, last.Density(at), last.Cdf(at)))];
        return new(model, last.NegativeLife, years, curve);
    }

    // The 1 covers counts too small to be normal.
    private static bool Disagree(double p, MonteCarloResult check) =>
        Math.Abs(check.Failures - (p * check.Samples)) > Disagreement * (1 + Math.Sqrt(check.Samples * p * (1 - p)));

    private Caveats Judge(IEnumerable<DamageYear> years, CancellationToken cancellation)
    {
        string[] varying =
            [.. Expression.VariablesOf(traffic[^1].Passes).Where(variable => variable.IsRandom).Select(v => v.Name)];
        return Caveats.None
            .WarnIf(
                varying.Length > 0,
                Codes.TakenAtMean,
                "These models have only Poisson scatter in the traffic, so they take the "
                + $"mean of {Wording.List(varying)}.")
            .RejectIf(cancellation.IsCancellationRequested, Codes.Interrupted, "The simulations were interrupted.")
            .RejectIf(
                years.Any(year => Disagree(year.CrackingProbability, year.Check)),
                Codes.MethodsDisagree,
                "Quadrature and simulation disagree. With few passes and a narrow life, the paper's normal stand-in "
                + "for Poisson traffic is too rough; use the simulated figures.");
    }

    private (double Mean, double StandardDeviation, Caveats Caveats) Life(RunOptions options)
    {
        if (lifeVariation is { } variation)
        {
            return (life.AtMeans(), variation * life.AtMeans(), Caveats.None);
        }

        SampleStatistics lives = new Problem(life < 0, inputs)
            .Solve(new MonteCarlo { Samples = samples, Statistics = [life] }, options).Statistics[life];

        // Uncertain traffic is in the life of a fixed mix of loads, but cancels from it.
        if (lives.StandardDeviation < 1e-9 * lives.Mean)
        {
            throw new AnalysisException(NoScatter);
        }

        double error = Math.Sqrt((lives.ExcessKurtosis + 2) / (4 * lives.Count));
        return (lives.Mean, lives.StandardDeviation, Caveats.None
            .RejectIf(
                lives.Undefined > samples / 1000,
                Codes.UndefinedSamples,
                $"The life is undefined in {lives.Undefined.Show()} samples. Bound the inputs with lower and upper.")
            .WarnIf(
                error > 0.05,
                Codes.RoughEstimate,
                "The life has a long tail, so its simulated standard deviation is uncertain by "
                + $"{Cell.Percent(error, 0)} or more. Draw more samples, or solve 'failure: fatigue_damage > 1' "
                + "directly."));
    }
}
