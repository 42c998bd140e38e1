using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Methods;

/// <summary>One side of a <see cref="Switch"/>.</summary>
/// <param name="Value">What the switch gives there.</param>
/// <param name="Condition">Negative where an <c>if</c> takes this side; null for a <c>min</c> or <c>max</c>.</param>
internal sealed record Side(Node Value, Node? Condition);

/// <summary>An <c>if</c>, <c>min</c> or <c>max</c> through which a margin can fall in more than one way.</summary>
/// <param name="Position">Its place in the tape.</param>
/// <param name="Sides">What it chooses between.</param>
internal sealed record Switch(int Position, Side[] Sides)
{
    // How an output responds when a node rises.
    [Flags]
    private enum Effect
    {
        None = 0,
        Rises = 1,
        Falls = 2,
        Either = Rises | Falls,
    }

    /// <summary>
    /// Those of a tape: the jumps first, and then from the outputs down. A <c>max</c> whose sides must all fall is
    /// one way and not several, and an <c>if</c> that only guards a range has one side.
    /// </summary>
    public static IEnumerable<Switch> In(Tape tape)
    {
        Effect[] effects = Effects(tape);
        HashSet<int> absorbed = [];
        List<Switch> jumps = [], kinks = [];
        for (int position = tape.Count - 1; position >= 0; position--)
        {
            Node node = tape[position];
            bool isChoice = (node.Operation == Operation.Min && effects[position].HasFlag(Effect.Rises))
                || (node.Operation == Operation.Max && effects[position].HasFlag(Effect.Falls));
            if (isChoice && !absorbed.Contains(position))
            {
                kinks.Add(new(position, [.. Leaves(tape, position, absorbed).Select(leaf => new Side(leaf, null))]));
            }
            else if (node.Operation == Operation.IfLess && effects[position] != Effect.None && !IsGuard(node))
            {
                Node difference = node.Operands[0] - node.Operands[1];
                jumps.Add(new(
                    position,
                    [new(node.Operands[2], difference), new(node.Operands[3], -difference - double.Epsilon)]));
            }
        }

        return jumps.Concat(kinks);
    }

    /// <summary>Whether a node is an <c>if</c> that leaves its value undefined on one side.</summary>
    public static bool IsGuard(Node node) => node.Operation == Operation.IfLess
        && Array.Exists(node.Operands[2..], side => side is { IsConstant: true, Value: double.NaN });

    // min(a, b, c) is stored as min(min(a, b), c).
    private static List<Node> Leaves(Tape tape, int root, HashSet<int> absorbed)
    {
        List<Node> leaves = [];
        Stack<int> pending = new(tape.OperandsOf(root));
        while (pending.TryPop(out int position))
        {
            if (tape[position].Operation != tape[root].Operation)
            {
                leaves.Add(tape[position]);
            }
            else if (absorbed.Add(position))
            {
                Array.ForEach(tape.OperandsOf(position), pending.Push);
            }
        }

        return leaves;
    }

    private static Effect[] Effects(Tape tape)
    {
        var effects = new Effect[tape.Count];
        Array.ForEach(tape.Outputs, output => effects[output] = Effect.Rises);
        for (int position = tape.Count - 1; position >= 0; position--)
        {
            foreach (var (index, operand) in tape.OperandsOf(position).Index())
            {
                effects[operand] |= Through(tape[position], index, effects[position]);
            }
        }

        return effects;
    }

    private static Effect Through(Node node, int operand, Effect effect)
    {
        Effect opposite = effect is Effect.Rises or Effect.Falls ? effect ^ Effect.Either : effect;
        return node.Operation switch
        {
            Operation.Add or Operation.Min or Operation.Max or Operation.Sqrt => effect,
            Operation.Primitive when node.Payload is IUnary { Trend: Trend.Rising } => effect,
            Operation.Primitive when node.Payload is IUnary { Trend: Trend.Falling } => opposite,
            Operation.Subtract => operand == 0 ? effect : opposite,
            Operation.Negate => opposite,
            Operation.Multiply when node.Operands[1 - operand] is { IsConstant: true } factor =>
                factor.Value < 0 ? opposite : effect,
            Operation.IfLess => operand < 2 ? Effect.None : effect,
            _ => effect == Effect.None ? Effect.None : Effect.Either,
        };
    }
}
