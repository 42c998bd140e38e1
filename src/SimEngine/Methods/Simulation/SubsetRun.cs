using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;

namespace SimEngine.Methods;

/// <summary>What a <see cref="SubsetRun"/> is to do.</summary>
/// <param name="Failure">The condition to reach.</param>
/// <param name="Shape">Its margin.</param>
/// <param name="Chains">The Markov chains of each level.</param>
internal sealed record SubsetPlan(Condition Failure, LimitState Shape, int Chains)
{
    public long MostEvaluations { get; init; } = long.MaxValue;

    /// <summary>The run gives up on a failure that is rarer than this.</summary>
    public double LeastProbability { get; init; }

    public int KeptFailures { get; init; } = 200;
}

/// <summary>
/// One run of subset simulation (Au and Beck), with the adaptive conditional sampling of Papaioannou and others.
/// </summary>
/// <remarks>
/// Each level keeps the tenth of its samples with the lowest margins, and grows a Markov chain from each. The proposal
/// ρu + σξ with ρ² + σ² = 1 leaves the normal distribution as it is, so it is accepted whenever its margin is low
/// enough. All chains step together, a tile at a time.
/// </remarks>
internal sealed class SubsetRun
{
    public const int ChainLength = 10;

    private const int MostLevels = 40;
    private const double BestAcceptance = 0.44;

    private readonly Workspace workspace;
    private readonly NormalStream stream;
    private readonly int[] active;
    private readonly int chains, dimension;

    // By coordinate, then sample. Step s of chain c is sample s × chains + c.
    private readonly double[][] points;
    private readonly double[] margins;

    // Room for the work on each level.
    private readonly double[] shuffled;
    private readonly int[] listed;
    private long next;
    private double spread = 0.6;

    public SubsetRun(
        SubsetPlan plan, Workspace workspace, NormalStream stream, long replicate, CancellationToken cancellation)
    {
        Condition failure = plan.Failure;
        (active, dimension, chains) = (plan.Shape.Active, plan.Shape.Dimension, plan.Chains);
        (this.workspace, this.stream) = (workspace, stream);
        (next, margins) = (replicate << 40, new double[chains * ChainLength]);
        points = Array.ConvertAll(active, _ => new double[margins.Length]);
        (shuffled, listed) = (new double[margins.Length], new int[margins.Length]);
        WasCutShort = margins.Length > plan.MostEvaluations;
        for (int step = 0; step < ChainLength && !WasCutShort; step++)
        {
            Move(step, step, sigma: 1, double.PositiveInfinity);
        }

        double reached = 1;
        for (int level = 0; level < MostLevels && !WasCutShort && !cancellation.IsCancellationRequested; level++)
        {
            Span<int> failed = SamplesUpTo(Math.BitDecrement(failure.Threshold));
            double threshold = Threshold();
            if (failed.Length >= chains || !failure.IsSafe(threshold))
            {
                (Probability, Undefined) = (reached * failed.Length / margins.Length,
                    reached * margins.Count(double.IsNegativeInfinity) / margins.Length);
                Failures = [.. Spaced(failed, Math.Min(failed.Length, plan.KeptFailures)).Select(PointOf)];
                return;
            }

            Span<int> kept = SamplesUpTo(threshold);
            reached *= (double)kept.Length / margins.Length;
            Levels.Add((threshold, reached));
            if (reached < plan.LeastProbability)
            {
                return;
            }

            WasCutShort = margins.Length - chains > plan.MostEvaluations - Evaluations;
            if (!WasCutShort)
            {
                Regrow(Spaced(kept, chains), threshold);
            }
        }
    }

    /// <summary>Zero if the run stalled.</summary>
    public double Probability { get; }

    /// <summary>The part of the probability that is of undefined samples.</summary>
    public double Undefined { get; }

    public long Evaluations { get; private set; }

    /// <summary>Whether it stopped because its evaluations were spent.</summary>
    public bool WasCutShort { get; }

    /// <summary>The margin of each level before the last, and the probability of one as low.</summary>
    public List<(double Threshold, double Probability)> Levels { get; } = [];

    /// <summary>Some of the last level's failed points.</summary>
    public double[][] Failures { get; } = [];

    private static int[] Spaced(Span<int> samples, int count)
    {
        int[] chosen = new int[count];
        for (int i = 0; i < count; i++)
        {
            chosen[i] = samples[(int)((long)i * samples.Length / count)];
        }

        return chosen;
    }

