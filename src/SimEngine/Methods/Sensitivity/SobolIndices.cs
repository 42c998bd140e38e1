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

/// <summary>How much of a quantity's variance is due to each of its independent inputs.</summary>
/// <remarks>
/// Two samples A and B are drawn, and for each input a third, Cᵢ, that is A with input i from B. The first-order index
/// is E[f(B) (f(Cᵢ) - f(A))] / V (Saltelli), and the total one E[(f(Cᵢ) - f(A))²] / 2V (Jansen).
/// </remarks>
public sealed class SobolIndices
{
    private const int Groups = 50;

    internal SobolIndices(
        IReadOnlyDictionary<Variable, SobolIndex> firstOrder,
        IReadOnlyDictionary<Variable, SobolIndex> total,
        double variance,
        long evaluations) => (FirstOrder, Total, Variance, Evaluations) = (firstOrder, total, variance, evaluations);

    private SobolIndices(JointDistribution inputs, double[][] groups, long evaluations)
    {
        int n = inputs.Random.Count;
        double mean = groups.Average(sums => sums[2 * n]);

        // Each group's share of the variance about the overall mean.
        double[] variances = Array.ConvertAll(
            groups, sums => sums[(2 * n) + 1] - (2 * mean * sums[2 * n]) + (mean * mean));
        Variance = variances.Average() is > 0 and < double.PositiveInfinity and var variance
            ? variance
            : throw new AnalysisException(
                "There are no Sobol indices: the quantity is constant, or undefined for some samples.");
        FirstOrder = inputs.Random.Index().ToDictionary(x => x.Item, x => Ratio(x.Index));
        Total = inputs.Random.Index().ToDictionary(x => x.Item, x => Ratio(n + x.Index));
        Evaluations = evaluations;

        // A ratio of two means, with the standard error of its linearization over the groups.
        SobolIndex Ratio(int column)
        {
            double value = groups.Average(sums => sums[column]) / Variance;
            double squares = groups.Zip(variances, (sums, v) => Math.Pow((sums[column] - (value * v)) / Variance, 2))
                .Sum();
            double half = StudentT.InvCDF(0, 1, Groups - 1, 0.975) * Math.Sqrt(squares / (Groups - 1) / Groups);
            return new SobolIndex(value, new Interval(value - half, value + half));
        }
    }

    /// <summary>The share that each input explains alone.</summary>
    public IReadOnlyDictionary<Variable, SobolIndex> FirstOrder { get; }

    /// <summary>The share that each input has a part in, with its interactions.</summary>
    public IReadOnlyDictionary<Variable, SobolIndex> Total { get; }

    /// <summary>The quantity's variance.</summary>
    public double Variance { get; }

    /// <summary>The number of points at which the model was evaluated.</summary>
    public long Evaluations { get; }

    /// <summary>What evaluated them.</summary>
    public Device Device { get; internal init; } = Device.Cpu;

    /// <summary>Estimates the indices of a quantity, with the variables and correlations of a problem.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="quantity">The quantity. The default is the margin of the failure condition.</param>
    /// <param name="samples">The base samples. Each costs two evaluations, and one more for each input.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="AnalysisException">The quantity's inputs are correlated, or it has no variance.</exception>
    public static SobolIndices Estimate(
        Problem problem, Expression? quantity = null, long? samples = null, RunOptions? options = null) =>
        Estimate(problem.Inputs, quantity ?? MarginOf(problem), samples, options ?? new RunOptions());

