using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Roads;

/// <summary>
/// Passes a value on unchanged, and marks it in the graph. An analysis can then turn it in whatever was computed from
/// the road: to another age, or to a little more of one season or load.
/// </summary>
internal abstract class Dial : BatchFunction
{
    public override string Description => "the pavement model";

    public override bool MayBeCostly => false;

    public override double Nanoseconds => 0;

    public override bool IsIdentity => true;

    public override int Results => 1;

    /// <summary>The places in a tape of the values that some kind of dial has passed on.</summary>
    public static (int Position, TDial Dial)[] In<TDial>(Tape tape)
        where TDial : Dial =>
        [
            .. from node in tape.Nodes.Index()
               where node.Item is { Operation: Operation.Result, Operands: [{ Payload: TDial }] }
               select (node.Index, (TDial)node.Item.Operands[0].Payload!),
        ];

    public Expression On(Expression value) => new(Node.Call(this, [value.Node])[0]);

    public override BatchEvaluator CreateEvaluator(VectorWidth width) =>
        (arguments, results, count) => arguments[..count].CopyTo(results);
}

/// <summary>The years of traffic.</summary>
internal sealed class AgeDial : Dial;

/// <summary>A season's share of the traffic.</summary>
internal sealed class SeasonDial(int index, string name) : Dial
{
    public int Index => index;

    public string Name => name;
}

/// <summary>How often a group passes.</summary>
internal sealed class LoadDial(int index, AxleGroup group) : Dial
{
    public int Index => index;

    public AxleGroup Group => group;
}
