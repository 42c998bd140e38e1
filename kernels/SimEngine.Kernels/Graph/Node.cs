using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Kernels.Graph;

/// <summary>
/// One operation of an immutable graph. Correlation, marginals, formulas and surfaces all lower to it.
/// </summary>
internal sealed class Node
{
    private NoteSet? notes;

    private Node(Operation operation, Node[] operands, double value = 0, int index = 0, object? payload = null)
    {
        (Operation, Operands, Value, Index, Payload) = (operation, operands, value, index, payload);
        Depth = operands.Length == 0 ? 0 : 1 + operands.Max(operand => operand.Depth);
        MayBeFlat = operation.IsFlattening || Array.Exists(operands, operand => operand.MayBeFlat);
        foreach (Node operand in operands)
        {
            notes = NoteSet.Join(notes, operand.notes);
        }
    }

    public Operation Operation { get; }

    /// <summary>The stable number of its operation or its primitive.</summary>
    public int Number => Payload is IPrimitive primitive ? primitive.Number : (int)Operation;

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

    /// <summary>What has been noted on it and on all that it is computed from, even if that was folded away.</summary>
    public IEnumerable<object> Notes => notes?.All() ?? [];

    public static implicit operator Node(double value) => new(Operation.Constant, [], value);

    public static Node operator +(Node a, Node b) => Apply(Operation.Add, a, b);

    public static Node operator -(Node a, Node b) => Apply(Operation.Subtract, a, b);

    public static Node operator *(Node a, Node b) => Apply(Operation.Multiply, a, b);

    public static Node operator /(Node a, Node b) => Apply(Operation.Divide, a, b);

    public static Node operator -(Node a) => Apply(Operation.Negate, a);

    public static Node Input(int index) => new(Operation.Input, [], index: index);

    public static Node Symbol(object owner) => new(Operation.Symbol, [], payload: owner);

    public static Node Exp(Node x) => Apply(new Exp(), x);

    public static Node Log(Node x) => Apply(new Log(), x);

    public static Node OnCurve(Curve curve, Node z) => new(Operation.Curve, [z], payload: curve);

    /// <summary>The results of one run of a function.</summary>
    public static Node[] Call(BatchFunction function, IEnumerable<Node> arguments)
    {
        Node call = OfCall(function, [.. arguments]);
        return [.. Enumerable.Range(0, function.Results).Select(i => new Node(Operation.Result, [call], index: i))];
    }

    /// <summary>The run itself, which has no value.</summary>
    public static Node OfCall(BatchFunction function, Node[] arguments) =>
        new(Operation.Call, arguments, payload: function);

    /// <summary>An arithmetic operation, folded to a constant when all its operands are constants.</summary>
    public static Node Apply(Operation operation, params Node[] operands) => new Node(operation, operands).Folded();

    /// <summary>A primitive function, folded to a constant when all its operands are constants.</summary>
    public static Node Apply(IPrimitive primitive, params Node[] operands) =>
        new Node(Operation.Primitive, operands, payload: primitive).Folded();

    public static Node Sum(IEnumerable<Node> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    /// <summary>The same operation on other operands.</summary>
    public Node With(Node[] operands) => Operation is Operation.Constant or Operation.Input or Operation.Symbol
        ? this
        : new Node(Operation, operands, 0, Index, Payload).Folded();

    /// <summary>An equal node with a note.</summary>
    public Node Noting(object note) => new(Operation, Operands, Value, Index, Payload) { notes = new(note, notes) };

    /// <summary>An equal node with the notes of another too.</summary>
    public Node NotedAs(Node other) => other.notes is null || other.notes == notes
        ? this
        : new(Operation, Operands, Value, Index, Payload) { notes = NoteSet.Join(notes, other.notes) };

    /// <summary>The value of arithmetic or a primitive, where its operands have the values x.</summary>
    public double ValueAt(ReadOnlySpan<double> x) =>
        Payload is IPrimitive primitive ? primitive.Value(x) : Arithmetic.Value(Operation, x);

    /// <summary>The derivative by operand i, where the operands have the values x and the node the value y.</summary>
    public double PartialAt(ReadOnlySpan<double> x, double y, int i) => Payload switch
    {
        IPrimitive primitive => primitive.Partial(x, y, i),
        Curve curve => curve.Slope(x[0]),
        _ => Arithmetic.Partial(Operation, x, y, i),
    };

    private Node Folded() => Operation.IsFoldable && Array.TrueForAll(Operands, operand => operand.IsConstant)
        ? new(Operation.Constant, [], ValueAt(Array.ConvertAll(Operands, operand => operand.Value))) { notes = notes }
        : this;
}
