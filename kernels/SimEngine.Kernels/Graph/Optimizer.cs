using SimEngine.Kernels.Primitives;

namespace SimEngine.Kernels.Graph;

/// <summary>
/// Rewrites a graph to run faster. Values change by rounding only, an undefined value stays undefined, and a node that
/// <see cref="Node.MayBeFlat"/> keeps its exact flat values.
/// </summary>
internal static class Optimizer
{
    private const int LargestUnrolledPower = 16;
    private const int DeepestProduct = 12;

    public static Tape Optimize(Tape tape, double largestInput = double.PositiveInfinity)
    {
        Tape cheapened = MergeExponentials(Pass(FlatValues.Pin(WithFewestCalls(tape)), Cheapen));
        return Pass(Polynomials.Nest(Polynomials.FoldAffine(ToBaseTwo(cheapened, largestInput))), Fuse);
    }

    /// <summary>The same graph, without the calls that change nothing, and with those joined that can be.</summary>
    public static Tape WithFewestCalls(Tape tape) => SharedCalls.Join(WithoutIdentities(tape));

    private static Tape WithoutIdentities(Tape tape) => !tape.Functions.Any(function => function.IsIdentity)
        ? tape
        : new(tape.Rewrite((i, operands) => operands is [{ Payload: BatchFunction { IsIdentity: true } } call]
            ? call.Operands[0]
            : tape[i].With(operands)));

    // A rule sees a node with rebuilt operands, and whether that node is the only reader of each.
    private static Tape Pass(Tape tape, Func<Node, bool[], Node> rule)
    {
        int[] uses = tape.CountUses();
        return new Tape(tape.Rewrite((i, operands) =>
        {
            Node node = tape[i].With(operands);
            bool keep = node.MayBeFlat && node.Payload is not (Power or Log10);
            return keep ? node : rule(node, Array.ConvertAll(tape.OperandsOf(i), j => uses[j] == 1));
        }));
    }

    private static Node Cheapen(Node node, bool[] _) => (node.Operation, node.Operands) switch
    {
        (Operation.Add or Operation.Subtract, [var x, { IsConstant: true, Value: 0 }]) => x,
        (Operation.Add, [{ IsConstant: true, Value: 0 }, var x]) => x,
        (Operation.Multiply or Operation.Divide, [var x, { IsConstant: true, Value: 1 }]) => x,
        (Operation.Multiply, [{ IsConstant: true, Value: 1 }, var x]) => x,
        (Operation.Divide, [var x, { IsConstant: true } c]) when double.IsNormal(1 / c.Value) => x * (1 / c.Value),
        (Operation.Primitive, _) => CheapenPrimitive(node),
        _ => node,
    };

    private static Node CheapenPrimitive(Node node) => (node.Payload, node.Operands) switch
    {
        (Power, [var x, { IsConstant: true } c]) => ConstantPower(x, c.Value) ?? node,
        (Power, [{ IsConstant: true, Value: > 0 } c, var y]) => Node.Exp(y * Node.Log(c)),
        (Log10, [var x]) => Logarithm(x, DeepestProduct) / Math.Log(10),
        (Log, [var x]) => Logarithm(x, DeepestProduct),
        _ => node,
    };

    private static Node? ConstantPower(Node x, double exponent) => exponent switch
    {
        0 => null,
        0.5 => Node.Apply(Operation.Sqrt, x),
        _ when !double.IsInteger(exponent) => Node.Exp(exponent * Logarithm(x, DeepestProduct)),
        > 0 and <= LargestUnrolledPower => BySquaring(x, (int)exponent),
        < 0 and >= -LargestUnrolledPower => 1 / BySquaring(x, (int)-exponent),
        _ => null,
    };

    private static Node BySquaring(Node x, int exponent) =>
        exponent == 1 ? x : exponent % 2 == 0 ? BySquaring(x * x, exponent / 2) : x * BySquaring(x, exponent - 1);

