namespace SimEngine.Tests.Learning;

/// <summary>Active learning on C# functions whose probabilities have closed forms.</summary>
public class ActiveLearningTests
{
    // A looser aim than the default keeps the tests quick.
    private const double Target = 0.03;

    private static readonly ActiveLearning Quick = new() { TargetCoefficientOfVariation = Target };

    private int calls;

    [Theory]
    [InlineData(1, 3, 25)]
    [InlineData(4, 3, 50)]
    [InlineData(3, 5.6, 60)]
    [InlineData(3, -3, 50)]
    public void A_curved_ridge_is_found_in_few_runs_and_each_is_counted(int inputs, double index, int mostRuns)
    {
        ActiveLearningResult result = Of(inputs, x => Ridge(x, index)).Solve(Quick);
        IsRight(Phi(-index), result);
        Assert.InRange(calls, 1, mostRuns);
        Assert.Equal(calls, result.Evaluations);
        Assert.Equal(new(calls, result.FailureProbability!.Value, result.ConfidenceInterval), result.Rounds[^1]);
        Assert.Equal([Codes.RegionsNotSearched], CodesOf(result));
    }

    [SlowFact]
    public void Twenty_inputs_work_well_and_more_are_said_to_be_too_many()
    {
        ActiveLearningResult result = Of(20, x => Ridge(x, 3)).Solve(Quick);
        IsRight(Phi(-3), result);
        Assert.InRange(calls, 1, 150);
        Assert.DoesNotContain(Codes.TooManyInputs, CodesOf(result));
        Assert.Contains(Codes.TooManyInputs, CodesOf(Of(21, x => x[0]).Solve(new ActiveLearning { Budget = 5 })));
        Assert.Contains("too many", Assert.Throws<AnalysisException>(() => Of(101, x => x[0]).Solve(Quick)).Message);
    }

    [Fact]
    public void The_interval_allows_for_an_output_rounded_to_whole_numbers()
    {
        ActiveLearningResult result = Of(2, x => Math.Round(8 - (4 * x[0]))).Solve(Quick);
        Assert.Contains(result.Warnings, warning => warning.Contains("rounded to steps of 1,"));
        Assert.InRange(Phi(-2.1), result.ConfidenceInterval.Lower, result.ConfidenceInterval.Upper);
        Assert.InRange(Phi(-1.9), result.ConfidenceInterval.Lower, result.ConfidenceInterval.Upper);
    }

