using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SimEngine.Kernels.Graph;

/// <summary>A graph in evaluation order: operands come before their uses, and equal subgraphs appear once.</summary>
internal sealed class Tape
{
    private readonly List<Node> nodes = [];
    private readonly List<int[]> operands = [];

    public Tape(IEnumerable<Node> outputs)
    {
        var positions = new Dictionary<Node, int>();
        var distinct = new Dictionary<Signature, int>();
        Outputs = [.. outputs.Select(output => Record(output, positions, distinct))];
    }

    public int Count => nodes.Count;

    /// <summary>The position of each output.</summary>
    public int[] Outputs { get; }

    public IReadOnlyList<Node> Nodes => nodes;

    /// <summary>Whether the graph calls a <see cref="BatchFunction"/>, and so has no exact derivatives.</summary>
    public bool HasCalls => nodes.Exists(node => node.Operation == Operation.Call);

    /// <summary>Whether it calls a function that <see cref="BatchFunction.MayBeCostly"/>.</summary>
    public bool MayBeCostly => CostlyCalls > 0;

    /// <summary>The runs of such functions that one point takes.</summary>
    public int CostlyCalls => Functions.Count(function => function.MayBeCostly);

    /// <summary>A rough cost of one sample, for decisions that must not depend on a clock.</summary>
    public double Nanoseconds =>
        1 + (0.8 * Inputs.Length) + nodes.Sum(node => (node.Payload as BatchFunction)?.Nanoseconds ?? 0.07);

    public IEnumerable<BatchFunction> Functions => nodes.Select(node => node.Payload).OfType<BatchFunction>();

    /// <summary>A hash of its operations and constants, which is the same in every process.</summary>
    public string Digest => field ??= Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<long>(
        [.. nodes.SelectMany((node, i) => (long[])
            [node.Number, node.Index, BitConverter.DoubleToInt64Bits(node.Value), .. operands[i]])])))[..16];

    /// <summary>The inputs that the outputs depend on, in rising order.</summary>
    public int[] Inputs =>
        [.. nodes.Where(node => node.Operation == Operation.Input).Select(node => node.Index).Order()];

    public Node this[int position] => nodes[position];

    /// <summary>The positions of a node's operands.</summary>
    public int[] OperandsOf(int position) => operands[position];

    /// <summary>The threads to evaluate it with, when the user allows so many.</summary>
    public int Callers(int threads) => Functions.Select(function => function.Callers).Append(threads).Max();

    /// <summary>How often each node is read, as an operand or an output.</summary>
    public int[] CountUses()
    {
        int[] uses = new int[Count];
        foreach (int position in operands.SelectMany(list => list).Concat(Outputs))
        {
            uses[position]++;
        }

        return uses;
    }

    /// <summary>Rebuilds the outputs from the bottom up. The rule gets a position and its rebuilt operands.</summary>
    public Node[] Rewrite(Func<int, Node[], Node> rule)
    {
        var rebuilt = new Node[Count];
        for (int i = 0; i < Count; i++)
        {
            rebuilt[i] = rule(i, Array.ConvertAll(operands[i], operand => rebuilt[operand]));
        }

        return Array.ConvertAll(Outputs, output => rebuilt[output]);
    }

    /// <summary>The outputs with one node replaced.</summary>
    public Node[] Replace(int position, Node replacement) => Replace([position], replacement);

    public Node[] Replace(int[] positions, Node replacement) =>
        Rewrite((i, rebuilt) => positions.Contains(i) ? replacement : nodes[i].With(rebuilt));

    /// <summary>The outputs with every symbol replaced by the node that its owner stands for.</summary>
    public Node[] Substitute(Func<object, Node> meaning) => Rewrite((i, rebuilt) =>
        nodes[i].Operation == Operation.Symbol ? meaning(nodes[i].Payload!) : nodes[i].With(rebuilt));

    // Depth first with its own stack: a sum of many thousand terms would overflow the call stack. The deepest
    // operand goes first, which keeps the fewest values waiting in registers.
    private int Record(Node root, Dictionary<Node, int> positions, Dictionary<Signature, int> distinct)
    {
        var pending = new Stack<Node>([root]);
        while (pending.TryPeek(out Node? node))
        {
            if (positions.ContainsKey(node))
            {
                pending.Pop();
                continue;
            }

            if (Array.FindAll(node.Operands, operand => !positions.ContainsKey(operand)) is [_, ..] missing)
            {
                foreach (Node operand in missing.OrderByDescending(operand => operand.Depth).Reverse())
                {
                    pending.Push(operand);
                }

                continue;
            }

            var signature = new Signature(
                pending.Pop(), Array.ConvertAll(node.Operands, operand => positions[operand]));
            if (distinct.TryAdd(signature, nodes.Count))
            {
                nodes.Add(node);
                operands.Add(signature.Operands);
            }

            positions[node] = distinct[signature];
        }

        return positions[root];
    }

    private sealed record Signature(Node Node, int[] Operands)
    {
        private long Bits => BitConverter.DoubleToInt64Bits(Node.Value);

        public bool Equals(Signature? other) =>
            other is not null && Node.Number == other.Node.Number && Node.Index == other.Node.Index
            && Bits == other.Bits && Equals(Node.Payload, other.Node.Payload)
            && Operands.AsSpan().SequenceEqual(other.Operands);

        public override int GetHashCode()
        {
            int hash = (Node.Number * 31) + Node.Index + Bits.GetHashCode() + (Node.Payload?.GetHashCode() ?? 0);
            foreach (int operand in Operands)
            {
                hash = (hash * 1000003) + operand;
            }

            return hash;
        }
    }
}
