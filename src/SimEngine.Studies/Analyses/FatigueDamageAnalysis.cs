using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Sampling;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports the four <see cref="DamageModel"/>s over the years.</summary>
/// <param name="inputs">The study's variables.</param>
/// <param name="life">The passes to failure.</param>
/// <param name="lifeVariation">
/// The life's coefficient of variation; null to take its moments from the variables.
/// </param>
/// <param name="traffic">The expected passes by each year. The year is null if the traffic has no time scale.</param>
/// <param name="samples">The samples of each cross-check.</param>
internal sealed class FatigueDamageAnalysis(
    JointDistribution inputs, Expression life, double? lifeVariation, (double? Year, Expression Passes)[] traffic,
    long samples) : Analysis("fatigue-damage", "Fatigue damage")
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

    protected override Outcome Run(RunContext context)
    {
        var (mean, sd, caveats) = Life(context.Part(0, traffic.Length + 1).Options);
        double[] passes = Expression.AtMeans(traffic.Select(point => point.Passes));
        (DamageDistribution Damage, MonteCarloResult Check)[][] years = [.. passes.Select((expected, i) =>
            Array.ConvertAll(Models, model =>
            {
                var damage = new DamageDistribution(model.Model, expected, mean, sd);
                return (damage, damage.Simulate(samples, context.Part(i + 1, traffic.Length + 1).Options));
            }))];
        double[] grid = [.. Enumerable.Range(1, CurveSteps).Select(i => 4 * passes[^1] / mean * i / CurveSteps)];
        var figures = new JsonObject
        {
            ["life_mean"] = mean,
            ["life_sd"] = sd,
            ["samples"] = samples,
            ["models"] = Json.List(Models.Select((model, m) => new JsonObject
            {
                ["model"] = model.Word,
                ["negative_life"] = years[^1][m].Damage.NegativeLife,
                ["years"] = Json.List(years.Select((year, i) => new JsonObject
                {
                    ["year"] = traffic[i].Year,
                    ["passes"] = passes[i],
                    ["cracking_probability"] = year[m].Damage.CrackingProbability,
                    ["simulated"] = Json.Number(year[m].Check.FailureProbability),
                    ["confidence_interval"] = Json.Pair(year[m].Check.ConfidenceInterval),
                })),
                ["curve"] = Json.List(grid.Select(d => Json.Numbers(
                    [("damage", d), ("density", years[^1][m].Damage.Density(d)),
                        ("cdf", years[^1][m].Damage.Cdf(d))]))),
            })),
        };
        double negative = years[^1][1].Damage.NegativeLife;
        var table = new Table(
            $"probability of cracking, for a life of {mean.Show(6)} passes with a cv of {Cell.Percent(sd / mean, 1)}",
            ["Year", "Passes", .. Models.Select(model => $"{(int)model.Model}. {model.Word.Replace('-', ' ')}")],
            [.. years.Select((year, i) => (string[])
            [
                Cell.Figure(traffic[i].Year, 6), ((long)Math.Round(passes[i])).Show(),
                .. year.Select(cell =>
                    $"{Cell.Probability(cell.Damage.CrackingProbability)} "
                    + $"({Cell.Probability(cell.Check.FailureProbability)})"),
            ])],
            $"In brackets: Monte Carlo with {samples.Show()} samples, and Poisson passes in models 1 and 2."
            + (negative > 1e-4
                ? $"\nModel 2 leaves out negative lives; add {negative.Show(4)} to count them as cracked." : ""));
        string[] varying =
            [.. Expression.VariablesOf(traffic[^1].Passes).Where(variable => variable.IsRandom).Select(v => v.Name)];
        caveats = caveats
            .WarnIf(
                varying.Length > 0,
                Codes.TakenAtMean,
                "These models have only Poisson scatter in the traffic, so they take the "
                + $"mean of {Wording.List(varying)}.")
            .RejectIf(
                context.Options.Cancellation.IsCancellationRequested,
                Codes.Interrupted,
                "The simulations were interrupted.")
            .RejectIf(
                years.SelectMany(year => year).Any(cell => Disagree(cell.Damage.CrackingProbability, cell.Check)),
                Codes.MethodsDisagree,
                "Quadrature and simulation disagree. With few passes and a narrow life, the paper's normal stand-in "
                + "for Poisson traffic is too rough; use the simulated figures.");
        double[] last = [.. years[^1].Select(cell => cell.Damage.CrackingProbability)];
        return new Outcome(this, null, caveats, figures, [table])
        {
            Headlines =
            [
                $"After {((long)Math.Round(passes[^1])).Show()} passes, the four damage models give a probability of "
                    + $"cracking from {Cell.Probability(last.Min())} to {Cell.Probability(last.Max())}.",
            ],
            Plots = Plots([.. years.Select(year => Array.ConvertAll(year, cell => cell.Damage))], grid),
        };
    }

    private IEnumerable<Plot> Plots(DamageDistribution[][] years, double[] grid)
    {
        if (years.Length > 1)
        {
            yield return new(
                "cracking",
                "The probability of cracking over the years, by each model.",
                new("Age (years)"),
                new("Probability of cracking (%)") { FromZero = true },
                Curves(m => years.Select(
                    (year, i) => new Datum(traffic[i].Year!.Value, 100 * year[m].CrackingProbability))));
        }

        yield return new(
            "damage",
            "The distribution of the final damage, by each model.",
            new("Damage (Miner's sum)"),
            new("Probability density") { FromZero = true },
            [.. Curves(m => grid.Select(d => new Datum(d, years[^1][m].Density(d)))),
                PlotSeries.Upright("Cracking", grid[^1] > 1 ? 1 : null)]);

        static PlotSeries[] Curves(Func<int, IEnumerable<Datum>> points) =>
            [.. Models.Select((model, m) => new PlotSeries(model.Word.Replace('-', ' '), Mark.Line, [.. points(m)]))];
    }

    // The 1 covers counts too small to be normal.
    private static bool Disagree(double p, MonteCarloResult check) =>
        Math.Abs(check.Failures - (p * check.Samples)) > Disagreement * (1 + Math.Sqrt(check.Samples * p * (1 - p)));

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
