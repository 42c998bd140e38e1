namespace SimEngine.Tests.Methods;

/// <summary>Several design points, corners, and SORM.</summary>
public class DesignPointTests
{
    private static readonly Variable[] X = [Standard("a"), Standard("b"), Standard("c")];

    [Theory]
    [InlineData("min(3.6 - a, 3*(2.5 - b)) <= 0", new[] { 2.5, 3.6 })]
    [InlineData("min(4 - a, 1e6*(2 + b), 1e-6*(3 - c)) < 0", new[] { 2.0, 3, 4 })]
    [InlineData("abs(a*b) > 8", new[] { 4.0, 4, 4, 4 })]
    [InlineData("abs(a - 0.5) < 2", new[] { -1.5, -2.5 })]
    public void The_nearest_design_point_comes_first_and_the_rest_are_listed(string failure, double[] indices)
    {
        FormResult result = Of(failure).Solve(new Form());
        double[] found =
            [result.ReliabilityIndex!.Value, .. result.OtherDesignPoints.Select(other => other.ReliabilityIndex)];
        Assert.Equal(indices, found, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void Every_mode_is_found_in_many_dimensions()
    {
        Variable[] x = [.. Enumerable.Range(0, 40).Select(i => Standard($"x{i}"))];
        Expression low = x[..20].Aggregate((Expression)0, (a, b) => a + b), high = x[20..]
            .Aggregate((Expression)0, (a, b) => a + b);
        FormResult result = Problem.FailsWhen(Functions.Min(20 - low, 50 * (15 + high)) < 0).Solve(new Form());
        Near(15 / Math.Sqrt(20), result.ReliabilityIndex, 1e-9);
        Near(20 / Math.Sqrt(20), Assert.Single(result.OtherDesignPoints).ReliabilityIndex, 1e-9);
    }

    [Fact]
    public void On_a_function_the_extra_search_is_the_users_choice()
    {
        Problem problem = Problem.FailsWhen(
            Expression.FromFunction(v => Math.Min(3.6 - v[0], 3 * (2.5 - v[1])), X[0], X[1]) <= 0);
        FormResult local = problem.Solve(new Form());
        Near(3.6, local.ReliabilityIndex, 1e-6);
        Assert.InRange(local.Evaluations, 1, 30);
        Near(2.5, problem.Solve(new Form { Thorough = true }).ReliabilityIndex, 1e-6);
    }

    [Theory]
    [InlineData("max(2 - a, 1 - b) < 0", 5)]
    [InlineData("max(3 - a, 3 - b, 100*(1 - c)) < 0", 19)]
    [InlineData("3 - b + abs(a) < 0", 9)]
    [InlineData("max(a^2 - b, 2 - a) < 0", 20)]
    public void A_corner_is_found_and_called_one(string failure, double squaredDistance)
    {
        FormResult result = Of(failure).Solve(new Form());
        Near(Math.Sqrt(squaredDistance), result.ReliabilityIndex, 1e-5);
        Assert.True(squaredDistance == 9 || CodesOf(result).Contains("kink"));
        Assert.False(Of(failure).Solve(new Sorm()).IsSound);
    }

    [Fact]
    public void A_nearer_jump_or_undefined_region_is_not_passed_over()
    {
        Assert.Contains("jump", Assert.Single(Of("if(a > 2, -1, 4 - b) < 0").Solve(new Form()).Warnings));
        Assert.Contains("undefined-samples", CodesOf(Of("3 - b + 0*sqrt(a + 1) < 0").Solve(new Form())));
    }

    [Theory]
    [InlineData("abs(a) < 0.01", "several-design-points")]
    [InlineData("max(3 - a, a - 3.01) < 0", "thin-region")]
    [InlineData("(a - 0.5)^2 + b^2 < 0.01", "thin-region")]
    public void A_thin_failure_region_warns(string failure, string code) =>
        Assert.Contains(code, CodesOf(Of(failure).Solve(new Form())));

    [Theory]
    [InlineData("max(a - 4, 0) > 0")]
    [InlineData("max(4 - a, 0) <= 0")]
    public void A_margin_that_is_zero_over_a_region_is_on_the_right_side(string failure) =>
        SimulationTests.Close(Phi(-4), Of(failure).Solve(new ImportanceSampling { Samples = 20_000 }));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SORM_gives_the_closed_forms_of_a_paraboloid(bool asFunction)
    {
        Expression margin = asFunction
            ? Expression.FromFunction(v => 7 * (3 - v[2] + (0.1 * v[0] * v[0]) - (0.05 * v[1] * v[1])), X)
            : Expression.Parse("7*(3 - c + 0.1*a^2 - 0.05*b^2)", X);
        SormResult result = Problem.FailsWhen(margin < 0).Solve(new Sorm());
        double psi = Math.Exp(-4.5) / Math.Sqrt(2 * Math.PI) / Phi(-3);
        Assert.Equal([-0.1, 0.2], result.Curvatures, (a, b) => Math.Abs(a - b) < 1e-6);
        NearRelative(Phi(-3) / Math.Sqrt(1.6 * 0.7), result.Breitung, 1e-5);
        NearRelative(Phi(-3) / Math.Sqrt((1 + (0.2 * psi)) * (1 - (0.1 * psi))), result.FailureProbability, 1e-5);

        // Tvedt's formula is the closest to the exact integral; its own error here is below half a percent.
        double[] grid = [.. Enumerable.Range(-80, 161).Select(i => i / 10.0)];
        double exact =
            grid.Sum(a => grid.Sum(
                b => Math.Exp(-((a * a) + (b * b)) / 2) * Phi(-3 - (0.1 * a * a) + (0.05 * b * b)))) / (200 * Math.PI);
        NearRelative(exact, result.Tvedt, 0.005);
        NearRelative(
            1 - result.FailureProbability!.Value,
            Problem.FailsWhen(margin > 0).Solve(new Sorm()).FailureProbability,
            1e-8);
    }

    [Fact]
    public void SORM_says_where_the_curvatures_make_it_invalid()
    {
        SormResult result = Of("3 - b - 0.16*a^2 < 0").Solve(new Sorm());
        Assert.Equal((false, null, null), (result.IsSound, result.FailureProbability, result.Tvedt));
        Assert.Equal("too-curved", CodesOf(result)[^1]);
    }

    private static Problem Of(string failure) => Problem.FailsWhen(Condition.Parse(failure, X));
}
