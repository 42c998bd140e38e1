using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Methods;

/// <summary>
/// The greater of a condition and a margin, which is negative where both are. It differs from <c>max</c> in one way: a
/// side of an <c>if</c> may be undefined where its condition does not hold.
/// </summary>
internal sealed class Conjunction : BatchFunction
{
    public override string Description => "a branch";

    public override bool MayBeCostly => false;

    public override double Nanoseconds => 2;

    public override int Results => 1;

    public static Node Of(Node[] conditions, Node margin) =>
        Node.Call(new Conjunction(), [conditions.Aggregate((a, b) => Node.Apply(Operation.Max, a, b)), margin])[0];

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => (arguments, results, count) =>
    {
        for (int i = 0; i < count; i++)
        {
            double condition = arguments[i], margin = arguments[Tile.Size + i];
            results[i] = double.IsNaN(condition) ? double.PositiveInfinity
                : condition < 0 ? Math.Max(condition, margin)
                : double.MaxNumber(condition, margin);
        }
    };
}
