namespace SimEngine.Tests.Surfaces;

public class SurfaceTests
{
    private static readonly Variable A = Standard("a"), B = Standard("b");

    /// <summary>Box and Hunter's conditions, on the design's moments.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(11)]
    public void Each_kind_of_design_has_its_defining_property(int factors)
    {
        foreach (DesignKind kind in new[] { DesignKind.Rotatable, DesignKind.Inscribed })
        {
            NearRelative(
                3 * Points(kind).Sum(x => x[0] * x[0] * x[1] * x[1]), Points(kind).Sum(x => Math.Pow(x[0], 4)), 1e-13);
        }

        Assert.Equal(1, Points(DesignKind.Inscribed).Max(x => x[0]));
        Assert.Equal([-1, 0, 1], Points(DesignKind.FaceCentred).SelectMany(x => x).Distinct().Order());
        double[][] orthogonal = Points(DesignKind.Orthogonal);
        NearRelative(
            Math.Pow(orthogonal.Average(x => x[0] * x[0]), 2),
            orthogonal.Average(x => x[0] * x[0] * x[1] * x[1]),
            1e-13);

        double[][] Points(DesignKind kind) =>
            new CentralCompositeDesign { Kind = kind, CentrePoints = 4 }.Points(factors);
    }

    [Theory]
    [InlineData(7, 128)]
    [InlineData(8, 64)]
    [InlineData(11, 128)]
    [InlineData(17, 256)]
    public void The_corners_keep_all_effects_of_one_and_two_factors_apart(int factors, int count)
    {
        double[][] corners = [.. new CentralCompositeDesign().Points(factors).Where(x => x.All(c => c != 0))];
        double[][] effects =
            [.. from i in Enumerable.Range(0, factors) from j in Enumerable.Range(0, i + 1) select Array.ConvertAll(
                corners, x => i == j ? x[i] : x[i] * x[j])];
        Assert.Equal(count, corners.Length);
        Assert.All(effects, a => Assert.Single(effects, b => a.Zip(b, (x, y) => x * y).Sum() != 0));
    }

    [Theory]
    [InlineData(DesignKind.Rotatable)]
    [InlineData(DesignKind.FaceCentred)]
    [InlineData(DesignKind.Inscribed)]
    [InlineData(DesignKind.Orthogonal)]
    public void A_quadratic_is_reproduced_whatever_its_magnitudes_and_correlations(DesignKind kind)
    {
        Variable other = Standard("other"), e = new("E", Normal.FromMoments(2e11, 1e10)),
            i = new("I", Normal.FromMoments(1e-4, 1e-6));
        Problem problem = Problem.FailsWhen(e * i < 1.8e7)
            .WithCorrelations(Correlation.Pearson(e, i, -0.6), Correlation.Pearson(other, i, 0.3));
        var surface = ResponseSurface.Fit(
            problem, new SurfaceSettings { Design = new() { Kind = kind, CentrePoints = 3, Spread = 1.5 } });
        Near(1, surface.Validation.RSquared, 1e-12);
        Assert.Equal(9, surface.DesignRuns);
        Near(problem.Solve(new Form()).ReliabilityIndex!.Value, surface.Problem.Solve(new Form()).ReliabilityIndex,
            1e-9);
        Near(problem.Solve(new Fosm()).ReliabilityIndex!.Value, surface.Problem.Solve(new Fosm()).ReliabilityIndex,
            1e-9);
        Assert.Equal(problem.Solve(new MonteCarlo()).Failures, surface.Problem.Solve(new MonteCarlo()).Failures);
    }

    [Fact]
    public void The_coefficients_are_in_coded_variables()
    {
        var settings = new SurfaceSettings { Design = new() { Spread = 2 } };
        var coefficients =
            ResponseSurface.Fit(Problem.FailsWhen(7 + (3 * A) - (A * B) + (0.5 * B * B) > 20), settings).Coefficients;
        Assert.Equal(["1", "a", "a*a", "a*b", "b", "b*b"], coefficients.Keys);
        Assert.All(coefficients.Values.Zip([7, 6, 0, -4, 0, 2]), pair => Near(pair.Second, pair.First, 1e-12));
    }