    // Takes the factors with a known logarithm out of a product. They are positive, so the domain stays the same.
    private static Node Logarithm(Node x, int depth) => (x.Operation, x.Operands) switch
    {
        (Operation.Primitive, [var exponent]) when x.Payload is Exp => exponent,
        (Operation.Multiply or Operation.Divide, [var a, var b])
            when depth > 0 && (HasKnownLogarithm(a, depth) || HasKnownLogarithm(b, depth)) => Node.Apply(
                x.Operation == Operation.Multiply ? Operation.Add : Operation.Subtract,
                Logarithm(a, depth - 1),
                Logarithm(b, depth - 1)),
        _ => Node.Log(x),
    };

    private static bool HasKnownLogarithm(Node x, int depth) => x.Operation switch
    {
        Operation.Constant => x.Value > 0,
        Operation.Primitive => x.Payload is Exp,
        Operation.Multiply or Operation.Divide =>
            depth > 0 && HasKnownLogarithm(x.Operands[0], depth - 1) && HasKnownLogarithm(x.Operands[1], depth - 1),
        _ => false,
    };

    // (a e^p)(b e^q) = (a b) e^(p + q), where nothing else needs e^p or e^q.
    private static Tape MergeExponentials(Tape tape)
    {
        int[] uses = tape.CountUses();
        var factored = new Dictionary<int, (Node? Factor, Node? Exponent)>();
        return new Tape(tape.Rewrite((i, operands) =>
        {
            Node node = tape[i].With(operands);
            if (node.Payload is Exp)
            {
                factored[i] = (null, operands[0]);
            }

            if (node.Operation != Operation.Multiply || node.MayBeFlat)
            {
                return node;
            }

            var ((a, p), (b, q)) = (Factors(0), Factors(1));
            Node? factor = a is null ? b : b is null ? a : a * b;
            Node? exponent = p is null ? q : q is null ? p : p + q;
            factored[i] = exponent is null ? (node, null) : (factor, exponent);
            return exponent is null ? node : factor is null ? Node.Exp(exponent) : factor * Node.Exp(exponent);

            (Node?, Node?) Factors(int j) => tape.OperandsOf(i)[j] is var position
                && uses[position] == 1 && factored.TryGetValue(position, out var parts) ? parts : (operands[j], null);
        }));
    }

    // Where sums and products of the inputs show that e^x cannot overflow, as for a lognormal variable. The factor
    // log₂ e then usually folds into x's own constants.
    private static Tape ToBaseTwo(Tape tape, double largestInput)
    {
        double[] bounds = new double[tape.Count];
        return new Tape(tape.Rewrite((i, operands) =>
        {
            double[] x = Array.ConvertAll(tape.OperandsOf(i), operand => bounds[operand]);
            bounds[i] = tape[i].Operation switch
            {
                Operation.Constant => Math.Abs(tape[i].Value),
                Operation.Input => largestInput,
                Operation.Add or Operation.Subtract or Operation.Negate => x.Sum(),
                Operation.Multiply => x[0] * x[1],
                _ => double.PositiveInfinity,
            };
            return tape[i].Payload is Exp && x[0] < 600
                ? Node.Apply(new Exp2(), operands[0] * Math.Log2(Math.E))
                : tape[i].With(operands);
        }));
    }

    private static Node Fuse(Node node, bool[] soleReader) => (node.Operation, node.Operands) switch
    {
        (Operation.Add or Operation.Subtract, [var c, { Operation: Operation.Multiply, Operands: [var a, var b] }])
            when soleReader[1] => Node.Apply(Operation.MultiplyAdd, node.Operation == Operation.Add ? a : -a, b, c),
        (Operation.Add or Operation.Subtract, [{ Operation: Operation.Multiply, Operands: [var a, var b] }, var c])
            when soleReader[0] => Node.Apply(Operation.MultiplyAdd, a, b, node.Operation == Operation.Add ? c : -c),
        _ => node,
    };
}
