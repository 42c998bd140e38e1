using System.Text.Json.Nodes;
using SimEngine.Methods;

namespace SimEngine.Tests.Studies;

/// <summary>Sweeps of two names, and their contours.</summary>
public sealed class ChartTests : Scratch
{
    // The index is (mean of R - mean of S) / 5, so the contour of an index b is the line R = S + 5b.
    private const string Model = """
        variables:
          R: {distribution: normal, mean: 110, sd: 3}
          S: {distribution: normal, mean: 100, sd: 4}
        failure: R < S
        analyses:
          - {method: sweep, vary: R, using: form,
        """;

    [Fact]
    public void The_contours_of_a_linear_problem_are_its_closed_form()
    {
        string study = Study("from: 100, to: 124, step: 4, across: {vary: S, values: [104, 96, 100]}, contours: 97.5%");
        JsonNode chart = RunJson("run", study, "--output", PathOf("out"))["analyses"]![0]!;
        JsonArray line = Assert.Single(chart["contours"]![0]!["lines"]!.AsArray())!.AsArray();
        Assert.All(line, point => Near(5 * 1.959963985, point!.At("0") - point!.At("1"), 1e-7));
        Assert.Equal([96, 104], new[] { line[0]!.At("1"), line[^1]!.At("1") }.Order());
        Near((124 - 96) / 5.0, chart.At("rows.0.points.6.beta"), 1e-9);
        Assert.Empty(chart["warnings"]!.AsArray());

        string[] rows = File.ReadAllLines(PathOf("out/sweep-1.csv"));
        Assert.Equal((1 + (7 * 3), "S,R,reliability"), (rows.Length, rows[0][..15]));
        Assert.StartsWith("100,100,0.5,", rows[1 + 7]);
        Assert.Contains("Where the reliability is 97.5%.", File.ReadAllText(PathOf("out/report.html")));
    }

    [Fact]
    public void A_coarse_grid_says_so()
    {
        JsonNode result = RunJson("run", Study("values: [100, 120], across: {vary: S, values: [99, 100]}"));
        Assert.Contains("differ by 4", $"{result["analyses"]![0]!["warnings"]}");
    }

    [Theory]
    [InlineData("values: [1, 2], contours: 90%", "needs a second name")]
    [InlineData("values: [1, 2], across: {vary: R, values: [1, 2]}", "already varies 'R'")]
    [InlineData("values: [1, 2], across: {vary: T, values: [1, 2]}", "'T' is not a constant")]
    [InlineData("values: [1, 1], across: {vary: S, values: [1, 2]}", "at least two values of 'R'")]
    [InlineData("from: 1, to: 200, step: 1, across: {vary: S, from: 1, to: 51, step: 1}", "10,200 points")]
    public void Mistakes_are_explained(string keys, string cause) => Refused(cause, "run", Study(keys));

    [Fact]
    public void A_circle_is_one_closed_line_and_a_gap_opens_it()
    {
        double[] grid = [.. Enumerable.Range(-10, 21).Select(i => i / 5.0)];
        double[][] radii = [.. grid.Select(y => grid.Select(x => double.Hypot(x, y)).ToArray())];
        (double X, double Y)[] circle = Assert.Single(new Contours(grid, grid, radii, 1.3).Lines());
        Assert.Equal(circle[0], circle[^1]);

        // Along a step h, a straight line misses the radius r by at most h² / 8r, with r down to 1.1.
        Assert.All(circle, point => Near(1.3, double.Hypot(point.X, point.Y), 0.04 / 8.8));

        radii[10][16] = double.NaN;
        (double X, double Y)[] arc = Assert.Single(new Contours(grid, grid, radii, 1.3).Lines());
        Assert.NotEqual(arc[0], arc[^1]);
    }

    // xy = c is two hyperbolas, each within one quadrant.
    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void At_a_saddle_the_lines_keep_to_their_sides(double level)
    {
        var lines = new Contours([-1, 1], [-1, 1], [[1, -1], [-1, 1]], level).Lines();
        Assert.Equal(2, lines.Count);
        Assert.All(lines, line => Assert.Single(line.Select(point => (point.X > 0, point.Y > 0)).Distinct()));
    }

    private string Study(string keys) => Write("study.yaml", $"{Model} {keys}}}");
}