    [MethodImpl(Compilation.HotLoop)]
    private Span<int> SamplesUpTo(double margin)
    {
        int count = 0;
        for (int i = 0; i < margins.Length; i++)
        {
            listed[count] = i;
            count += margins[i] <= margin ? 1 : 0;
        }

        return listed.AsSpan(0, count);
    }

    // The tenth's margin; on a plateau that holds the worst samples too, the next lower one. NaN if there is none.
    private double Threshold()
    {
        margins.CopyTo(shuffled, 0);
        double tenth = ArrayStatistics.OrderStatisticInplace(shuffled, chains);
        return Array.Exists(margins, margin => margin > tenth)
            ? tenth
            : margins.Where(margin => margin < tenth).DefaultIfEmpty(double.NaN).Max();
    }

    private void Regrow(int[] seeds, double threshold)
    {
        foreach (double[] column in points.Append(margins))
        {
            for (int chain = 0; chain < chains; chain++)
            {
                shuffled[chain] = column[seeds[chain]];
            }

            Array.Copy(shuffled, column, chains);
        }

        for (int step = 1; step < ChainLength; step++)
        {
            double accepted = (double)Move(step - 1, step, spread, threshold) / chains;
            spread = Math.Min(1, spread * Math.Exp((accepted - BestAcceptance) / Math.Sqrt(step)));
        }
    }

    private int Move(int from, int to, double sigma, double threshold)
    {
        double rho = Math.Sqrt(1 - (sigma * sigma));
        int accepted = 0;
        for (int first = 0; first < chains; first += Tile.Size, next += Tile.Size)
        {
            int count = Math.Min(Tile.Size, chains - first), source = (from * chains) + first,
                target = (to * chains) + first;
            workspace.Draw(stream, next);
            for (int j = 0; j < active.Length; j++)
            {
                Propose(points[j].AsSpan(source, count), rho, sigma, workspace.Input(active[j]));
            }

            workspace.Evaluate(count);
            accepted += Accept(source, target, count, threshold);
        }

        Evaluations += chains;
        return accepted;
    }

    [MethodImpl(Compilation.HotLoop)]
    private static void Propose(ReadOnlySpan<double> present, double rho, double sigma, Span<double> noise)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= present.Length; i += Vector<double>.Count)
        {
            ((rho * Vector.Create(present[i..])) + (sigma * Vector.Create<double>(noise[i..]))).CopyTo(noise[i..]);
        }

        for (; i < present.Length; i++)
        {
            noise[i] = (rho * present[i]) + (sigma * noise[i]);
        }
    }

    // Each new state is the proposed one, unless that one's margin is above the threshold.
    [MethodImpl(Compilation.HotLoop)]
    private static void Choose(
        ReadOnlySpan<double> margins, double threshold, ReadOnlySpan<double> proposed, ReadOnlySpan<double> present,
        Span<double> next)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= margins.Length; i += Vector<double>.Count)
        {
            Vector<long> stays = Vector.GreaterThan(Vector.Create(margins[i..]), new Vector<double>(threshold));
            Vector.ConditionalSelect(stays, Vector.Create(present[i..]), Vector.Create(proposed[i..]))
                .CopyTo(next[i..]);
        }

        for (; i < margins.Length; i++)
        {
            next[i] = margins[i] > threshold ? present[i] : proposed[i];
        }
    }

    // An undefined sample is not safe, so it ranks below every other.
    [MethodImpl(Compilation.HotLoop)]
    private int Accept(int source, int target, int count, double threshold)
    {
        ReadOnlySpan<double> proposed = workspace.Output(0)[..count];
        for (int j = 0; j < active.Length; j++)
        {
            Choose(proposed, threshold, workspace.Input(active[j]), points[j].AsSpan(source), points[j].AsSpan(target));
        }

        int accepted = 0;
        for (int i = 0; i < count; i++)
        {
            margins[target + i] = proposed[i] > threshold ? margins[source + i]
                : double.IsNaN(proposed[i]) ? double.NegativeInfinity
                : proposed[i];
            accepted += proposed[i] > threshold ? 0 : 1;
        }

        return accepted;
    }

    private double[] PointOf(int sample)
    {
        double[] point = new double[dimension];
        for (int j = 0; j < active.Length; j++)
        {
            point[active[j]] = points[j][sample];
        }

        return point;
    }
}
