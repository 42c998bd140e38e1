using System.Text.Json.Nodes;
using SimEngine.Kernels.Graph;
using SimEngine.Studies;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Surfaces;

/// <summary>Kriging and polynomial chaos as surrogates.</summary>
public class ScatteredSurfaceTests : Scratch
{
    private const string Ishigami = """
        variables:
          a: {distribution: uniform, lower: -3.141592653589793, upper: 3.141592653589793}
          b: {distribution: uniform, lower: -3.141592653589793, upper: 3.141592653589793}
          c: {distribution: uniform, lower: -3.141592653589793, upper: 3.141592653589793}
        formulas: {y: sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)}

        """;

    // x³ = 3 He1 + He3, and the orthonormal H3 is He3 / √6.
    [Fact]
    public void Chaos_finds_the_few_terms_of_a_polynomial_and_their_variances()
    {
        Variable x = Standard("x"), y = Standard("y"), z = Standard("z");
        var settings = new SurfaceSettings { Kind = SurfaceKind.Chaos, ValidationPoints = 100 };
        var surface = ResponseSurface.Fit(Problem.FailsWhen(5 + (x * x * x) + (2 * y * z) > 20), settings);
        Dictionary<string, double> exact =
            new() { ["1"] = 5, ["H1(x)"] = 3, ["H3(x)"] = Math.Sqrt(6), ["H1(y)*H1(z)"] = 2 };
        Assert.InRange(surface.Coefficients.Count, 4, 8);
        Assert.All(surface.Coefficients, term => Near(exact.GetValueOrDefault(term.Key), term.Value, 1e-10));
        Near(15 / 19.0, surface.SobolIndices!.FirstOrder[x].Value, 1e-10);
        Near(0, surface.SobolIndices.FirstOrder[y].Value, 1e-10);
        Near(4 / 19.0, surface.SobolIndices.Total[y].Value, 1e-10);
    }

    // Ishigami and Homma (1990). The coarser the surface, the wider its intervals must be to hold them.
    [Theory]
    [InlineData("{kind: chaos, runs: 120, validation_points: 500}", 1e-3)]
    [InlineData("{kind: kriging, runs: 60, validation_points: 500}, samples: 20000", 0.9)]
    [InlineData("{kind: ccd, validation_points: 500}, samples: 20000", 1)]
    public void Sobol_indices_from_a_surface_have_intervals_that_hold_the_exact_ones(string keys, double widest)
    {
        double ofA = Math.Pow(1 + (0.1 * Math.Pow(Math.PI, 4) / 5), 2) / 2, ofB = 49 / 8.0;
        double ofBoth = 0.01 * Math.Pow(Math.PI, 8) * 8 / 225, variance = ofA + ofB + ofBoth;
        JsonNode result = RunStudy(Ishigami + $"analyses: [{{method: sobol-indices, quantity: y, surrogate: {keys}}}]");
        (string Path, double Part)[] exact =
            [("first_order_intervals.a", ofA), ("first_order_intervals.b", ofB), ("total_intervals.c", ofBoth)];
        foreach (var (path, part) in exact)
        {
            double lower = result.At($"analyses.0.{path}.0"), upper = result.At($"analyses.0.{path}.1");
            Assert.InRange(part / variance, lower, upper);
            Assert.InRange(upper - lower, 0, widest);
        }
    }

