using System.Numerics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>
/// Simulation on points that are spread more evenly than chance. The interval comes from independent replicates.
/// </summary>
public abstract class StratifiedSampling : IMethod<SimulationResult>
{
    // With fewer of the rarer outcome, the replicates' counts are too coarse for a t interval.
    private const int FewestOutcomes = 100;

    private protected StratifiedSampling()
    {
    }

    /// <summary>
    /// The samples in all the replicates together, rounded up to fill them. The default depends on the model's cost.
    /// </summary>
    public long? Samples
    {
        get;
        init => field = value is { } samples
            ? Require.Between(samples, 10, 10_000_000_000, "The number of samples")
            : null;
    }

    /// <summary>The number of independent point sets. The default is 32.</summary>
    public int Replicates
    {
        get;
        init => field = (int)Require.Between(value, 5, 10_000, "The number of replicates");
    } = 32;

    SimulationResult IMethod<SimulationResult>.Solve(Problem problem, RunOptions options)
    {
        LimitState shape = problem.NewLimitState();
        long samples = Samples ?? (shape.IsFormula ? 1 << 20 : shape.MayBeCostly ? 1 << 12 : 1 << 16);
        uint points = PointsInReplicate((uint)((samples + Replicates - 1) / Replicates));
        var runner = new BatchRunner(shape.Tape, shape.Dimension, options);
        Counts[] runs = Array.ConvertAll(
            runner.Sum(
                Replicates, ((points - 1) / runner.BlockSize) + 1, Block, done => options.Progress?.Report(done)),
            sums => new Counts((long)sums[0], (long)sums[1], (long)sums[2]));
        if (options.Cancellation.IsCancellationRequested)
        {
            return SimulationResult.Unanswered(
                runs.Sum(run => run.Samples),
                Codes.Interrupted,
                "The run was interrupted, and part of a point set is no sample.");
        }

        // The binomial interval is the fallback: stratifying can only narrow it.
        var plain = new MonteCarloResult(problem, runner.Device, runs.Aggregate((a, b) => a + b));
        bool rareIsSafe = plain.FailureProbability > 0.5;
        Moments rare = Moments.Of([.. runs.Select(run => (double)(rareIsSafe ? run.Safe : run.NotSafe))]);
        double error = Math.Sqrt((rare.Sum2 + 1) / (Replicates - 1) / Replicates);
        return rare.Mean * Replicates < FewestOutcomes
            ? plain
            : SimulationResult.From(
                rare.Mean / points, error / points, Replicates - 1, rareIsSafe, plain.Samples, plain.Caveats);

        double[] Block(int replicate, long block, Workspace workspace)
        {
            Func<uint, double>[] coordinates = [.. shape.Active.Select((_, j) => Coordinate(
                j, points, Philox.Generate(new((uint)j, (uint)replicate, (uint)Streams.Scrambling, 0), options.Seed)))];
            Counts counts = default;
            long end = Math.Min(points, (block + 1) * runner.BlockSize);
            for (long first = block * runner.BlockSize; first < end; first += Tile.Size)
            {
                int count = (int)Math.Min(Tile.Size, end - first);
                Place(coordinates, shape.Active, first, count, workspace);
                workspace.Evaluate(count);
                counts += Counts.Of(workspace.Output(0)[..count], problem.Failure.Threshold);
            }

            return [counts.Samples, counts.Failures, counts.Undefined];
        }
    }

    private protected abstract uint PointsInReplicate(uint wanted);

    private protected abstract Func<uint, double> Coordinate(int dimension, uint points, Words key);

    private static void Place(
        Func<uint, double>[] coordinates, int[] inputs, long first, int count, Workspace workspace)
    {
        for (int j = 0; j < coordinates.Length; j++)
        {
            Span<double> column = workspace.Input(inputs[j]);
            for (int i = 0; i < count; i++)
            {
                column[i] = StandardNormal.Quantile(coordinates[j]((uint)(first + i)));
            }
        }
    }
}

/// <summary>
/// Latin hypercube sampling: each standard normal input falls once in each of many equally likely strata.
/// </summary>
public sealed class LatinHypercube : StratifiedSampling
{
    private protected override uint PointsInReplicate(uint wanted) => wanted;

    private protected override Func<uint, double> Coordinate(int dimension, uint points, Words key) =>
        EvenPoints.Latin(points, key);
}

/// <summary>
/// Scrambled Sobol points, a power of two in each replicate. They gain most with few inputs and common failures.
/// </summary>
public sealed class SobolSampling : StratifiedSampling
{
    private protected override uint PointsInReplicate(uint wanted) => BitOperations.RoundUpToPowerOf2(wanted);

    private protected override Func<uint, double> Coordinate(int dimension, uint points, Words key) =>
        EvenPoints.Sobol(dimension, key);
}
