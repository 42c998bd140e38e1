using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Graph;

/// <summary>
/// Evaluates a tape as written, with the scalar functions and exact curves. It needs no compilation, so it
/// suits methods that visit few points. One thread uses it at a time.
/// </summary>
internal sealed class Interpreter(Tape written)
{
    private readonly Tape tape = SharedCalls.Join(written);
    private readonly Dictionary<int, BatchEvaluator> evaluators = [];

    /// <summary>The outputs at each point.</summary>
    public double[][] Evaluate(IReadOnlyList<double[]> points)
    {
        var outputs = new List<double[]>(points.Count);
        foreach (double[][] tile in points.Chunk(Tile.Size))
        {
            double[][] values = Forward(tile);
            for (int i = 0; i < tile.Length; i++)
            {
                outputs.Add(Array.ConvertAll(tape.Outputs, output => values[output][i]));
            }
        }

        return [.. outputs];
    }

    /// <summary>The exact gradient of the first output, by reverse accumulation. The tape must have no calls.</summary>
    public double[] Gradient(double[] point)
    {
        double[][] values = Forward([point]);
        double[] adjoints = new double[tape.Count];
        double[] gradient = new double[point.Length];
        adjoints[tape.Outputs[0]] = 1;
        for (int i = tape.Count - 1; i >= 0; i--)
        {
            // Skipping zeros keeps the NaN of a branch that was not taken out of the sum.
            if (adjoints[i] == 0)
            {
                continue;
            }

            Node node = tape[i];
            int[] operands = tape.OperandsOf(i);
            double[] x = Array.ConvertAll(operands, operand => values[operand][0]);
            if (node.Operation == Operation.Input)
            {
                gradient[node.Index] = adjoints[i];
            }

            for (int j = 0; j < operands.Length; j++)
            {
                double partial = node.PartialAt(x, values[i][0], j);
                adjoints[operands[j]] += partial == 0 ? 0 : adjoints[i] * partial;
            }
        }

        return gradient;
    }

    private double[][] Forward(double[][] points)
    {
        double[][] values = new double[tape.Count][];
        for (int i = 0; i < tape.Count; i++)
        {
            Node node = tape[i];
            double[][] operands = Array.ConvertAll(tape.OperandsOf(i), operand => values[operand]);
            values[i] = node.Operation switch
            {
                Operation.Constant => Array.ConvertAll(points, _ => node.Value),
                Operation.Input => Array.ConvertAll(points, point => point[node.Index]),
                Operation.Curve => Array.ConvertAll(operands[0], ((Curve)node.Payload!).Value),
                Operation.Call => Call(i, operands, points.Length),
                Operation.Result => operands[0].AsSpan(node.Index * Tile.Size, points.Length).ToArray(),
                _ => Apply(node, operands),
            };
        }

        return values;
    }

    private static double[] Apply(Node node, double[][] operands)
    {
        double[] results = new double[operands[0].Length];
        double[] x = new double[operands.Length];
        for (int i = 0; i < results.Length; i++)
        {
            for (int j = 0; j < x.Length; j++)
            {
                x[j] = operands[j][i];
            }

            results[i] = node.ValueAt(x);
        }

        return results;
    }

    private double[] Call(int position, double[][] operands, int count)
    {
        var function = (BatchFunction)tape[position].Payload!;
        double[] arguments = new double[operands.Length * Tile.Size];
        double[] results = new double[function.Results * Tile.Size];
        for (int j = 0; j < operands.Length; j++)
        {
            operands[j].CopyTo(arguments, j * Tile.Size);
        }

        if (!evaluators.TryGetValue(position, out BatchEvaluator? evaluate))
        {
            evaluators[position] = evaluate = function.CreateEvaluator(VectorWidths.Widest);
        }

        evaluate(arguments, results, count);
        return results;
    }
}