    // The scores' sum has the variance 2 + 2 × 0.5, so the index is 2.
    [Theory]
    [InlineData(SurfaceKind.Kriging)]
    [InlineData(SurfaceKind.Chaos)]
    public void A_surface_is_a_graph_that_every_method_takes_and_a_file_keeps(SurfaceKind kind)
    {
        Variable x = Standard("x"), y = Standard("y");
        Problem problem = Problem.FailsWhen(Functions.Exp((x + y) / 4) > Math.Exp(Math.Sqrt(3) / 2))
            .WithCorrelations(Correlation.Pearson(x, y, 0.5));
        var surface = ResponseSurface.Fit(problem, new() { Kind = kind, ValidationPoints = 200 });
        Assert.False(new Tape([surface.Response.Node]).HasCalls);
        Assert.Null(surface.SobolIndices);
        FormResult form = surface.Problem.Solve(new Form());
        Near(2, form.ReliabilityIndex, 2e-3);
        Assert.Empty(form.Warnings);
        NearProbability(Phi(-2), surface.Problem.Solve(new MonteCarlo { Samples = 100_000 }));

        SurfaceFile.Save(surface, PathOf("saved.yaml"));
        ResponseSurface loaded = SurfaceFile.Load(PathOf("saved.yaml"), problem);
        Assert.Equal(form.ReliabilityIndex, loaded.Problem.Solve(new Form()).ReliabilityIndex);
        Assert.Equal((kind, 40), (loaded.Settings.Kind, loaded.DesignRuns));

        List<string> lines = [.. File.ReadAllLines(PathOf("saved.yaml"))];
        lines.RemoveAt(lines.FindIndex(line => line.StartsWith("  - {", StringComparison.Ordinal)) + 1);
        File.WriteAllLines(PathOf("saved.yaml"), lines);
        Assert.Throws<InputException>(() => SurfaceFile.Load(PathOf("saved.yaml"), problem));
    }

    [Fact]
    public void Validation_is_on_points_that_the_fit_never_saw()
    {
        Variable x = Standard("x"), y = Standard("y");
        Problem wavy = Problem.FailsWhen(Functions.Sin(9 * x) * Functions.Sin(9 * y) > 0.8);
        var surface = ResponseSurface.Fit(wavy, new() { Kind = SurfaceKind.Kriging, ValidationPoints = 200 });
        Assert.InRange(surface.Validation.RSquared, -100, 0.5);
        Assert.Contains(Codes.PoorSurface, CodesOf(surface.Problem.Solve(new MonteCarlo { Samples = 1000 })));
    }

    [Fact]
    public void A_few_runs_without_a_value_are_left_out_and_reported()
    {
        Variable x = Standard("x");
        var settings = new SurfaceSettings { Kind = SurfaceKind.Kriging, ValidationPoints = 50 };
        var surface = ResponseSurface.Fit(Problem.FailsWhen(Functions.Sqrt(x + 2.5) > 2), settings);
        Assert.Matches("no value in [12] of the surface's 40 runs", surface.Problem.Solve(new Form()).ToString());
    }

    [Theory]
    [InlineData("{kind: kriging, adaptive: true}", "it is for the kind ccd")]
    [InlineData("{runs: 50}", "it is for the kinds kriging and chaos")]
    [InlineData("krigging", "kriging")]
    public void Keys_of_another_kind_are_refused(string surrogate, string words) => Refused(
        words,
        "run",
        Write("study.yaml", Ishigami + $"failure: y > 10\nanalyses: [{{method: form, surrogate: {surrogate}}}]"));

    [Fact]
    public void A_table_by_hand_holds_the_points_of_Kriging()
    {
        string study = Write("study.yaml", """
            variables: {x: {distribution: normal, mean: 10, sd: 1}}
            programs: {solver: {table: runs.csv, inputs: [x], outputs: [y]}}
            failure: y > 144
            analyses: [{method: form, surrogate: {kind: kriging, runs: 12}}]
            """);
        Assert.Contains("22 points", CommandTests.Run("export", study).Output);
        IEnumerable<double> points = File.ReadAllLines(PathOf("runs.csv"))[1..].Select(row => Number(row[..^1]));
        Write("runs.csv", "x,y\n" + string.Concat(points.Select(x => $"{x.ShowExactly()},{(x * x).ShowExactly()}\n")));
        Near(2, RunJson("run", study).At("analyses.0.beta"), 1e-4);
    }
}