    internal static SobolIndices Estimate(JointDistribution all, Expression quantity, long? samples, RunOptions options)
    {
        JointDistribution inputs = all.Marginal([.. Expression.VariablesOf(quantity)]);
        RefuseCorrelation(inputs);
        int n = inputs.Random.Count;
        Tape model = inputs.InStandardSpace(quantity);
        long wanted = Require.Between(
            samples ?? (model.MayBeCostly ? 500 : model.HasCalls ? 20_000 : 1_000_000),
            100,
            100_000_000_000,
            "The number of samples");
        long each = (wanted + Groups - 1) / Groups;

        // B is the second half of the inputs. Taking out a typical value keeps the products from cancelling.
        double typical = new Interpreter(model).Evaluate([new double[n]])[0][0];
        var runner = new BatchRunner(
            new Tape([model[model.Outputs[0]], .. Enumerable.Range(0, 2 * n).Select(Node.Input)]), 2 * n, options);
        NormalStream stream = Streams.Sensitivity.Of(options.Seed);
        int size = runner.BlockSize;
        double[][] groups = runner.Sum(
            Groups,
            (each + size - 1) / size,
            (group, block, workspace) => Sums(
                workspace,
                stream,
                (group * each) + (block * size),
                Math.Min(size, each - (block * size)),
                n,
                double.IsFinite(typical) ? typical : 0),
            done => options.Progress?.Report(done));
        return options.Cancellation.IsCancellationRequested
            ? throw new AnalysisException("The run was interrupted.")
            : new SobolIndices(
                inputs, [.. groups.Select(sums => Vectors.Scale(1.0 / each, sums))], 1 + (Groups * each * (n + 2)))
            {
                Device = runner.Device,
            };
    }

    internal static Correlation? CorrelatedPair(JointDistribution inputs) =>
        inputs.Correlations.FirstOrDefault(c => c.Coefficient != 0 && c.First.IsRandom && c.Second.IsRandom);

    internal static void RefuseCorrelation(JointDistribution inputs)
    {
        if (CorrelatedPair(inputs) is { } pair)
        {
            throw new AnalysisException(
                $"Sobol indices need independent inputs, but {pair.First} and {pair.Second} are correlated. The "
                + "variance that they cause together cannot be split between them, and the usual formulas would give "
                + "numbers with no meaning. Use FORM's importances, or remove the correlation.");
        }
    }

    internal static Expression MarginOf(Problem problem) => problem.Modes.Count == 0
        ? problem.Failure.Margin
        : throw new InputException("A system has no one margin to take Sobol indices of; name the quantity.");

    // The sums of each first-order product, each total square, f and f².
    private static double[] Sums(
        Workspace workspace, NormalStream stream, long first, long samples, int n, double typical)
    {
        double[] sums = new double[(2 * n) + 2], a = new double[Tile.Size], b = new double[Tile.Size],
            c = new double[Tile.Size], spare = new double[Tile.Size];
        for (long done = 0; done < samples; done += Tile.Size)
        {
            int count = (int)Math.Min(Tile.Size, samples - done);
            workspace.Draw(stream, first + done);
            Evaluate(0, n, b, count);
            Evaluate(0, 0, a, count);
            for (int i = 0; i < count; i++)
            {
                sums[2 * n] += (a[i] + b[i]) / 2;
                sums[(2 * n) + 1] += ((a[i] * a[i]) + (b[i] * b[i])) / 2;
            }

            for (int j = 0; j < n; j++)
            {
                Evaluate(j, j + 1, c, count);
                for (int i = 0; i < count; i++)
                {
                    sums[j] += b[i] * (c[i] - a[i]);
                    sums[n + j] += (c[i] - a[i]) * (c[i] - a[i]) / 2;
                }
            }
        }

        return sums;

        // With the inputs in a range taken from B.
        void Evaluate(int from, int to, double[] values, int count)
        {
            Exchange(from, to);
            workspace.Evaluate(count);
            ReadOnlySpan<double> output = workspace.Output(0);
            for (int i = 0; i < count; i++)
            {
                values[i] = output[i] - typical;
            }

            Exchange(from, to);
        }

        void Exchange(int from, int to)
        {
            for (int j = from; j < to; j++)
            {
                workspace.Input(j).CopyTo(spare);
                workspace.Input(n + j).CopyTo(workspace.Input(j));
                spare.CopyTo(workspace.Input(n + j));
            }
        }
    }
}
