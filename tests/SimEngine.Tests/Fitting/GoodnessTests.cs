using System.Text.Json.Nodes;
using SimEngine.Fitting;
using SimEngine.Kernels.Random;
using Xunit.Abstractions;

namespace SimEngine.Tests.Fitting;

public sealed class GoodnessTests(ITestOutputHelper log) : Scratch
{
    private const int Replicates = 19;

    // With 19 replicates, a valid p-value is 0.05 in one sample of 20, and at most 0.2 in one of 5.
    [SlowTheory]
    [InlineData(DistributionFamily.Lognormal, "rounded", 1500)]
    [InlineData(DistributionFamily.Normal, "very coarse", 200)]
    [InlineData(DistributionFamily.Lognormal, "overlapping", 30)]
    [InlineData(DistributionFamily.Weibull, "overlapping", 200)]
    [InlineData(DistributionFamily.Gumbel, "inspected once", 150)]
    [InlineData(DistributionFamily.Lognormal, "detection limit", 60)]
    [InlineData(DistributionFamily.Normal, "mixed", 1100)]
    [InlineData(DistributionFamily.Weibull, "rounded and stopped", 400)]
    public void A_test_has_its_nominal_size(DistributionFamily family, string scheme, int size)
    {
        const int Trials = 200;
        Distribution truth = DistributionFit.Of(
            new NormalStream(1).Draw(0, 500, 1).Select(z => 20 * Math.Exp(0.15 * z[0])), family).Distribution;
        GoodnessOfFit[] tests = [.. Enumerable.Range(0, Trials).Select(trial => Bootstrap.Test(
            DistributionFit.Of(Observe(truth, scheme, size, trial), family).Found,
            new RunOptions { Seed = (ulong)trial + 2 },
            Replicates))];
        Check("A²", [.. tests.Select(test => test.AndersonDarling)]);
        Check("KS", [.. tests.Select(test => test.KolmogorovSmirnov)]);
        if (scheme == "rounded")
        {
            Check("chi-square", [.. tests.Select(test => test.ChiSquare)]);
        }

        void Check(string name, FitTest?[] results)
        {
            foreach (double level in new[] { 0.05, 0.2 })
            {
                double share = results.Count(result => result!.Value.PValue!.Value <= level) / (double)Trials;
                log.WriteLine($"{scheme}, {size}: {name} rejects {share} at {level}");
                Near(level, share, StandardErrors * Math.Sqrt(level * (1 - level) / Trials), name);
            }
        }
    }

    [Theory]
    [InlineData("rounded")]
    [InlineData("overlapping")]
    [InlineData("inspected once")]
    [InlineData("detection limit")]
    [InlineData("mixed")]
    [InlineData("rounded and stopped")]
    public void A_wrong_family_is_rejected(string scheme)
    {
        IEnumerable<Observation> data = Observe(Gumbel.FromParameters(18.5, 2.5), scheme, 3000, 0);
        var fit = DistributionFit.Of(data, DistributionFamily.Weibull);
        Assert.Equal(0.01, Bootstrap.Test(fit.Found, new RunOptions(), replicates: 99).AndersonDarling?.PValue);
    }

    [Fact]
    public void A_heap_of_zeros_is_not_taken_for_rounding()
    {
        IEnumerable<double> values = new NormalStream(1).Draw(0, 200, 1).Select(z => Math.Max(0, z[0]));
        var normal = DistributionFit.Of(values, DistributionFamily.Normal);
        GoodnessOfFit test = Bootstrap.Test(normal.Found, new(), Replicates);
        Assert.Equal((0.05, null), (test.AndersonDarling?.PValue, test.Note));
    }

    [Fact]
    public void The_classes_of_an_uneven_grid_are_a_guess_that_the_result_names() => Assert.Contains(
        "no even grid",
        $"{Fit("x,n\n1,9\n2.5,30\n4.7,41\n8,12\n12.1,3\n", "--column", "x", "--count", "n")["warnings"]}");

    // SciPy's normal fit to these classes, with the outer ones open, and its chisquare with ddof=2.
    [Fact]
    public void The_chi_square_test_agrees_with_SciPy_and_its_verdict_is_a_warning()
    {
        JsonNode result = Fit("x,n\n1,12\n2,55\n3,110\n4,65\n5,50\n6,8\n", "--column", "x", "--count", "n");
        Near(12.0449, result.At("fits.0.chi_square.statistic"), 1e-3);
        Near(0.00723, result.At("fits.0.chi_square.p_value"), 1e-4);
        Assert.Contains("this fit (p = ", $"{result["warnings"]}");
        Assert.Contains("makes the spread too wide", $"{result["warnings"]}");
    }

    [Theory]
    [InlineData("a,b,n\n,8,30\n8,12,90\n12,,200\n")]
    [InlineData("a,b,n\n,8,3\n8,,9\n,12,7\n12,,4\n")]
    [InlineData("a,b,n\n1,1,300\n2,2,200\n")]
    public void Where_no_test_is_possible_the_result_says_so(string table)
    {
        JsonNode result = Fit(table, "--lower", "a", "--upper", "b", "--count", "n");
        Assert.Null(result["fits"]![0]!["anderson_darling"]?["p_value"]);
        Assert.Contains("untested-fit", $"{result["warning_codes"]}");
    }

    private static IEnumerable<Observation> Observe(Distribution truth, string scheme, int size, int trial) =>
        new NormalStream(1).Draw((long)trial * size, size, 2).Select((z, i) =>
        {
            double x = truth.FromStandardNormal(z[0]), visit = 20 + (3 * z[1]);

            // Each item is inspected every 4 years, from a start of its own.
            double lastVisit = visit + (4 * Math.Floor((x - visit) / 4));
            return scheme switch
            {
                "rounded and stopped" when Math.Round(x) > 18 + (i % 8) => Observation.Above(18 + (i % 8)),
                "rounded" or "rounded and stopped" => Observation.Exactly(Math.Round(x)),
                "very coarse" => Observation.Exactly(3 * Math.Round(x / 3)),
                "inspected once" => x > visit ? Observation.Above(visit) : Below(visit),
                "detection limit" => x > 18 ? Observation.Exactly(x) : Below(18),
                "mixed" when i % 2 == 0 => Observation.Exactly(x),
                _ => Observation.Between(lastVisit, lastVisit + 4),
            };
        });

    private static Observation Below(double upper) => Observation.Between(double.NegativeInfinity, upper);

    private JsonNode Fit(string table, params string[] options) =>
        RunJson(["fit", Write("t.csv", table), "--distribution", "normal", .. options]);
}
