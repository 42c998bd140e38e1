using SimEngine.Kernels.Graph;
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
        WasCutShort = margins.Length > plan.MostEvaluations;
        for (int step = 0; step < ChainLength && !WasCutShort; step++)
        {
            Move(step, step, sigma: 1, double.PositiveInfinity);
        }

        double reached = 1;
        for (int level = 0; level < MostLevels && !WasCutShort && !cancellation.IsCancellationRequested; level++)
        {
            int[] failed = Samples(g => !failure.IsSafe(g));
            double threshold = Threshold();
            if (failed.Length >= chains || !failure.IsSafe(threshold))
            {
                (Probability, Undefined) = (reached * failed.Length / margins.Length,
                    reached * margins.Count(double.IsNegativeInfinity) / margins.Length);
                Failures = [.. Spaced(failed, Math.Min(failed.Length, plan.KeptFailures)).Select(PointOf)];
                return;
            }

            int[] kept = Samples(g => g <= threshold);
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

    private static int[] Spaced(int[] samples, int count) =>
        [.. Enumerable.Range(0, count).Select(i => samples[(long)i * samples.Length / count])];

    private int[] Samples(Func<double, bool> holds) =>
        [.. Enumerable.Range(0, margins.Length).Where(i => holds(margins[i]))];

    // The tenth's margin; on a plateau that holds the worst samples too, the next lower one. NaN if there is none.
    private double Threshold()
    {
        double[] sorted = [.. margins];
        Array.Sort(sorted);
        return sorted[chains - 1] < sorted[^1]
            ? sorted[chains - 1]
            : sorted.LastOrDefault(g => g < sorted[^1], double.NaN);
    }

    private void Regrow(int[] seeds, double threshold)
    {
        foreach (double[] column in points.Append(margins))
        {
            Array.ConvertAll(seeds, seed => column[seed]).CopyTo(column, 0);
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
                Span<double> proposal = workspace.Input(active[j]), present = points[j].AsSpan(source, count);
                for (int i = 0; i < present.Length; i++)
                {
                    proposal[i] = (rho * present[i]) + (sigma * proposal[i]);
                }
            }

            workspace.Evaluate(count);
            accepted += Accept(source, target, count, threshold);
        }

        Evaluations += chains;
        return accepted;
    }

    // An undefined sample is not safe, so it ranks below every other.
    private int Accept(int source, int target, int count, double threshold)
    {
        ReadOnlySpan<double> proposed = workspace.Output(0)[..count];
        for (int j = 0; j < active.Length; j++)
        {
            ReadOnlySpan<double> proposal = workspace.Input(active[j]);
            double[] column = points[j];
            for (int i = 0; i < count; i++)
            {
                column[target + i] = proposed[i] > threshold ? column[source + i] : proposal[i];
            }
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
