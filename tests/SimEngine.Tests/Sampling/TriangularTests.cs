using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Sampling;

namespace SimEngine.Tests.Sampling;

/// <summary>What is special to a density with a corner. DistributionTests has its quantiles and moments.</summary>
public class TriangularTests
{
    /// <summary>An inaccurate piece would send its samples to scalar code, and the whole model off the GPU.</summary>
    [Theory]
    [InlineData(2, 4, 10)]
    [InlineData(-1, 0, 1)]
    [InlineData(-1, -0.5, 1)]
    [InlineData(0, 0, 1)]
    [InlineData(0, 1e-6, 1)]
    [InlineData(0, 0.9997673709209645, 1)]
    [InlineData(1e9, 1000000001, 1000000003)]
    [InlineData(0, 1e-200, 3e-200)]
    [InlineData(0, 1e300, 3e300)]
    public void Polynomials_follow_the_quantile_on_both_sides_of_the_mode(double lower, double mode, double upper)
    {
        PiecewisePolynomial fitted = Approximation(Triangular.FromParameters(lower, mode, upper));
        Assert.True(fitted.IsAccurateWithin(PiecewisePolynomial.Reach));
        Assert.InRange(fitted.CentralReach, 2, 3.5);
    }

    [Fact]
    public void A_truncated_triangle_keeps_its_corner()
    {
        // The triangle has 0.99²/2 of its probability below -0.01, and 0.98²/2 above 0.02.
        const double Left = 0.5 - (0.99 * 0.99 / 2), Right = 0.5 - (0.98 * 0.98 / 2);
        Triangular whole = Triangular.FromParameters(-1, 0, 1);
        Near(0.005 - (0.005 * 0.005 / 2), (whole.Truncate(-0.01, 0.02).Cdf(0.005) * (Left + Right)) - Left, 1e-15);
        NearRelative(1 / ((0.01 - (0.01 * 0.01 / 2)) + (0.003 - (0.003 * 0.003 / 2))),
            whole.Truncate(-0.01, 0.003).Density(0), 1e-13);
        Assert.True(Approximation(whole.Truncate(-0.5, 0.8)).IsAccurateWithin(PiecewisePolynomial.Reach));
    }

    /// <summary>
    /// With a normal variable, the correlation is that of the scores times the integral of φ(Φ⁻¹(F(x))) over the
    /// standard deviation, here from mpmath. The trapezoidal rule errs by 0.008 h³ of the jump in the integrand's
    /// second derivative, which is below 1, with h = 0.1.
    /// </summary>
    [Theory]
    [InlineData(0, 0.9731222228185762)]
    [InlineData(0.02, 0.9733291925135111)]
    [InlineData(0.25, 0.986322225906805)]
    [InlineData(0.5, 0.9962947331805385)]
    public void A_Pearson_correlation_is_adjusted_for_the_shape(double mode, double ratio)
    {
        var x = new Variable("x", Triangular.FromParameters(0, mode, 1));
        Near(0.6 / ratio, new Nataf().OfScores(Correlation.Pearson(x, Standard("y"), 0.6)), 1e-5);
    }

    /// <summary>Above t, at or past the mode, the probability is (10 - t)² / (8 × 6).</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(9.5)]
    public void The_methods_give_the_exact_tail_even_at_the_mode(double limit)
    {
        Problem problem = Problem.FailsWhen(new Variable("x", Triangular.FromParameters(2, 4, 10)) > limit);
        double exact = (10 - limit) * (10 - limit) / 48;
        NearRelative(exact, problem.Solve(new Form()).FailureProbability, 1e-6);
        NearRelative(exact, problem.Solve(new Sorm()).FailureProbability, 1e-6);
        NearProbability(exact, problem.Solve(new MonteCarlo()));
    }

    [Theory]
    [InlineData("lower: 2, mode: 11, upper: 10",
        "(mode): The mode is 11; it must be from the lower bound, 2, to the upper bound, 10.")]
    [InlineData("lower: 2, mode: 1, upper: 10", "(mode): The mode is 1;")]
    [InlineData("lower: 2, mode: 2, upper: 2", "(upper): The upper bound is 2; it must be above the lower bound, 2.")]
    [InlineData("lower: -1e308, mode: 0, upper: 1e308", "The distance between the bounds")]
    [InlineData("lower: 2, upper: 10", "The key 'mode' is missing.")]
    [InlineData("mean: 2, sd: 1", "The keys allowed here are distribution, lower, mode, upper")]
    public void A_mistake_is_explained(string keys, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => DistributionTests.Read($"triangular, {keys}")).Message);

    private static PiecewisePolynomial Approximation(Distribution distribution) =>
        ((Curve)distribution.Transform(Node.Input(0)).Payload!).Approximation;
}
