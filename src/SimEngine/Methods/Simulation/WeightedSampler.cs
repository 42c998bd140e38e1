using System.Buffers;
using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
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
    private readonly double threshold;
    private readonly Mixture mixture;
    private readonly NormalStream stream;
    private readonly BatchRunner runner;
    private readonly bool rareIsSafe, hasControl;
    private readonly int dimension;

    public WeightedSampler(
        Problem problem, Condition? control, Mixture mixture, bool rareIsSafe, Streams stream, RunOptions options)
    {
        (threshold, this.mixture, this.rareIsSafe, this.stream) =
            (problem.Failure.Threshold, mixture, rareIsSafe, stream.Of(options.Seed));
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

    [MethodImpl(Compilation.HotLoop)]
    private double[] Block(long first, int samples, Workspace workspace)
    {
        double[] points = ArrayPool<double>.Shared.Rent(dimension * Tile.Size);
        Span<int> hits = stackalloc int[Tile.Size];
        Span<double> weights = stackalloc double[Tile.Size];
        double x = 0, xx = 0, undefined = 0, y = 0, yy = 0, xy = 0, largest = 0;
        for (int done = 0; done < samples; done += Tile.Size)
        {
            int count = Math.Min(Tile.Size, samples - done);
            workspace.Draw(stream, first + done);
            mixture.Place(workspace, count);
            workspace.Evaluate(count);
            ReadOnlySpan<double> margins = workspace.Output(0), controls = workspace.Output(1);
            int found = Gather(workspace, count, hits, points);
            mixture.Weigh(points, found, weights);
            for (int hit = 0; hit < found; hit++)
            {
                double weight = weights[hit], margin = margins[hits[hit]];
                double a = IsRare(margin) ? weight : 0, b = hasControl && IsRare(controls[hits[hit]]) ? weight : 0;
                (x, xx, y, yy, xy) = (x + a, xx + (a * a), y + b, yy + (b * b), xy + (a * b));
                largest = Math.Max(largest, Math.Max(a, b));
                undefined += double.IsNaN(margin) ? weight : 0;
            }
        }

        ArrayPool<double>.Shared.Return(points);
        return [samples, x, xx, undefined, y, yy, xy, largest];
    }

    // Lists the samples that need a weight, and copies their inputs into columns.
    [MethodImpl(Compilation.HotLoop)]
    private int Gather(Workspace workspace, int count, Span<int> hits, Span<double> points)
    {
        ReadOnlySpan<double> margins = workspace.Output(0), controls = workspace.Output(1);
        int found = 0;
        for (int i = 0; i < count; i++)
        {
            hits[found] = i;
            found += IsRare(margins[i]) | (hasControl & IsRare(controls[i])) | double.IsNaN(margins[i]) ? 1 : 0;
        }

        for (int j = 0; j < dimension; j++)
        {
            Span<double> input = workspace.Input(j), column = points.Slice(j * Tile.Size, found);
            for (int hit = 0; hit < column.Length; hit++)
            {
                column[hit] = input[hits[hit]];
            }
        }

        return found;
    }

    [MethodImpl(Compilation.Inline)]
    private bool IsRare(double margin) => (margin >= threshold) == rareIsSafe;
}
