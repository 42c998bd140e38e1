using System.Text.Json.Nodes;
using SimEngine.Copulas;
using SimEngine.Kernels.Graph;

namespace SimEngine.Tests.Sampling;

/// <summary>The expected values are the copulas' closed forms (Nelsen 2006, table 4.1).</summary>
public sealed class CopulaTests : Scratch
{
    // Frank's θ for a τ of 0.5, from Debye's integral in SciPy.
    private const double FrankTheta = 5.736282707019971;

    private static readonly Variable A = Standard("a"), B = Standard("b");

    [Theory]
    [InlineData(CopulaFamily.Clayton, 0.5)]
    [InlineData(CopulaFamily.Gumbel, 0.5)]
    [InlineData(CopulaFamily.Frank, 0.5)]
    [InlineData(CopulaFamily.Frank, -0.5)]
    public void Samples_follow_the_closed_form(CopulaFamily family, double kendall) => Assert.All(
        new (double A, double B)[] { (-2, -1.5), (0.3, -0.4), (1.5, 2) },
        corner => NearProbability(
            Joint(family, Math.Sign(kendall), Phi(corner.A), Phi(corner.B)),
            Problem.FailsWhen(Functions.Max(A - corner.A, B - corner.B) < 0)
                .WithCopulas(new Copula(family, A, B, kendall)).Solve(new MonteCarlo { Samples = 400_000 })));

    [Theory]
    [InlineData(CopulaFamily.Clayton, -5)]
    [InlineData(CopulaFamily.Gumbel, -4)]
    [InlineData(CopulaFamily.Frank, -3.5)]
    public void A_rare_corner_is_found_by_the_default_method(CopulaFamily family, double score)
    {
        SimulationResult result = Problem.FailsWhen(Functions.Max(A, B) < score)
            .WithCopulas(new Copula(family, A, B, kendall: 0.5)).Solve(new Auto());
        Methods.SimulationTests.Close(Joint(family, 1, Phi(score), Phi(score)), result);
    }

    [Theory]
    [InlineData(CopulaFamily.Clayton)]
    [InlineData(CopulaFamily.Gumbel)]
    [InlineData(CopulaFamily.Frank)]
    public void The_transformation_is_undone_far_into_the_tails(CopulaFamily family)
    {
        double[] line = [-8, -5.5, -2, -0.1, 0.7, 3, 6, 8];
        double[][] grid = [.. from first in line from variate in line select new[] { first, variate }];
        foreach (double kendall in new[] { 1e-4, 0.2, 0.6, 0.95 })
        {
            PairLaw law = PairLaw.Of(family, kendall);
            double[] back = Compiled(law.Variate(Node.Input(0), law.Second(Node.Input(0), Node.Input(1))), grid);
            Assert.All(grid.Zip(back), at => Near(at.First[1], at.Second, 1e-8, $"τ {kendall}, first {at.First[0]}:"));
        }
    }

    /// <summary>The standard error of τ is at most √(2 (1 - τ²) / n) (Daniels and Kendall 1947).</summary>
    [Theory]
    [InlineData(CopulaFamily.Clayton, "clayton")]
    [InlineData(CopulaFamily.Gumbel, "gumbel")]
    [InlineData(CopulaFamily.Frank, "frank")]
    public void Fit_finds_the_family_and_its_block_runs_as_a_study(CopulaFamily family, string word)
    {
        const int Count = 1500;
        IEnumerable<string> rows = Problem.FailsWhen(A < B).WithCopulas(new Copula(family, A, B, kendall: 0.5))
            .Sample(Count, [A, B]).Select(row => $"{row[0].ShowExactly()},{row[1].ShowExactly()}\n");
        JsonNode result = RunJson(
            "fit", Write("t.csv", "a,b\n" + string.Concat(rows)), "--column", "a", "--column", "b",
            "--distribution", "normal");
        Assert.Equal(word, (string?)result["correlations"]![0]!["copulas"]![0]!["family"]);
        Near(0.5, result.At("correlations.0.copulas.0.kendall"), StandardErrors * Math.Sqrt(1.5 / Count));
        Assert.Contains($"family: {word}", (string)result["study"]!);
        Assert.True((bool)RunStudy((string)result["study"]!)["sound"]!);
    }

    [Theory]
    [InlineData("kendall: -0.3}", "-0.3")]
    [InlineData("kendall: 0.99}", "0.95")]
    [InlineData("kendall: 0.3}\ncorrelations: [[b, c, 0.2]]", "copula")]
    public void A_mistake_is_explained(string rest, string message) => Refused(message, "run", Write("s.yaml", $$"""
        variables:
          a: {distribution: normal, mean: 0, sd: 1}
          b: {distribution: normal, mean: 0, sd: 1}
          c: {distribution: normal, mean: 0, sd: 1}
        failure: a + b + c > 3
        copulas:
          - {family: clayton, variables: [a, b], {{rest}}
        """));

    private static double Joint(CopulaFamily family, int sign, double u, double v)
    {
        double theta = sign * FrankTheta;
        return family switch
        {
            CopulaFamily.Clayton => 1 / Math.Sqrt((1 / (u * u)) + (1 / (v * v)) - 1),
            CopulaFamily.Gumbel => Math.Exp(-double.Hypot(Math.Log(u), Math.Log(v))),
            _ => -Math.Log(1 + (Rise(u) * Rise(v) / Rise(1))) / theta,
        };

        double Rise(double p) => Math.Exp(-theta * p) - 1;
    }
}
