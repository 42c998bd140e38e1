using System.Text.RegularExpressions;
using MathNet.Numerics;

namespace SimEngine.Tests.Methods;

/// <summary>An approximation is right, or says by how much it is not, or says that nobody has looked.</summary>
public class SecondOpinionTests
{
    private static readonly Variable A = Standard("a"), B = Standard("b");

    [Theory]
    [InlineData("rare switch")]
    [InlineData("window")]
    [InlineData("slab")]
    [InlineData("core")]
    [InlineData("shell")]
    [InlineData("corner")]
    public void Form_warns_with_the_size_of_its_error(string name)
    {
        var (problem, exact) = HardProblems.Named(name);
        FormResult result = problem.Solve(new Form());
        Assert.True(result.IsSound);
        double tolerance = StandardErrors * result.Check!.CoefficientOfVariation!.Value;
        NearRelative(exact, result.Check.FailureProbability, tolerance);

        double ratio = result.FailureProbability!.Value / exact, factor = Math.Max(ratio, 1 / ratio);
        Match said = Regex.Match(
            result.Warnings[^1], @"too (high|low) in the failure probability by a factor of (about ([\d.]+)|over a m)");
        Assert.Equal(ratio > 1 ? "high" : "low", said.Groups[1].Value);

        // The factor is given to two digits.
        double saidFactor = said.Groups[3].Success ? Number(said.Groups[3].Value) : 1e6;
        NearRelative(Math.Min(factor, 1e6), saidFactor, tolerance + 0.05);
    }

    // RP63: the medians fail, and hardly any sample does.
    [Fact]
    public void Form_is_doubted_where_it_has_the_wrong_side()
    {
        FormResult result = HardProblems.Parse(100, $"0.1*({HardProblems.Squares(2, 100)}) - 4.5 - x1 <= 0")
            .Solve(new Form { Thorough = false });
        Near(Phi(4.5), result.FailureProbability, 1e-9);
        NearRelative(3.769e-4, result.Check!.FailureProbability, StandardErrors * 0.05);
        Assert.Contains("too high in the failure probability", Assert.Single(result.Warnings));
    }

    // Survival is beyond a parabola, where Breitung's factor of 1/√(1 + 4 × 0.6) is 0.54.
    [Fact]
    public void Where_failure_is_nearly_certain_the_reliability_is_checked()
    {
        Problem problem = Problem.FailsWhen(A - (0.3 * B * B) < 4);
        SormResult result = problem.Solve(new Sorm());
        Assert.Contains("too high in the reliability", Assert.Single(result.Form.Warnings));
        Assert.Empty(result.Warnings);
        double exact = Integrate.OnClosedInterval(
            b => Math.Exp(-b * b / 2) / Constants.Sqrt2Pi * Phi(-4 - (0.3 * b * b)), -8, 8, 1e-12);
        NearRelative(exact, result.Form.Check!.Reliability, StandardErrors * 0.05);
    }

    [Fact]
    public void Sorm_is_checked_too() => Assert.Contains(
        "SORM is too low", HardProblems.Named("rare switch").Problem.Solve(new Sorm()).Warnings[^1]);