    // The second mode is ten times as steep, so it shows only very near its own limit.
    [SlowTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_mode_that_hides_behind_another_is_found_and_pinned_down(ulong seed) => IsRight(
        1 - (Phi(3) * Phi(3.2)),
        Of(6, x => Math.Min(3 - x[0], 10 * (3.2 + x[3]))).Solve(new ActiveLearning(), new() { Seed = seed }));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_system_and_its_modes_come_from_the_same_runs(bool isSeries)
    {
        Variable[] x = [Standard("a"), Standard("b")];
        Expression rut = Expression.FromFunction(at => Counted(Math.Exp(at[0] / 3)), x);
        Expression life = Expression.FromFunction(at => 1e6 * Math.Exp(at[1]), x);
        (string, Condition)[] modes = [("rut", rut > Math.Exp(2.0 / 3)), ("life", life < 1e6 * Math.Exp(-1.5))];
        Problem system = isSeries ? Problem.FailsWhenAny(modes) : Problem.FailsWhenAll(modes);
        ActiveLearningResult result = system.Solve(Quick);
        IsRight(isSeries ? 1 - (Phi(2) * Phi(1.5)) : Phi(-2) * Phi(-1.5), result);
        IsRight(Phi(-2), result.Modes["rut"]);
        IsRight(Phi(-1.5), result.Modes["life"]);
        Assert.Equal(calls, result.Evaluations);
    }

    // ln(stress) - ln(strength) = a + b + 2c, with the variance 2 + 2 × 0.5 + 4.
    [Fact]
    public void Only_the_function_is_learned_and_its_inputs_may_be_correlated()
    {
        Variable a = Standard("a"), b = Standard("b"), c = Standard("c");
        Expression stress = Expression.FromFunction(at => Math.Exp(at[0] + at[1]), a, b);
        ActiveLearningResult result = Problem.FailsWhen(stress > Functions.Exp((3 * Math.Sqrt(7)) - (2 * c)))
            .WithCorrelations(Correlation.Pearson(a, b, 0.5)).Solve(Quick);
        IsRight(Phi(-3), result);
        Assert.Equal(["a", "b"], result.Picture!.Names);
    }

    [Theory]
    [InlineData(1, "too small for a fit")]
    [InlineData(9, "more runs")]
    [InlineData(17, "If the fit holds, 10 more runs would narrow that")]
    public void The_budget_is_never_exceeded_and_its_end_is_not_sound(int budget, string words)
    {
        ActiveLearningResult result = Of(3, x => 2 - x[0] + (Math.Sin(x[1]) * Math.Cos(x[2])))
            .Solve(new ActiveLearning { Budget = budget, RunsPerRound = 4 });
        Assert.Equal((budget, budget, false), (calls, result.Evaluations, result.IsSound));
        Assert.Contains(words, result.CodedWarnings.Single(one => one.Code == Codes.PrecisionNotReached).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_model_that_never_fails_gives_no_sound_answer_and_spends_little(double wave)
    {
        ActiveLearningResult result = Of(2, x => 5 + (wave * Math.Sin(x[0]))).Solve(Quick);
        Assert.False(result.IsSound);
        Assert.Contains(Codes.OneOutcome, CodesOf(result));
        Assert.InRange(calls, 13, 60);
    }

    [Fact]
    public void Pure_noise_fails_the_cross_validation() => Assert.Contains(
        Codes.FailedCrossValidation,
        CodesOf(Of(2, x => 0.4 + Noise(x)).Solve(new ActiveLearning { Budget = 30, RunsPerRound = 18 })));

    [SlowFact]
    public void A_jump_across_the_limit_is_never_sound() => Assert.False(
        Of(2, x => 3 - x[0] - (x[1] > 2.8 ? 10 : 0))
            .Solve(new ActiveLearning { Budget = 120, RunsPerRound = 4, TargetCoefficientOfVariation = 0.2 }).IsSound);

    // The noise has a standard deviation of 0.03, which changes the probability by 0.2%.
    [Fact]
    public void Noise_is_smoothed_and_reported()
    {
        ActiveLearningResult result = Of(2, x => 2 - x[0] + (0.1 * Noise(x))).Solve(Quick);
        IsRight(Phi(-2), result);
        Assert.Contains(Codes.NoisyModel, CodesOf(result));
    }

    [Fact]
    public void Crashes_where_the_model_would_be_safe_are_not_taken_as_safe()
    {
        ActiveLearningResult result = Of(2, x => x[1] < -2 ? double.NaN : 2.5 - x[0]).Solve(Quick);
        Assert.False(result.IsSound);
        Assert.Contains(Codes.UndefinedSamples, CodesOf(result));
        Assert.InRange(result.FailureProbability!.Value, 2 * Phi(-2.5), 1);
        Assert.InRange(Phi(-2.5), result.ConfidenceInterval.Lower * (1 - Target), 1);
    }

    [Fact]
    public void Crashes_deep_in_failure_are_reported_and_change_nothing()
    {
        ActiveLearningResult result = Of(2, x => x[0] > 3 ? double.NaN : 2 - x[0]).Solve(Quick);
        IsRight(Phi(-2), result);
        Assert.True(result.CrashedRuns > 0);
        Assert.Contains(Codes.UndefinedSamples, CodesOf(result));
    }

    [Fact]
    public void The_runs_follow_the_seed_and_not_the_threads()
    {
        Problem problem = Of(2, x => Ridge(x, 2));
        Assert.Equal(Rounds(seed: 1, threads: 1), Rounds(seed: 1, threads: 3));
        Assert.NotEqual(Rounds(seed: 1, threads: 1), Rounds(seed: 2, threads: 1));

        LearningRound[] Rounds(ulong seed, int threads) => [.. problem.Solve(
            new ActiveLearning { Budget = 18, RunsPerRound = 3, TargetCoefficientOfVariation = 0.1 },
            new() { Seed = seed, Threads = threads }).Rounds];
    }

    [Fact]
    public void Known_runs_are_not_made_again()
    {
        List<ModelRun> made = [];
        ActiveLearningResult first = Of(2, Recorded).Solve(Quick, new() { Threads = 1 });
        calls = 0;
        ActiveLearningResult second = Of(2, x => Ridge(x, 2))
            .Solve(new ActiveLearning { KnownRuns = [.. made, made[0]], TargetCoefficientOfVariation = Target });
        IsRight(Phi(-2), second);
        Assert.Equal((first.Evaluations, second.Evaluations), (second.KnownRuns, calls));
        Assert.InRange(calls, 0, 4);
        Assert.Throws<InputException>(() => Of(3, x => x[0]).Solve(new ActiveLearning { KnownRuns = made }));

        double Recorded(double[] x)
        {
            made.Add(new(x, Ridge(x, 2)));
            return made[^1].Result;
        }
    }

    [Fact]
    public void An_interruption_keeps_the_estimate_so_far_and_progress_never_falls()
    {
        using var stop = new CancellationTokenSource();
        List<double> shown = [];
        var options = new RunOptions { Cancellation = stop.Token, Progress = new DirectProgress(shown.Add) };
        ActiveLearningResult result = Of(2, StoppingAt16).Solve(Quick, options);
        Assert.Equal((16, false), (result.Evaluations, result.IsSound));
        Assert.Contains(Codes.Interrupted, CodesOf(result));
        Assert.Equal(result.Rounds[^1].FailureProbability, result.FailureProbability);
        Assert.Equal(shown.Order(), shown);
        Assert.InRange(shown[^1], 0.01, 1);

        double StoppingAt16(double[] x)
        {
            if (calls == 15)
            {
                stop.Cancel();
            }

            return Ridge(x, 2);
        }
    }

    // The window is a fiftieth of a deviation wide, so no run falls into it.
    [Fact]
    public void A_formula_gets_a_second_opinion_which_finds_what_the_runs_missed()
    {
        Variable x = Standard("x"), y = Standard("y");
        Problem problem = Problem.FailsWhen(Condition.Parse("if(abs(y - 0.7) < 0.01, -1, 3 - x) <= 0", x, y));
        Assert.Contains(Codes.MissedRegion, CodesOf(problem.Solve(Quick)));
        Assert.True(problem.Solve(new ActiveLearning { Check = false, TargetCoefficientOfVariation = 0.1 }).IsSound);
    }

    // It is 0 where the inputs' standardized sum equals the index, and curved everywhere.
    private static double Ridge(double[] x, double index) =>
        (Math.Exp(index / 3) - Math.Exp(x.Sum() / Math.Sqrt(x.Length) / 3)) * (1 + (0.2 * Math.Tanh(x[0])));

    // Even between -0.5 and 0.5.
    private static double Noise(double[] x) =>
        (Math.Abs(43758.5453 * Math.Sin((12989.8 * x[0]) + (78233.1 * x[1]))) % 1) - 0.5;

    private static void IsRight(double exact, SimulationResult result)
    {
        Assert.True(result.IsSound, result.ToString());
        double error = result.CoefficientOfVariation!.Value * result.FailureProbability!.Value;
        Assert.InRange(error / Math.Min(exact, 1 - exact), 0, 1.1 * Target);
        Near(exact, result.FailureProbability, StandardErrors * error);
    }

    private Problem Of(int inputs, Func<double[], double> margin)
    {
        IEnumerable<Variable> variables = Enumerable.Range(1, inputs).Select(i => Standard($"x{i}"));
        return Problem.FailsWhen(Expression.FromFunction(x => Counted(margin(x.ToArray())), variables) <= 0);
    }

    private double Counted(double value)
    {
        Interlocked.Increment(ref calls);
        return value;
    }
}
