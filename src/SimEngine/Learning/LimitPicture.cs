using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine.Learning;

/// <summary>A place in the plane of a <see cref="LimitPicture"/>.</summary>
internal readonly record struct Spot(double X, double Y);

/// <summary>
/// The runs and the learned limit state, in the plane of the two inputs that stray farthest in failure. With more
/// inputs the limit state is a slice through the likeliest failure. With one, the vertical axis is the margin.
/// </summary>
internal sealed class LimitPicture
{
    private const int Steps = 100;

    private readonly Forecast forecast;
    private readonly int[] shown;
    private readonly double[] through;

    public LimitPicture(Assessment assessment, IReadOnlyList<Run> runs)
    {
        forecast = assessment.Forecast;
        CostlyModel model = forecast.Model;
        double[][] rare = [.. assessment.Predicted.DefaultIfEmpty(new double[model.Dimension]).Take(1000)];
        double[][] features = model.FeaturesAt(rare);
        IEnumerable<int> inputs = Enumerable.Range(0, model.Features.Length);
        shown = [.. inputs.OrderByDescending(j => features.Sum(x => x[j] * x[j])).Take(2).Order()];
        through = rare.MinBy(Vectors.Length)!;
        (Names, IsSlice) = (Array.ConvertAll(shown, j => model.Cut.Names[j]), model.Dimension > 2);

        (Run Run, double Margin)[] good = [.. forecast.Runs.Zip(assessment.Evidence.Margins)];
        Safe = [.. good.Where(one => one.Margin > 0).Select(one => SpotOf(one.Run.Inputs, one.Margin))];
        Failed = [.. good.Where(one => !(one.Margin > 0)).Select(one => SpotOf(one.Run.Inputs, one.Margin))];
        Crashed = [.. runs.Where(run => run.HasCrashed).Select(run => SpotOf(run.Inputs, margin: 0))];
        Limit = shown.Length == 2 && model.Dimension > 1 ? Slice(reach: Math.Max(4, Vectors.Length(through) + 1)) : [];
    }

    /// <summary>Those of the one or two inputs.</summary>
    public string[] Names { get; }

    /// <summary>Whether the limit state is a slice, so that runs may lie on the wrong side of it.</summary>
    public bool IsSlice { get; }

    public Spot[] Safe { get; }

    public Spot[] Failed { get; }

    public Spot[] Crashed { get; }

    /// <summary>The pieces of the limit state.</summary>
    public Spot[][] Limit { get; }

    private Spot SpotOf(double[] inputs, double margin) =>
        new(inputs[shown[0]], shown.Length == 2 ? inputs[shown[1]] : margin);

    private Spot[][] Slice(double reach)
    {
        CostlyModel model = forecast.Model;
        double[][] features = model.FeaturesAt(model.Pilot);
        int across = Driver(shown[0], other: -1), up = Driver(shown[1], other: across);
        double[] steps = Generate.LinearSpaced(Steps + 1, -reach, reach);
        Outlook[] grid = forecast.At([.. steps.SelectMany(y => steps.Select(x => At(x, y)))]);
        double[][] margins = [.. grid.Select(at => at.Margin).Chunk(steps.Length)];
        return [.. new Contours(steps, steps, margins, level: 0).Lines()
            .Select(line => model.InputsAt([.. line.Select(point => At(point.X, point.Y))]))
            .Select(line => Array.ConvertAll(line, inputs => SpotOf(inputs, margin: 0)))];

        // The coordinate of standard space that moves an input most.
        int Driver(int input, int other) => Enumerable.Range(0, model.Dimension).Where(j => j != other)
            .MaxBy(j => Math.Abs(model.Pilot.Select(u => u[j]).Covariance(features.Select(x => x[input]))));

        double[] At(double x, double y)
        {
            double[] point = [.. through];
            (point[across], point[up]) = (x, y);
            return point;
        }
    }
}
