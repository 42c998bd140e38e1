using SimEngine.Tests.Methods;

namespace SimEngine.Tests.Surfaces;

/// <summary>A surface is right, or is not sound, or says what it could not see.</summary>
public class CoverageTests
{
    private static readonly SurfaceSettings Adaptive = new() { Adaptive = true };

    [Fact]
    public void A_plain_surface_on_a_thin_slab_says_how_far_off_it_is()
    {
        SimulationResult result = ResponseSurface.Fit(HardProblems.Named("slab").Problem).Problem
            .Solve(new MonteCarlo { Samples = 1000 });
        Assert.Contains(result.Warnings, warning => warning.Contains("surface is too high in the failure probability"));
    }

    [Theory]
    [InlineData("jump")]
    [InlineData("rare switch")]
    public void Neither_an_adaptive_nor_a_corrected_surface_is_sound_beside_a_jump(string name)
    {
        Problem problem = HardProblems.Named(name).Problem;
        Assert.False(ResponseSurface.Fit(problem, Adaptive).Problem.Solve(new Form()).IsSound);
        Assert.False(problem.Solve(new CorrectedSurface()).IsSound);
    }

    // Each design may move 3 standard deviations, and there are eight.
    [Fact]
    public void A_surface_that_never_settles_is_not_sound()
    {
        Problem far = Problem.FailsWhen(Expression.FromFunction(x => x[0], Standard("x")) > 30);
        FormResult result = ResponseSurface.Fit(far, Adaptive).Problem.Solve(new Form { Check = false });
        Assert.False(result.IsSound);
        Assert.Contains("unsettled-surface", CodesOf(result));
    }

    [Fact]
    public void On_a_function_every_surface_says_that_it_follows_one_region()
    {
        Problem problem = Problem.FailsWhen(
            Expression.FromFunction(x => Math.Min(3 - x[0], 4 * (3 - x[1])), Standard("x"), Standard("y")) < 0);
        Assert.All(
            new ReliabilityResult[]
            {
                ResponseSurface.Fit(problem).Problem.Solve(new Form()),
                ResponseSurface.Fit(problem, Adaptive).Problem.Solve(new Form()),
                problem.Solve(new CorrectedSurface()),
            },
            result => Assert.Contains("regions-not-searched", CodesOf(result)));
    }

    // One design of ten variables has 149 points, and this surface needs three to settle.
    [Theory]
    [InlineData(299, 0)]
    [InlineData(300, 300)]
    [InlineData(448, 448)]
    [InlineData(520, 520)]
    public void A_correction_never_overspends_its_budget(int budget, int spent)
    {
        int runs = 0;
        Expression model = Expression.FromFunction(
            x => x.ToArray().Sum() + (0 * Interlocked.Increment(ref runs)),
            Enumerable.Range(1, 10).Select(i => Standard($"x{i}")));
        Exception? refusal = Record.Exception(
            () => Problem.FailsWhen(model > 12).Solve(new CorrectedSurface { Budget = budget }));
        Assert.Equal(spent, runs);
        Assert.Equal(spent == 0, refusal?.Message.Contains("at least 300") ?? false);
    }
}
