using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine.Methods;

/// <summary>The sums behind the Sobol indices and Shapley effects of inputs that depend on each other.</summary>
/// <remarks>
/// In some order of the inputs, each is drawn given those before it. Two independent sets of variates A and B then give
/// a chain y₀ ... yₙ, where yₘ takes the first m from A: it shares those inputs with yₙ, and is otherwise independent.
/// So ½(yₙ - yₘ)² estimates the variance that is left once they are known. Its fall at each step, averaged over random
/// orders, is an input's Shapley effect (Song, Nelson and Staum 2016; Goda 2021). The first step gives a first-order
/// index and the last a total one, so each order is also taken in all its rotations.
/// </remarks>
internal sealed class DependentShares
{
    private readonly int n;
    private readonly double[,] correlations;
    private readonly (int First, int Second)[] pairs;

    public DependentShares(JointDistribution inputs, Expression quantity)
    {
        n = inputs.Random.Count;
        (correlations, pairs) = (inputs.ScoreCorrelations, [.. inputs.Pairs.Select(pair => (pair.First, pair.Second))]);

        // The inputs are the scores, then A and B, and then for each copula a sign that says which of its two leads.
        Node[] scores = [.. Enumerable.Range(0, n).Select(Node.Input)];
        foreach (var (index, (law, first, second)) in inputs.Pairs.Index())
        {
            Node leader = Node.Input((3 * n) + index), a = scores[first], b = scores[second];
            scores[first] = Node.Apply(Operation.IfLess, 0, leader, a, law.Second(b, a));
            scores[second] = Node.Apply(Operation.IfLess, 0, leader, law.Second(a, b), b);
        }

        Tape model = inputs.OfScores(scores, quantity);
        Tape = new Tape([model[model.Outputs[0]], .. Enumerable.Range(0, Inputs).Select(Node.Input)]);
    }

    public Tape Tape { get; }

    public int Inputs => (3 * n) + pairs.Length;

    /// <summary>
    /// The sums, over some samples in each rotation of a random order, of each first-order product, each total square,
    /// each Shapley step over n, and the variance over n.
    /// </summary>
    public double[] Sums(Workspace workspace, NormalStream stream, long first, int samples, double typical)
    {
        double[] sums = new double[(3 * n) + 1];
        double[] keys = stream.Draw(first, 1, Inputs + n)[0][Inputs..];
        int[] order = [.. Enumerable.Range(0, n).OrderBy(j => keys[j])];
        for (int turn = 0; turn < n; turn++)
        {
            int[] turned = [.. order[turn..], .. order[..turn]];
            workspace.Draw(stream, first + (turn * Tile.Size));
            double[][] y = Chain(workspace, turned, samples);
            for (int i = 0; i < samples; i++)
            {
                sums[turned[0]] += (y[n][i] - typical) * (y[1][i] - y[0][i]);
                sums[n + turned[^1]] += Left(n - 1, i);
                sums[3 * n] += Left(0, i) / n;
                for (int m = 0; m < n; m++)
                {
                    sums[(2 * n) + turned[m]] += (Left(m, i) - Left(m + 1, i)) / n;
                }
            }

            double Left(int known, int i) => (y[n][i] - y[known][i]) * (y[n][i] - y[known][i]) / 2;
        }

        return sums;
    }

    private double[][] Chain(Workspace workspace, int[] order, int samples)
    {
        Cholesky factor = Cholesky.Factor(correlations, order) ?? throw new AnalysisException(
            "The correlations are so strong that they fix one input by the others. Make it a formula of them.");
        foreach (var (index, (first, second)) in pairs.Index())
        {
            workspace.Input((3 * n) + index).Fill(order.IndexOf(second) - order.IndexOf(first));
        }

        for (int m = 0; m < n; m++)
        {
            workspace.Input(m).Clear();
        }

        for (int m = 0; m < n; m++)
        {
            Add(m, variate: (2 * n) + m, sign: 1);
        }

        double[][] chain = new double[n + 1][];
        for (int m = 0; m <= n; m++)
        {
            workspace.Evaluate(samples);
            chain[m] = workspace.Output(0)[..samples].ToArray();
            if (m < n)
            {
                Add(m, variate: (2 * n) + m, sign: -1);
                Add(m, variate: n + m, sign: 1);
            }
        }

        return chain;

        // The variate at a place in the order moves the score there, and the later ones.
        void Add(int place, int variate, int sign)
        {
            ReadOnlySpan<double> values = workspace.Input(variate);
            for (int later = place; later < n; later++)
            {
                Span<double> score = workspace.Input(order[later]);
                double weight = sign * factor[later, place];
                for (int i = 0; i < samples && weight != 0; i++)
                {
                    score[i] += weight * values[i];
                }
            }
        }
    }
}
