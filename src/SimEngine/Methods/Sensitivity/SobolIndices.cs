using MathNet.Numerics.Distributions;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>A share of a variance, with its 95% interval.</summary>
/// <param name="Value">The estimate. Sampling error can take it a little outside 0 to 1.</param>
/// <param name="ConfidenceInterval">Its interval.</param>
public readonly record struct SobolIndex(double Value, Interval ConfidenceInterval);

/// <summary>How much of a quantity's variance is due to each of its inputs.</summary>
public sealed class SobolIndices
{
    private const int Groups = 50;

    internal SobolIndices(
        IReadOnlyDictionary<Variable, SobolIndex> firstOrder,
        IReadOnlyDictionary<Variable, SobolIndex> total,
        double variance,
        long evaluations) => (FirstOrder, Total, Variance, Evaluations) = (firstOrder, total, variance, evaluations);

    /// <summary>
    /// The share that knowing an input explains, Var(E[y | x]) / Var(y). It includes what the input tells of others
    /// that it is correlated with.
    /// </summary>
    public IReadOnlyDictionary<Variable, SobolIndex> FirstOrder { get; }

    /// <summary>
    /// The share that is left when all the other inputs are known. It includes the input's interactions, but not what
    /// correlated inputs tell of it, so with those it can be below the first-order index.
    /// </summary>
    public IReadOnlyDictionary<Variable, SobolIndex> Total { get; }

    /// <summary>
    /// Shapley effects, which divide what inputs cause together evenly among them, and add up to one. They are given
    /// only if some inputs depend on each other.
    /// </summary>
    public IReadOnlyDictionary<Variable, SobolIndex> Shapley { get; internal init; } =
        new Dictionary<Variable, SobolIndex>();

    /// <summary>The quantity's variance.</summary>
    public double Variance { get; }

    /// <summary>The number of points at which the model was evaluated.</summary>
    public long Evaluations { get; }

    /// <summary>What evaluated them.</summary>
    public Device Device { get; internal init; } = Device.Cpu;

    /// <summary>Estimates the indices of a quantity, with the variables and correlations of a problem.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="quantity">The quantity. The default is the margin of the failure condition.</param>
    /// <param name="samples">The base samples. Each costs one evaluation for each input, and one or two more.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="AnalysisException">The quantity has no variance.</exception>
    public static SobolIndices Estimate(
        Problem problem, Expression? quantity = null, long? samples = null, RunOptions? options = null) =>
        Estimate(problem.Inputs, quantity ?? MarginOf(problem), samples, options ?? new RunOptions());

    internal static SobolIndices Estimate(JointDistribution all, Expression quantity, long? samples, RunOptions options)
    {
        JointDistribution inputs = all.Marginal([.. Expression.VariablesOf(quantity)]);
        Tape model = inputs.InStandardSpace(quantity);
        long wanted = Require.Between(
            samples ?? (model.MayBeCostly ? 500 : model.HasCalls ? 20_000 : 1_000_000),
            100,
            100_000_000_000,
            "The number of samples");
        long each = (wanted + Groups - 1) / Groups;

        // Taking out a typical value keeps the products from cancelling.
        double typical = new Interpreter(model).Evaluate([new double[inputs.Random.Count]])[0][0];
        typical = double.IsFinite(typical) ? typical : 0;
        return inputs.AreDependent
            ? OfDependent(inputs, new DependentShares(inputs, quantity), each, typical, options)
            : OfIndependent(inputs, model, each, typical, options);
    }

    internal static Expression MarginOf(Problem problem) => problem.Modes.Count == 0
        ? problem.Failure.Margin
        : throw new InputException("A system has no one margin to take Sobol indices of; name the quantity.");

    private static SobolIndices OfIndependent(
        JointDistribution inputs, Tape model, long each, double typical, RunOptions options)
    {
        // B is the second half of the inputs.
        int n = inputs.Random.Count;
        var runner = new BatchRunner(
            new Tape([model[model.Outputs[0]], .. Enumerable.Range(0, 2 * n).Select(Node.Input)]), 2 * n, options);
        NormalStream stream = Streams.Sensitivity.Of(options.Seed);
        int size = runner.BlockSize;
        double[][] groups = Means(runner, each, size, options, (group, done, count, workspace) =>
            IndependentShares.Sums(workspace, stream, (group * each) + done, count, n, typical));

        // Each group's share of the variance about the overall mean.
        double mean = groups.Average(sums => sums[2 * n]);
        double[] variances =
            Array.ConvertAll(groups, sums => sums[(2 * n) + 1] - (2 * mean * sums[2 * n]) + (mean * mean));
        var shares = new Ratios(inputs, groups, variances);
        return new(shares.From(0), shares.From(n), shares.Variance, 1 + (Groups * each * (n + 2)))
        {
            Device = runner.Device,
        };
    }

    private static SobolIndices OfDependent(
        JointDistribution inputs, DependentShares chains, long ofGroup, double typical, RunOptions options)
    {
        int n = inputs.Random.Count;
        long each = (ofGroup + n - 1) / n, blocks = (each + Tile.Size - 1) / Tile.Size;
        var runner = new BatchRunner(chains.Tape, chains.Inputs, options);
        NormalStream stream = Streams.Sensitivity.Of(options.Seed);
        double[][] groups = Means(runner, each, Tile.Size, options, (group, done, count, workspace) =>
            chains.Sums(workspace, stream, n * ((group * blocks * Tile.Size) + done), count, typical));
        var shares = new Ratios(inputs, groups, Array.ConvertAll(groups, sums => sums[^1]));
        return new(shares.From(0), shares.From(n), shares.Variance, 1 + (Groups * each * n * (n + 1)))
        {
            Shapley = shares.From(2 * n),
            Device = runner.Device,
        };
    }

    // For each group, the means of the sums that a job gives for (group, samples done, samples to do).
    private static double[][] Means(
        BatchRunner runner, long each, int size, RunOptions options, Func<int, long, int, Workspace, double[]> job)
    {
        double[][] groups = runner.Sum(
            Groups,
            (each + size - 1) / size,
            (group, block, space) => job(group, block * size, (int)Math.Min(size, each - (block * size)), space),
            done => options.Progress?.Report(done));
        return options.Cancellation.IsCancellationRequested
            ? throw new AnalysisException("The run was interrupted.")
            : Array.ConvertAll(groups, sums => Vectors.Scale(1.0 / each, sums));
    }

    // Ratios of two means, with the standard errors of their linearizations over the groups.
    private sealed class Ratios(JointDistribution inputs, double[][] groups, double[] variances)
    {
        public double Variance { get; } = variances.Average() is > 0 and < double.PositiveInfinity and var variance
            ? variance
            : throw new AnalysisException(
                "There are no Sobol indices: the quantity is constant, or undefined for some samples.");

        /// <summary>One for each input, from a column on.</summary>
        public Dictionary<Variable, SobolIndex> From(int column) =>
            inputs.Random.Index().ToDictionary(x => x.Item, x => Ratio(column + x.Index));

        private SobolIndex Ratio(int column)
        {
            double value = groups.Average(sums => sums[column]) / Variance;
            double squares = groups.Zip(variances, (sums, v) => Math.Pow((sums[column] - (value * v)) / Variance, 2))
                .Sum();
            double half = StudentT.InvCDF(0, 1, Groups - 1, 0.975) * Math.Sqrt(squares / (Groups - 1) / Groups);
            return new SobolIndex(value, new Interval(value - half, value + half));
        }
    }
}
