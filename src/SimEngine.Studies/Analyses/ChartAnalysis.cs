using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Studies.Analyses;

/// <summary>A sweep for each value of a second name, and the contours of equal reliability: a design chart.</summary>
/// <param name="first">What each sweep varies. Its values rise.</param>
/// <param name="second">What differs between the sweeps. Its values rise.</param>
/// <param name="sweepAt">The sweep at a value of the second.</param>
/// <param name="levels">The reliabilities of the contours.</param>
internal sealed class ChartAnalysis(Varied first, Varied second, Func<double, Analysis> sweepAt, double[] levels)
    : Analysis(new("sweep", "Sweep"))
{
    // Over a greater step in the index, a straight line between two points of the grid is only a guess.
    private const double WidestStep = 1;

    protected override AnalysisResult Run(RunContext context)
    {
        SweepPoint[] rows = AttemptEach(context, second.Values, sweepAt);
        double[][] indices = Array.ConvertAll(rows, Indices);
        Contours[] contours = Array.ConvertAll(
            levels, level => new Contours(first.Values, second.Values, indices, StandardNormal.Quantile(level)));
        IEnumerable<Caveats> ofRows =
            rows.Select(row => row.At.Caveats.At($"With {second.Name} = {row.Value.Show(10)}"));
        return new ChartResult(first, second, rows, [.. levels.Zip(contours, Traced)])
        {
            Caveats = Caveats.Join(ofRows).And(Judge(indices, contours)),
        };
    }

    private static Contour Traced(double level, Contours contours) =>
        new(level, [.. contours.Lines().Select(line => line.Select(point => new[] { point.X, point.Y }).ToArray())]);

    private static Caveats Judge(double[][] indices, Contours[] contours)
    {
        int missing = indices.Sum(row => row.Count(double.IsNaN));
        double step = contours.Max(contour => contour.WidestStep);
        return Caveats.None
            .WarnIf(
                missing > 0,
                Codes.RoughEstimate,
                $"The contours stop short of the points of the grid that have no sound index: {missing} of them.")
            .WarnIf(
                step > WidestStep,
                Codes.RoughEstimate,
                $"A contour is interpolated between indices that differ by {step.Show(2)}, so it is rough. Give more "
                + "values.");
    }

    private double[] Indices(SweepPoint row) =>
    [
        .. first.Values
            .Select((_, column) => ChartResult.PointOf(row, column))
            .Select(point => point is { IsSound: true, Result.ReliabilityIndex: { } index } ? index : double.NaN),
    ];
}
