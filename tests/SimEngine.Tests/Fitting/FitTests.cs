using System.Text.Json.Nodes;
using SimEngine.Fitting;
using SimEngine.Kernels.Random;

namespace SimEngine.Tests.Fitting;

public class FitTests
{
    public static TheoryData<int> Oracles { get; } = [.. Enumerable.Range(0, 12)];

    public static TheoryData<DistributionFamily> Families { get; } = [.. Enum.GetValues<DistributionFamily>()];

    [Theory]
    [MemberData(nameof(Oracles))]
    public void Fits_agree_with_high_precision_arithmetic(int index)
    {
        JsonNode expected = JsonNode.Parse(File.ReadAllText(ExpectedFile("fits.json")))![index]!;
        var fit = DistributionFit.Of(
            expected["data"]!.AsArray().Select(row => Observation.Between(
                (double?)row![0] ?? double.NegativeInfinity, (double?)row[1] ?? double.PositiveInfinity,
                (long)row[2]!)),
            Enum.Parse<DistributionFamily>((string)expected["family"]!));

        // The search stops within 1e-5 standard errors of the top, where it takes the Hessian, and then steps once
        // more.
        Near(expected.At("log_likelihood"), fit.LogLikelihood, 1e-9);
        foreach (var (name, estimate) in fit.Parameters)
        {
            NearRelative(expected.At($"parameters.{name}.0"), estimate.Value, 1e-7, name);
            NearRelative(expected.At($"parameters.{name}.1"), estimate.StandardError, 1e-4, name);
        }

        if (expected["anderson_darling"] is not null)
        {
            GoodnessOfFit test = Bootstrap.Test(fit.Found, new RunOptions(), replicates: 9);
            Near(expected.At("anderson_darling"), test.AndersonDarling?.Statistic, 1e-7);
            Near(expected.At("kolmogorov_smirnov"), test.KolmogorovSmirnov?.Statistic, 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_fit_does_not_depend_on_the_units(DistributionFamily family)
    {
        double[] values = Draw(Lognormal.FromMoments(5, 2), 40);
        var plain = DistributionFit.Of(values, family);
        foreach (double unit in new[] { 1e-200, 1e-6, 3e9, 1e200 })
        {
            var scaled = DistributionFit.Of(values.Select(x => x * unit), family);
            NearRelative(unit * plain.Distribution.Quantile(0.9), scaled.Distribution.Quantile(0.9), 1e-9);
            Near(plain.LogLikelihood - (40 * Math.Log(unit)), scaled.LogLikelihood, 1e-8);
            Assert.All(scaled.Parameters.Values, p => Assert.True(double.IsNormal(p.StandardError!.Value)));
        }
    }

    [Fact]
    public void Awkward_parameters_are_recovered_within_their_standard_errors()
    {
        (Distribution Truth, DistributionFamily Family, double Shape)[] cases =
        [
            (Gamma.FromParameters(0.05, 1), DistributionFamily.Gamma, 0.05),
            (Gamma.FromParameters(1e6, 1), DistributionFamily.Gamma, 1e6),
            (Weibull.FromParameters(60, 3e7), DistributionFamily.Weibull, 60),
            (Weibull.FromParameters(0.2, 1), DistributionFamily.Weibull, 0.2),
            (GeneralizedExtremeValue.FromParameters(1e9, 1, -0.4), DistributionFamily.Gev, -0.4),
            (GeneralizedExtremeValue.FromParameters(0, 1, 1.5), DistributionFamily.Gev, 1.5),
        ];
        Assert.All(cases, one =>
        {
            Estimate shape = DistributionFit.Of(Draw(one.Truth, 3000), one.Family).Parameters["shape"];
            Near(one.Shape, shape.Value, StandardErrors * shape.StandardError!.Value);
        });
    }

    [Theory]
    [InlineData(DistributionFamily.Normal, "no spread", 3.0, 3.0, 3.0)]
    [InlineData(DistributionFamily.Lognormal, "only values above 0", 0.0, 1.0, 2.0)]
    [InlineData(DistributionFamily.Gev, "needs more than 3", 1.0, 2.0, 4.0)]
    [InlineData(DistributionFamily.Gev, "shape runs to -1", 1.0, 6.0, 8.0, 9.0, 9.5, 9.9, 10.0, 10.0)]
    [InlineData(DistributionFamily.Gev, "grows without limit", 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 9.0, 50.0)]
    public void A_degenerate_fit_is_named(DistributionFamily family, string words, params double[] values)
    {
        Assert.Contains(words, Assert.Throws<AnalysisException>(() => DistributionFit.Of(values, family)).Message);
        Assert.DoesNotContain(FitRanking.Of(values).Fits, fit => fit.Family == family);
    }

    [Fact]
    public void Censored_data_that_settle_nothing_give_no_fit()
    {
        const double Open = double.NegativeInfinity;
        Observation[][] hopeless =
        [
            [Observation.Above(1, 5), Observation.Above(2, 5)],
            [Observation.Between(1, 2, 5), Observation.Between(2, 3, 5)],
            [Observation.Between(Open, 1, 5), Observation.Above(2, 5)],
            [Observation.Above(1, 9), Observation.Exactly(4)],
        ];
        Assert.All(hopeless, data => Assert.Empty(FitRanking.Of(data).Fits));
    }

    // Under the null hypothesis a valid p-value is uniform, so its mean is 1/2 and it is at most 0.2 a fifth of the
    // time. With tables for known parameters, the mean would be near 0.8.
    [Theory]
    [InlineData(DistributionFamily.Gamma, "exact", 25)]
    [InlineData(DistributionFamily.Gev, "exact", 40)]
    [InlineData(DistributionFamily.Normal, "exact", 2500)]
    [InlineData(DistributionFamily.Normal, "rounded", 80)]
    [InlineData(DistributionFamily.Weibull, "stopped", 40)]
    [InlineData(DistributionFamily.Lognormal, "binned", 100)]
    public void P_values_are_uniform_when_the_family_is_right(DistributionFamily family, string scheme, int size)
    {
        const int Trials = 200, Replicates = 19;
        Distribution truth = DistributionFit.Of(Draw(Lognormal.FromMoments(20, 3), 500), family).Distribution;
        GoodnessOfFit[] tests = [.. Enumerable.Range(0, Trials).Select(trial => Bootstrap.Test(
            DistributionFit.Of(
                Draw(truth, size, trial).Select((x, i) => scheme switch
                {
                    "rounded" => Observation.Exactly(Math.Round(x)),
                    "stopped" when x > 18 + (i % 8) => Observation.Above(18 + (i % 8)),
                    "binned" => Observation.Between(2 * Math.Floor(x / 2), (2 * Math.Floor(x / 2)) + 2),
                    _ => Observation.Exactly(x),
                }),
                family).Found,
            new RunOptions { Seed = (ulong)trial },
            Replicates))];
        foreach (double[] p in new[] { tests.Select(t => t.AndersonDarling), tests.Select(t => t.KolmogorovSmirnov) }
            .Select(all => all.Select(test => test!.Value.PValue!.Value).ToArray()))
        {
            Near(0.5 + (0.5 / (Replicates + 1)), p.Average(), StandardErrors * Math.Sqrt(1.0 / 12 / Trials));
            Near(0.2, p.Count(x => x <= 0.2) / (double)Trials, StandardErrors * Math.Sqrt(0.16 / Trials));
        }
    }

    [Fact]
    public void A_wrong_family_is_rejected_and_ranked_low()
    {
        var ranking = FitRanking.Of(Draw(Lognormal.FromMoments(1, 1), 300));
        Assert.Equal(DistributionFamily.Normal, ranking.Fits[^1].Family);
        Assert.Equal(0.001, ranking.Fits[^1].Test().AndersonDarling?.PValue);
    }

    private static double[] Draw(Distribution distribution, int size, int sample = 0) =>
        [.. new NormalStream(1).Draw((long)sample * size, size, 1).Select(z => distribution.FromStandardNormal(z[0]))];
}