    [Fact]
    public void A_logarithmic_response_is_exact_for_lognormals_where_a_plain_one_warns()
    {
        Variable r = new("R", Lognormal.FromMoments(10, 30)), s = new("S", Lognormal.FromMoments(1, 2));
        Problem problem = Problem.FailsWhen(r * r < s);
        FormResult logarithmic = ResponseSurface.Fit(problem, new SurfaceSettings { Logarithmic = true }).Problem.Solve(
            new Form());
        Near(((2 * Math.Log(10)) - Math.Log(10) + (Math.Log(5) / 2)) / Math.Sqrt((4 * Math.Log(10)) + Math.Log(5)),
            logarithmic.ReliabilityIndex, 1e-9);
        Assert.Empty(logarithmic.Warnings);
        Assert.Contains("poor-surface", CodesOf(ResponseSurface.Fit(problem).Problem.Solve(new MonteCarlo())));
    }

    [Theory]
    [InlineData("lognormal, mean: 200, cv: 30%", "R < 70", "poor-surface")]
    [InlineData("lognormal, mean: 200, cv: 30%", "R > 700", "approximation-is-off")]
    [InlineData("uniform, lower: 0, upper: 1", "R > 1.05", "poor-surface")]
    public void A_surface_with_a_good_R_squared_and_a_wrong_tail_warns(string distribution, string failure, string code)
    {
        var r = new Variable("R", Sampling.DistributionTests.Read(distribution));
        var surface = ResponseSurface.Fit(Problem.FailsWhen(Condition.Parse(failure, r)));
        Assert.True(surface.Validation.RSquared > 0.9);
        Assert.Contains(code, CodesOf(surface.Problem.Solve(new MonteCarlo())));
    }

    [Fact]
    public void A_logarithmic_surface_refuses_a_limit_that_it_cannot_reach() =>
        Assert.Contains("limit of 0", Assert.Throws<AnalysisException>(
        () => ResponseSurface.Fit(Problem.FailsWhen(A + 3 < 0), new() { Logarithmic = true })).Message);

    [Fact]
    public void No_design_point_leaves_a_support()
    {
        Variable share = new("share", Uniform.Between(0, 1)), skewed = new("skewed", Exponential.FromMean(1));
        List<(double Share, double Skewed)> seen = [];
        Expression model = Expression.FromFunction(v => { seen.Add((v[0], v[1])); return v[0] + v[1]; }, share, skewed);
        ResponseSurface.Fit(
            Problem.FailsWhen(model > 3), new SurfaceSettings { Design = new() { Spread = 4 }, ValidationPoints = 20 });
        Assert.InRange(seen.Distinct().Count(), 9 + 20 + 1, 9 + 20 + 2);
        Assert.All(seen, point => Assert.True(point is ( > 0 and < 1, > 0)));
    }

    [Fact]
    public void A_design_point_without_a_usable_value_is_named()
    {
        Assert.Contains(
            "a = -1",
            Assert.Throws<AnalysisException>(
                () => ResponseSurface.Fit(Problem.FailsWhen(Functions.Sqrt(A + 0.5) > 2))).Message);
        Assert.Contains(
            "positive",
            Assert.Throws<AnalysisException>(
                () => ResponseSurface.Fit(Problem.FailsWhen(A > 2), new() { Logarithmic = true })).Message);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3.3, true)]
    public void A_surface_says_that_it_hides_undefined_points(double shift, bool sound)
    {
        FormResult result =
            ResponseSurface.Fit(Problem.FailsWhen(A + (0 * Functions.Sqrt(A + shift)) > 0.5)).Problem.Solve(new Form());
        Assert.Equal(["undefined-samples"], CodesOf(result));
        Assert.Equal(sound, result.IsSound);
    }

    [Fact]
    public void Validation_figures_match_a_hand_calculation()
    {
        // Means 2 and 4, sums of squares 2 and 2: F = 6 on (1, 4) degrees of freedom, whose tail is that of t = √6.
        var validation = SurfaceValidation.Of([1, 2, 3], [3, 4, 5]);
        Assert.Equal(
            (-5, 2, 2, 6),
            (validation.RSquared, validation.RootMeanSquareError, validation.MeanError, validation.AnovaF));
        Near(1 - (Math.Sqrt(0.6) * 1.2), validation.AnovaPValue, 1e-13);
    }
}
