using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Kernels.Screening;

/// <summary>
/// Two nodes between which a value lies, when the models beneath it are replaced by their rough versions. This is
/// interval arithmetic, done for each sample. An end is NaN where nothing is certain.
/// </summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="IsSharp">Whether the ends meet in most samples, as those of a count or of an exact value do.</param>
internal sealed record Enclosure(Node Lower, Node Upper, bool IsSharp = false)
{
    private bool IsExact => Lower == Upper;

    /// <summary>That of each output; null if no model has a rough version, or an operation has no rule.</summary>
    /// <param name="tape">The full model.</param>
    /// <param name="share">The share of each rough version's declared error that is allowed for.</param>
    public static Enclosure[]? Of(Tape tape, double share)
    {
        var values = new Enclosure[tape.Count];
        for (int i = 0; i < tape.Count; i++)
        {
            Enclosure[] operands = Array.ConvertAll(tape.OperandsOf(i), operand => values[operand]);
            if (Rewrite(tape[i], operands, share) is not { } value)
            {
                return null;
            }

            values[i] = value;
        }

        return values[tape.Outputs[0]].IsExact ? null : Array.ConvertAll(tape.Outputs, output => values[output]);
    }

    private static Enclosure Exactly(Node node) => new(node, node, IsSharp: true);

    private static Enclosure Around(Node node, Node error) => new(node - error, node + error);

    private static Enclosure? Rewrite(Node node, Enclosure[] x, double share)
    {
        if (!Array.TrueForAll(x, operand => operand.IsExact))
        {
            return OfInexact(node, x);
        }

        Node[] operands = Array.ConvertAll(x, operand => operand.Lower);
        if (node.Payload is BatchFunction { Rough: { } rough })
        {
            return Exactly(Node.OfCall(rough, operands));
        }

        Node value = node.With(operands);
        return operands is [{ Operation: Operation.Call, Payload: BatchFunction { RelativeError: > 0 and var error } }]
            ? Around(value, share * error * Apply(Operation.Abs, value))
            : Exactly(value);
    }

    private static Enclosure? OfInexact(Node node, Enclosure[] x) => node.Operation switch
    {
        Operation.Add => Sum(x[0], x[1]),
        Operation.Subtract => Sum(x[0], Negative(x[1])),
        Operation.Negate => Negative(x[0]),
        Operation.Multiply => Corners(x[0], x[1], Operation.Multiply),
        Operation.MultiplyAdd => Sum(Corners(x[0], x[1], Operation.Multiply), x[2]),
        Operation.Divide => Corners(x[0], OfOneSign(x[1]), Operation.Divide),
        Operation.Abs => new(
            Apply(Operation.Max, x[0].Lower, -x[0].Upper), Apply(Operation.Max, -x[0].Lower, x[0].Upper)),
        Operation.Min or Operation.Max => Rising(node, x) with { IsSharp = x[0].IsSharp && x[1].IsSharp },
        Operation.Sqrt => Rising(node, x),
        Operation.IfLess => Choice(x[0], x[1], x[2], x[3]),
        Operation.Primitive when node.Payload is IUnary { Trend: Trend.Rising } => Rising(node, x),
        _ => null,
    };

    private static Node Apply(Operation operation, params Node[] operands) => Node.Apply(operation, operands);

    private static Enclosure Sum(Enclosure a, Enclosure b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    private static Enclosure Negative(Enclosure a) => new(-a.Upper, -a.Lower);

    private static Enclosure Rising(Node node, Enclosure[] x) =>
        new(node.With(Array.ConvertAll(x, one => one.Lower)), node.With(Array.ConvertAll(x, one => one.Upper)));

    private static Enclosure Corners(Enclosure a, Enclosure b, Operation operation)
    {
        Node[] corners =
        [
            .. from first in new[] { a.Lower, a.Upper }.Distinct()
               from second in new[] { b.Lower, b.Upper }.Distinct()
               select Apply(operation, first, second),
        ];
        return new(
            corners.Aggregate((least, corner) => Apply(Operation.Min, least, corner)),
            corners.Aggregate((most, corner) => Apply(Operation.Max, most, corner)));
    }

    private static Enclosure OfOneSign(Enclosure a) =>
        a.IsExact ? a : a with { Lower = Apply(Operation.IfLess, 0, a.Lower * a.Upper, a.Lower, double.NaN) };

    private static Enclosure Choice(Enclosure a, Enclosure b, Enclosure less, Enclosure otherwise)
    {
        bool isSharp = less.IsSharp && otherwise.IsSharp;
        return new(End(less.Lower, otherwise.Lower), End(less.Upper, otherwise.Upper), isSharp);

        Node End(Node ifLess, Node ifNot) => Apply(
            Operation.IfLess, a.Upper, b.Lower, ifLess, Apply(Operation.IfLess, a.Lower, b.Upper, double.NaN, ifNot));
    }
}
