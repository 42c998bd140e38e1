using SimEngine.Tests.Methods;

namespace SimEngine.Tests.Surfaces;

public class CorrectionTests
{
    private static readonly Variable A = Standard("a"), B = Standard("b");

    // Far from quadratic, with an exact index of 3.5.
    private static readonly Problem Steep = Problem.FailsWhen(Functions.Exp((0.48 * A) + (0.64 * B)) > Math.Exp(2.8));

    [Fact]
    public void An_adaptive_surface_moves_to_the_design_point_and_has_no_false_failure_region()
    {
        Assert.Contains("too low", ResponseSurface.Fit(Steep).Problem.Solve(new Form()).Warnings[^1]);
        var surface = ResponseSurface.Fit(Steep, new SurfaceSettings { Adaptive = true });
        Near(2.1, surface.Centre[A], 0.25);
        SimulationResult result = surface.Problem.Solve(new ImportanceSampling());
        Near(3.5, result.ReliabilityIndex, 0.03);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_correction_removes_any_surfaces_bias_within_the_runs_allowed(bool adaptive)
    {
        int runs = 0;
        Expression model = Expression.FromFunction(
            v => Math.Exp((0.3 * v[0]) + (0.4 * v[1]) + (0 * Interlocked.Increment(ref runs))), A, B);
        CorrectedResult result = Problem.FailsWhen(model > Math.Exp(1.75))
            .Solve(new CorrectedSurface { Budget = 1500, Surface = new() { Adaptive = adaptive } });
        Assert.Equal((1500, 1500), (runs, result.Evaluations));
        SimulationTests.Close(Phi(-3.5), result);
        Assert.True(adaptive || result.Uncorrected < result.ConfidenceInterval.Lower);
    }

    [Fact]
    public void A_formula_with_a_second_failure_region_is_not_vouched_for() =>
        Assert.Contains(
            "several-design-points",
            CodesOf(Problem.FailsWhen(Functions.Abs(A) + (0.1 * B) > 4).Solve(new CorrectedSurface())));

    [Fact]
    public void Too_few_runs_are_refused() =>
        Assert.Contains(
            "too few",
            Assert.Throws<AnalysisException>(() => Steep.Solve(new CorrectedSurface { Budget = 120 })).Message);

    [Fact]
    public void In_a_study_ccd_means_the_usual_adaptive_surface() => Assert.True((bool)RunStudy("""
        variables: {x: {distribution: normal, mean: 0, sd: 1}}
        failure: exp(x) > 20
        analyses: [{method: corrected, surrogate: ccd}]
        """)["analyses"]![0]!["surrogate"]!["adaptive"]!);
}
