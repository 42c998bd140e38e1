using System.Reflection;
using System.Text.RegularExpressions;
using SimEngine.Pavement;
using SimEngine.Studies.Files;

namespace SimEngine.Tests.Library;

/// <summary>A problem that is built in C# gets the checks that a study gets.</summary>
public class SafeguardTests
{
    private static readonly Variable H = new("h", Normal.FromMoments(100, 10));

    [Fact]
    public void A_modulus_in_kilopascals_is_doubted_by_every_kind_of_result()
    {
        RutDepth rut = Rut(modulus: 4e6);
        Problem problem = Problem.FailsWhen(rut.Total > rut.Total.AtMeans());
        Expression deflection = Section(4e6).Response(ResponseQuantity.Deflection, 100, x: 0, y: 0, depth: 0);
        ReliabilityResult[] results =
        [
            problem.Solve(new Form()),
            problem.Solve(new PavementMeRutting(rut)),
            ResponseSurface.Fit(problem, new() { ValidationPoints = 10 }).Problem.Solve(new Fosm()),
            Problem.FailsWhenAny(("rut", rut.Total > 9), ("bowl", deflection > 1)).Solve(new Fosm()),
            Problem.FailsWhen(deflection > 1).Solve(new MonteCarlo { Samples = 100 }),
        ];
        Assert.All(results, result => Assert.Matches(
            "modulus of layer 1 is 4e6 MPa.*units",
            Assert.Single(result.CodedWarnings, warning => warning.Code == "implausible-input").Message));
    }

    [Fact]
    public void An_ordinary_pavement_is_not_doubted_but_a_reversed_limit_is()
    {
        RutDepth rut = Rut(modulus: 4000);
        var fosm = new Fosm { Check = false };
        Assert.Empty(Problem.FailsWhen(rut.Total > 20).Solve(fosm).Warnings);
        Assert.Equal(["reversed-limit"], CodesOf(Problem.FailsWhen(rut.Total < 20).Solve(fosm)));
    }

    [Fact]
    public void A_study_says_it_once_with_its_line()
    {
        var result = RunStudy(File.ReadAllText(Example("design.yaml")).Split("analyses:")[0]
            .Replace("mean: 5800", "mean: 5.8e6") + "analyses: [{method: fosm, check: false}]");
        Assert.Equal("implausible-input", (string)Assert.Single(result["warning_codes"]!.AsArray())!);
        Assert.Empty(result["analyses"]![0]!["warnings"]!.AsArray());
    }

    // The index is 3 - (k - 2)², which is 2 at k = 1 and at k = 3.
    [Theory]
    [InlineData(2.5, new string[0])]
    [InlineData(3.7, new[] { "second-crossing" })]
    public void A_design_warns_of_a_second_crossing(double end, string[] codes)
    {
        var design = DesignSolution.Find(
            k => Problem.FailsWhen(Standard("x") > 3 - ((k - 2) * (k - 2))), new Form(), Phi(2), new(0, end));
        Near(1, design.Value, 1e-4);
        Assert.Equal(codes, design.CodedWarnings.Select(warning => warning.Code));
    }

    // Two sides make the probability twice FORM's.
    [Theory]
    [InlineData("x > 2", true)]
    [InlineData("abs(x) > 2", false)]
    public void Form_is_compared_with_a_users_own_simulation(string failure, bool agree)
    {
        Problem problem = Problem.FailsWhen(Condition.Parse(failure, Standard("x")));
        Assert.Equal(agree, problem.Solve(new Form()).CompareWith(problem.Solve(new MonteCarlo()))!.Agree);
    }

    // log N is 1 less an exponential variate. Its mean is 3 standard deviations above log n, which promises 99.87%,
    // but it falls below with the probability exp(-4), or 1.8%.
    [Fact]
    public void The_fps_closed_form_is_checked_against_its_own_model()
    {
        var fps = new FpsReliability(1 - new Variable("e", Exponential.FromMean(1)), -3);
        FpsCheck check = fps.Check(fps.Reliability);
        NearProbability(Math.Exp(-4), check.Simulation);
        Assert.Equal("approximation-is-off", Assert.Single(check.CodedWarnings).Code);
        Assert.Empty(fps.Check(0.98).Warnings);
    }

    [Fact]
    public void A_rejected_fit_warns()
    {
        double[] twoHeaps = [.. Enumerable.Range(0, 60).Select(i => (i % 2 * 10) + Math.Sin(i))];
        GoodnessOfFit test = DistributionFit.Of(twoHeaps, DistributionFamily.Normal).Test();
        Assert.Equal("poor-fit", Assert.Single(test.CodedWarnings).Code);
    }

    [Fact]
    public void Values_are_valid_once_made()
    {
        var curve = new PunchoutCurve(Panels: 100, Lambda: 0.05, Beta: 1.3);
        Assert.All(
            new Func<object>[]
            {
                () => new Interval(3, 1), () => new PunchoutCurve(-5, 0.05, 1.3), () => curve with { Lambda = -1 },
                () => curve with { Beta = 0 }, () => curve with { Threshold = double.NaN },
            },
            make => Assert.Throws<InputException>(make));
    }

    [Fact]
    public void A_result_prints_its_figures_and_its_warnings()
    {
        Problem problem = Problem.FailsWhen(Standard("x") > 2);
        Assert.Equal("Failure probability 0.02275, reliability index 2", $"{problem.Solve(new Form())}");
        Assert.StartsWith(
            "Failure probability 0 (95% interval 0 to 0.975), reliability index not known\nWarning: No sample",
            $"{Problem.FailsWhen(Standard("x") > 9).Solve(new MonteCarlo { Samples = 1 })}");
        Assert.StartsWith("No answer (not sound)\nWarning: ", $"{Problem.FailsWhen(H * H < -1).Solve(new Form())}");
    }

    [Fact]
    public void The_manual_explains_every_code_and_no_other()
    {
        IEnumerable<string> codes = new[] { typeof(Codes), typeof(FileCodes) }
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.Static))
            .Select(field => (string)field.GetRawConstantValue()!);
        string page = File.ReadAllText(Path.Combine(Repository, "docs", "warnings.md"));
        Assert.Equal(codes, Regex.Matches(page, @"(?m)^\| `(.+?)`").Select(row => row.Groups[1].Value));
    }

    private static PavementSection Section(double modulus) => new(
        [new(Material.Asphalt, H, modulus, poisson: 0.35), new(Material.Subgrade, null, modulus: 100, poisson: 0.4)],
        Tyres.TwoAtEachEnd(spacing: 340, pressure: 800));

    private static RutDepth Rut(double modulus) =>
        new(Section(modulus), [new TrafficPhase(axleLoad: 100, passes: 1e6)], temperature: 10);
}
