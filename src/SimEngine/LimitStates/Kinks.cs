using SimEngine.Kernels.Graph;
using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>Finds where an <c>abs</c>, <c>min</c>, <c>max</c> or <c>if</c> spoils a linearization.</summary>
internal static class Kinks
{
    private const int MostSwitches = 500;

    // The change in the margin that matters, in its standard deviations.
    private const double Material = 0.1;

    /// <summary>The distance to the nearest that matters, in standard deviations; null if there is none.</summary>
    /// <param name="margin">The margin about the means.</param>
    /// <param name="correlations">Those of its coordinates.</param>
    /// <param name="index">Its mean over its standard deviation.</param>
    /// <param name="deviation">That standard deviation.</param>
    public static double? Nearest(LimitState margin, double[,] correlations, double index, double deviation)
    {
        Tape tape = margin.Tape;
        double reach = Math.Max(1, Math.Abs(index));
        return Enumerable.Range(0, tape.Count).Reverse()
            .Where(position => TurnOf(tape[position]) is not null).Take(MostSwitches)
            .Min(DistanceIfMaterial);

        double? DistanceIfMaterial(int position)
        {
            var (turn, below, above) = TurnOf(tape[position])!.Value;
            var limit = new LimitState(new Tape([turn]), margin.Dimension);
            if (limit.MayBeCostly)
            {
                return null;
            }

            double[] means = new double[margin.Dimension];
            double atMeans = limit.Value(means);
            double[] gradient = limit.Gradient(means, atMeans);
            double[] rising = [.. means.Select((_, i) => limit.Active.Sum(j => correlations[i, j] * gradient[j]))];
            double scatter = Math.Sqrt(Dot(gradient, rising));
            double distance = Math.Abs(atMeans) / scatter;
            if (!(distance < reach))
            {
                return null;
            }

            // Well past the turn, the margin is compared with what it would be without one.
            double[] past = Scale((atMeans < 0 ? 1 : -1) * (reach + 1) / scatter, rising);
            return margin.MayBeCostly || Change(position, atMeans < 0 ? below : above, past) > Material * deviation
                ? distance
                : null;
        }

        double Change(int position, Node held, double[] point)
        {
            double[] both = new Interpreter(new Tape([tape[tape.Outputs[0]], tape.Replace(position, held)[0]]))
                .Evaluate([point])[0];
            return Math.Abs(both[0] - both[1]);
        }
    }

    // What changes sign at a node's kink or jump, and the node's value on either side of that.
    private static (Node Turn, Node Below, Node Above)? TurnOf(Node node) => node switch
    {
        { Operation: Operation.Abs, Operands: [var x] } => (x, -x, x),
        { Operation: Operation.Min, Operands: [var a, var b] } => (a - b, a, b),
        { Operation: Operation.Max, Operands: [var a, var b] } => (a - b, b, a),
        { Operation: Operation.IfLess, Operands: [var a, var b, var less, var more] } when !Switch.IsGuard(node) =>
            (a - b, less, more),
        _ => null,
    };
}
