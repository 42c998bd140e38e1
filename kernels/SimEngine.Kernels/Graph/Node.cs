using SimEngine.Kernels.Curves;

namespace SimEngine.Kernels.Graph;

/// <summary>
/// One operation of an immutable graph. Correlation, marginals, formulas and surfaces all lower to it.
/// </summary>
internal sealed class Node
{
    private Node(Operation operation, Node[] operands, double value = 0, int index = 0, object? payload = null)
    {
        (Operation, Operands, Value, Index, Payload) = (operation, operands, value, index, payload);
        Depth = operands.Length == 0 ? 0 : 1 + operands.Max(operand => operand.Depth);
        MayBeFlat = operation is Operation.Min or Operation.Max or Operation.IfLess or Operation.Call
            || Array.Exists(operands, operand => operand.MayBeFlat);
    }

    public Operation Operation { get; }

    public Node[] Operands { get; }

    public double Value { get; }

    public int Index { get; }

    public object? Payload { get; }

    /// <summary>
    /// Whether the node may take one value with a probability above zero, as max(x, 0) does. Its last bit can then
    /// decide a comparison for many samples, so it is computed exactly as written.
    /// </summary>
    public bool MayBeFlat { get; }

    /// <summary>The longest chain of operations below it.</summary>
    public int Depth { get; }

    public bool IsConstant => Operation == Operation.Constant;

    public static implicit operator Node(double value) => new(Operation.Constant, [], value);

    public static Node operator +(Node a, Node b) => Apply(Operation.Add, a, b);

    public static Node operator -(Node a, Node b) => Apply(Operation.Subtract, a, b);

    public static Node operator *(Node a, Node b) => Apply(Operation.Multiply, a, b);

    public static Node operator /(Node a, Node b) => Apply(Operation.Divide, a, b);

    public static Node operator -(Node a) => Apply(Operation.Negate, a);

    public static Node Input(int index) => new(Operation.Input, [], index: index);

    public static Node Symbol(object owner) => new(Operation.Symbol, [], payload: owner);

    public static Node Exp(Node x) => Apply(Operation.Exp, x);

    public static Node Log(Node x) => Apply(Operation.Log, x);

    public static Node OnCurve(Curve curve, Node z) => new(Operation.Curve, [z], payload: curve);

    /// <summary>The results of one run of a function.</summary>
    public static Node[] Call(BatchFunction function, IEnumerable<Node> arguments)
    {
        var call = new Node(Operation.Call, [.. arguments], payload: function);
        return [.. Enumerable.Range(0, function.Results).Select(i => new Node(Operation.Result, [call], index: i))];
    }

    /// <summary>An arithmetic operation, folded to a constant when all its operands are constants.</summary>
    public static Node Apply(Operation operation, params Node[] operands) =>
        Array.TrueForAll(operands, operand => operand.IsConstant)
            ? Arithmetic.Value(operation, Array.ConvertAll(operands, operand => operand.Value))
            : new Node(operation, operands);

    public static Node Sum(IEnumerable<Node> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    /// <summary>The same operation on other operands.</summary>
    public Node With(Node[] operands) => Operation switch
    {
        Operation.Constant or Operation.Input or Operation.Symbol => this,
        Operation.Curve or Operation.Call or Operation.Result => new Node(Operation, operands, 0, Index, Payload),
        _ => Apply(Operation, operands),
    };
}
