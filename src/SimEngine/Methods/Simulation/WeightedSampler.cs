using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>
/// Sums over weighted samples. x is a sample's weight if it has the rare outcome, and y the same for a control.
/// </summary>
internal sealed record WeightedSums(
    long Samples, double X, double XX, double Undefined, double Y, double YY, double XY)
{
    public static WeightedSums None { get; } = new(0, 0, 0, 0, 0, 0, 0);

    /// <summary>The largest x or y.</summary>
    public double Largest { get; init; }

    public double Mean => X / Samples;

    public double Variance => Math.Max(0, (XX / Samples) - (Mean * Mean));

    public double Error => Math.Sqrt(Variance / Samples);

    /// <summary>The number of equal weights that would be as informative as the hits.</summary>
    public double EffectiveHits => X * X / XX;

    /// <summary>The part of the failure probability that is of undefined samples.</summary>
    public double UndefinedShare(bool rareIsSafe) =>
        Undefined > 0 ? Undefined / Math.Max(Undefined, rareIsSafe ? Samples - X : X) : 0;

    public static WeightedSums Of(double[] s) => new((long)s[0], s[1], s[2], s[3], s[4], s[5], s[6]) { Largest = s[7] };

    public static double[] Add(double[] a, double[] b) => [.. Vectors.Add(a[..^1], 1, b), Math.Max(a[^1], b[^1])];

    public WeightedSums Plus(WeightedSums other) => Of(Add(Terms(), other.Terms()));

    private double[] Terms() => [Samples, X, XX, Undefined, Y, YY, XY, Largest];
}

/// <summary>
/// Draws from a <see cref="Mixture"/>, and evaluates a problem, and perhaps a control, on the compiled path.
/// </summary>
internal sealed class WeightedSampler
{
    private readonly Problem problem;
    private readonly Mixture mixture;
    private readonly NormalStream stream;
    private readonly BatchRunner runner;
    private readonly bool rareIsSafe, hasControl;
    private readonly int dimension;

    public WeightedSampler(
        Problem problem, Condition? control, Mixture mixture, bool rareIsSafe, Streams stream, RunOptions options)
    {
        (this.problem, this.mixture, this.rareIsSafe, this.stream) =
            (problem, mixture, rareIsSafe, stream.Of(options.Seed));
        (dimension, hasControl) = (problem.Inputs.Random.Count, control is not null);
        Tape margins = problem.Inputs.InStandardSpace(problem.Failure.Margin, (control ?? problem.Failure).Margin);

        // Every input is an output too, so that all are drawn. One more picks the centre.
        var drawn = Enumerable.Range(0, dimension + 1).Select(Node.Input);
        var tape = new Tape(margins.Outputs.Select(output => margins[output]).Concat(drawn));
        runner = new BatchRunner(tape, dimension + 1, options);
    }

    /// <summary>The sums of some consecutive samples; fewer if cancelled.</summary>
    public WeightedSums Run(long first, long samples, Action<long> progress)
    {
        int size = runner.BlockSize;
        return runner.Sum(
            1,
            (samples + size - 1) / size,
            (_, job, workspace) => Block(first + (job * size), (int)Math.Min(size, samples - (job * size)), workspace),
            done => progress((long)(done * samples)),
            WeightedSums.Add) is [var sums] ? WeightedSums.Of(sums) : WeightedSums.None;
    }

    private double[] Block(long first, int samples, Workspace workspace)
    {
        double[] point = new double[dimension];
        double x = 0, xx = 0, undefined = 0, y = 0, yy = 0, xy = 0, largest = 0;
        for (int done = 0; done < samples; done += Tile.Size)
        {
            int count = Math.Min(Tile.Size, samples - done);
            Place(workspace, first + done, count, point);
            workspace.Evaluate(count);
            for (int i = 0; i < count; i++)
            {
                double margin = workspace.Output(0)[i];
                bool rare = problem.Failure.IsSafe(margin) == rareIsSafe,
                    controlRare = hasControl && problem.Failure.IsSafe(workspace.Output(1)[i]) == rareIsSafe;
                if (!rare && !controlRare && !double.IsNaN(margin))
                {
                    continue;
                }

                Read(workspace, i, point);
                double weight = mixture.Weight(point), a = rare ? weight : 0, b = controlRare ? weight : 0;
                (x, xx, y, yy, xy) = (x + a, xx + (a * a), y + b, yy + (b * b), xy + (a * b));
                largest = Math.Max(largest, Math.Max(a, b));
                undefined += double.IsNaN(margin) ? weight : 0;
            }
        }

        return [samples, x, xx, undefined, y, yy, xy, largest];
    }

    private void Place(Workspace workspace, long first, int count, double[] point)
    {
        workspace.Draw(stream, first);
        for (int i = 0; i < count; i++)
        {
            Read(workspace, i, point);
            mixture.Place(point, pick: workspace.Input(dimension)[i]);
            for (int j = 0; j < dimension; j++)
            {
                workspace.Input(j)[i] = point[j];
            }
        }
    }

    private static void Read(Workspace workspace, int sample, double[] point)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = workspace.Input(j)[sample];
        }
    }
}