    [Theory]
    [InlineData("x1 + x2 > 0.3")]
    [InlineData("x1 + x2 + x3 > 5")]
    [InlineData("x1 - x3 > 14")]
    [InlineData("x1 > -5")]
    [InlineData("x1 + 0.01*x2^2 > 4")]
    [InlineData("max(x1, x2 - 2) > 3")]
    public void There_is_no_warning_where_form_is_good(string failure)
    {
        FormResult result = HardProblems.Parse(3, failure).Solve(new Form());
        Assert.NotNull(result.Check);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void The_check_changes_no_figure_and_does_not_depend_on_the_seed()
    {
        Problem problem = HardProblems.Named("slab").Problem;
        FormResult bare = problem.Solve(new Form { Check = false }), usual = problem.Solve(new Form());
        Assert.Null(bare.Check);
        Assert.Equal((bare.ReliabilityIndex, bare.Evaluations), (usual.ReliabilityIndex, usual.Evaluations));
        Assert.Equal(usual.Warnings, problem.Solve(new Form(), new RunOptions { Seed = 9, Threads = 3 }).Warnings);
    }

    [Fact]
    public void A_function_is_checked_only_on_request()
    {
        long runs = 0;
        Problem problem = Problem.FailsWhen(Expression.FromFunction(
            x => 3 - x[0] + (2 * x[1] * x[1]) + (0 * Interlocked.Increment(ref runs)), A, B) < 0);
        FormResult unasked = problem.Solve(new Form());
        Assert.Equal(unasked.Evaluations, runs);
        Assert.Equal(["check-not-run"], CodesOf(unasked));

        FormResult asked = problem.Solve(new Form { Check = true });
        Assert.Equal(["approximation-is-off"], CodesOf(asked));
        Assert.InRange(runs - unasked.Evaluations - asked.Evaluations, 100, 1000);
        Assert.Equal(["regions-not-searched"], CodesOf(problem.Solve(new ImportanceSampling())));
    }

    [Fact]
    public void A_simulation_that_has_missed_a_region_is_not_sound()
    {
        Problem problem = HardProblems.Named("window").Problem;
        Assert.All(
            new IMethod<SimulationResult>[]
            {
                new ImportanceSampling { Samples = 20_000 }, new SubsetSimulation { SamplesPerLevel = 2000 },
                new CorrectedSurface(),
            },
            method =>
            {
                SimulationResult result = problem.Solve(method);
                Assert.False(result.IsSound);
                Assert.Contains("missed-region", CodesOf(result));
            });
    }

    [Theory]
    [InlineData("abs(x1) + x2 > 3", "at the means")]
    [InlineData("max(x1, 3*x2 - 2) > 3", "0.63 standard deviations from")]
    [InlineData("x1 > if(x2 > 2, 0, 3)", "2 standard deviations from")]
    [InlineData("x1 + abs(x2 + 9) > 12", null)]
    [InlineData("min(x1, x2, x3 - 30) > -27", null)]
    public void Fosm_warns_at_a_kink_that_matters(string failure, string? where)
    {
        IReadOnlyList<string> warnings = HardProblems.Parse(3, failure).Solve(new Fosm { Check = false }).Warnings;
        Assert.Equal(where is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains($"a kink or a jump {where}", warning));
    }

    [Fact]
    public void Fosm_sees_a_kink_in_a_function_from_the_runs_that_it_has() => Assert.Contains(
        "kink",
        Assert.Single(Problem.FailsWhen(Expression.FromFunction(x => Math.Abs(x[0]) + x[1], A, B) > 3)
            .Solve(new Fosm { Check = false }).Warnings));

    // Two moments give an index of 5, but the tail beyond 6 is exp(-6).
    [Fact]
    public void Fosm_is_checked_too()
    {
        FosmResult result = Problem.FailsWhen(new Variable("x", Exponential.FromMean(1)) > 6).Solve(new Fosm());
        Assert.Equal(["approximation-is-off"], CodesOf(result));
        NearRelative(Math.Exp(-6), result.Check!.FailureProbability, StandardErrors * 0.05);
        Assert.Empty(Problem.FailsWhen(A + B > 5).Solve(new Fosm()).Warnings);
    }

    [Theory]
    [InlineData(0.0087, 0.01, null, "cannot be compared")]
    [InlineData(0.0075, 0.01, false, "failure probability 0.0075 against 0.01")]
    [InlineData(0.9999, 0.9996, false, "reliability 0.0001 against 0.0004")]
    public void Form_disagrees_with_a_simulation_only_beyond_its_scatter(
        double form, double sampled, bool? agree, string words)
    {
        double rarer = Math.Min(sampled, 1 - sampled);
        var simulation = SimulationResult.From(rarer, 0.03 * rarer, 1000, sampled > 0.5, 1000, Caveats.None);
        var comparison = new FormComparison(form, simulation, "They");
        Assert.Equal(agree, comparison.Agree);
        Assert.Contains(words, comparison.Verdict);
    }

    [Fact]
    public void The_kinks_of_a_built_in_model_raise_no_alarm()
    {
        var form = RunStudy("""
            variables:
              h: {distribution: normal, mean: 200, cv: 5%}
              E: {distribution: lognormal, mean: 4400, cv: 20%}
            pavement:
              layers:
                - {material: asphalt, thickness: h, modulus: E, poisson: 0.35}
                - {material: subgrade, modulus: 90, poisson: 0.4}
              tyres: {count: 2, spacing: 340, pressure: 800}
              traffic: [{axle_load: 50, passes: 7e5}, {axle_load: 80, passes: 2e5}, {axle_load: 110, passes: 1e5}]
            fatigue: {model: asphalt-institute, air_voids: 5, binder_volume: 11}
            failure: fatigue_damage > 1
            analyses: [{method: form}]
            """)["analyses"]![0]!;
        Assert.InRange(form.At("check.failure_probability"), 0, 1e-3);
        Assert.Empty(form["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("x1 + sqrt(x2 + 2) > 5", "x2 falls below -2")]
    [InlineData("sqrt(x1 + 9) + ln(2.5 - x3) > 4.2", "x3 rises above 2.5")]
    [InlineData("(x2 - x1 + 3)^1.5 > 20", "x1 rises above 1.5 and x2 falls below -1.5")]
    [InlineData("x1 + sqrt(x2 - 40) > 1", "x2")]
    public void Warnings_name_the_input_behind_undefined_samples(string failure, string cause)
    {
        Problem problem = HardProblems.Parse(3, failure);
        Assert.All(
            new IMethod<SimulationResult>[]
            {
                new MonteCarlo { Samples = 10_000 }, new SubsetSimulation { SamplesPerLevel = 500 },
                new Auto { Budget = 200_000, TargetCoefficientOfVariation = 0.05 },
            },
            method =>
            {
                string warnings = string.Join(' ', problem.Solve(method).Warnings);
                Assert.Contains(cause, warnings);
                Assert.DoesNotContain("NaN", warnings);
            });
    }

    [Fact]
    public void A_correlated_bystander_is_not_blamed() => Assert.Contains(
        "where b falls below -2.",
        Problem.FailsWhen(A + Functions.Sqrt(B + 2) > 5).WithCorrelations(Correlation.Pearson(A, B, 0.9))
            .Solve(new MonteCarlo { Samples = 10_000 }).Warnings[0]);
}
