using SimEngine.Kernels.Graph;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;

namespace SimEngine.Tests.Sampling;

/// <summary>The expected values are from oracles/distributions.py.</summary>
public class DistributionTests
{
    public static TheoryData<string> Cases => [.. Rows("moments.txt").Select(row => row.Key)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Quantiles_have_12_digits_to_8_standard_deviations_and_10_to_20(string spec)
    {
        Distribution distribution = Read(spec);
        double[][] rows = [.. Rows("quantiles.txt")[spec]];
        foreach (var (row, sampled) in rows.Zip(Compiled(distribution.Transform(Node.Input(0)), 20, rows)))
        {
            double tolerance = Math.Abs(row[0]) <= 8 ? 1e-12 : 1e-10;
            NearRelative(row[1], distribution.FromStandardNormal(row[0]), tolerance, $"the exact quantile at {row[0]}");
            NearRelative(row[1], sampled, tolerance, $"the compiled quantile at {row[0]}");
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_compiled_transform_follows_the_exact_one_everywhere(string spec)
    {
        Distribution distribution = Read(spec);
        double[][] scores = [.. Enumerable.Range(-1600, 3201).Select(i => new[] { i / 200.0 })];
        foreach (var (z, sampled) in scores.Zip(Compiled(distribution.Transform(Node.Input(0)), 8, scores)))
        {
            // Where a value passes through zero, only its error relative to the spread means anything.
            double exact = distribution.FromStandardNormal(z[0]);
            Near(exact, sampled, 1e-12 * Math.Max(
                Math.Abs(exact), distribution.Minimum < 0 ? distribution.StandardDeviation : 0), $"at {z[0]}");
            Assert.InRange(sampled, distribution.Minimum, distribution.Maximum);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Both_tail_probabilities_and_the_density_agree_with_the_quantiles(string spec)
    {
        Distribution distribution = Read(spec);
        foreach (var (z, x) in Rows("quantiles.txt")[spec].Where(row => Math.Abs(row[0]) <= 8)
            .Select(row => (row[0], row[1])))
        {
            // Near a bound other than zero, rounding x to a double moves the probability more than our error does.
            double slope = distribution.Slope(z), tolerance = 1e-12 + (4e-15 * Math.Abs(x) / slope);
            if (tolerance < 1e-3)
            {
                NearRelative(Phi(z), distribution.Cdf(x), tolerance, $"the Cdf at {z}");
                NearRelative(Phi(-z), distribution.Survival(x), tolerance, $"the survival at {z}");
                NearRelative(
                    Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI),
                    distribution.Density(x) * slope,
                    tolerance,
                    $"the density at {z}");
            }
        }

        NearRelative(
            (distribution.FromStandardNormal(0.701) - distribution.FromStandardNormal(0.699)) / 0.002,
            distribution.Slope(0.7),
            1e-5);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Moments_match_their_integrals(string spec)
    {
        double[] expected = Rows("moments.txt")[spec].Single();
        NearRelative(expected[0], Read(spec).Mean, 1e-12);
        NearRelative(expected[1], Read(spec).StandardDeviation, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_far_tails_are_finite_and_in_order(string spec)
    {
        double[] values = Array.ConvertAll([-45, -37.5, -30, 0, 30, 37.5, 45], Read(spec).FromStandardNormal);
        Assert.All(values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(values.Order(), values);
    }

    [Theory]
    [InlineData("lognormal, log_mean: 8, log_sd: 1.5", "lognormal")]
    [InlineData("weibull, shape: 0.5, scale: 2", "weibull")]
    [InlineData("weibull, shape: 60, scale: 3e7", "weibull")]
    [InlineData("weibull, shape: 2, scale: 10, location: 60", "weibull, location: 60")]
    [InlineData("gumbel, location: 100, scale: 10", "gumbel")]
    [InlineData("gev, location: 50, scale: 10, shape: 0.2", "gev, shape: 0.2")]
    [InlineData("gev, location: 30, scale: 5, shape: 1e-9", "gev, shape: 1e-9")]
    [InlineData("gamma, shape: 0.4, scale: 3", "gamma")]
    public void Moments_give_the_same_distribution_as_parameters(string spec, string family)
    {
        double[] moments = Rows("moments.txt")[spec].Single();
        Distribution distribution = Read(
            FormattableString.Invariant($"{family}, mean: {moments[0]:R}, sd: {moments[1]:R}"));
        Assert.All(
            Rows("quantiles.txt")[spec].Where(row => Math.Abs(row[0]) <= 8),
            row => NearRelative(row[1], distribution.FromStandardNormal(row[0]), 1e-12));
    }

    internal static Distribution Read(string spec) =>
        DistributionReader.Read(YamlReader.Read($"{{distribution: {spec}}}", "test"), _ => { });

    private static ILookup<string, double[]> Rows(string file) =>
        File.ReadLines(ExpectedFile(file)).Select(line => line.Split(';'))
            .ToLookup(cells => cells[0], cells => Array.ConvertAll(cells[1..], Number));

    // The smaller tail's logarithm, from the power series in 150-digit arithmetic.
    [Theory]
    [InlineData(2001, -0.119, -16.187008013591874)]
    [InlineData(2001, -0.01, -1.1077958144566592)]
    [InlineData(2001, 0, -0.68721917529102153)]
    [InlineData(2001, 0.003, -0.81271324533626521)]
    [InlineData(2001, 0.119, -17.431031808552344)]
    [InlineData(10000, -0.119, -71.42151001838695)]
    [InlineData(10000, -0.01, -1.8334059676650144)]
    [InlineData(10000, 0, -0.69049109440197236)]
    [InlineData(10000, 0.003, -0.9655832409364029)]
    [InlineData(10000, 0.119, -77.161696446955926)]
    [InlineData(1e6, -0.01, -53.060037566292648)]
    [InlineData(1e6, 0, -0.69288125439969593)]
    [InlineData(1e6, 0.003, -6.6137489884459832)]
    public void A_gamma_of_large_shape_keeps_its_digits(double shape, double logRatio, double logTail)
    {
        var (gamma, x) = (Gamma.FromParameters(shape, 1), shape * Math.Exp(logRatio));

        // The rounding of ln x alone moves the tail by this much.
        double rounding = 4e-15 * ((shape * Math.Abs(logRatio)) + Math.Sqrt(shape));
        Near(logTail, Math.Log(logRatio > 0 ? gamma.Survival(x) : gamma.Cdf(x)), 1e-12 + rounding);
    }
}
