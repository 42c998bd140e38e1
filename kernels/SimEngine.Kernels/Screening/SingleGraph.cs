using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Screening;

/// <summary>A value of a graph in single precision, with the bound on its error.</summary>
internal readonly record struct Bounded(Node Node, Bound Bound);

/// <summary>
/// Rewrites an optimized graph for single precision, and bounds its error. Wherever the bound would fail, as beside a
/// pole, a root's edge or an <c>if</c>'s turn, a guard makes the value NaN, which leaves the sample to the doubles.
/// </summary>
internal static class SingleGraph
{
    /// <summary>The relative errors of the short series.</summary>
    public const double ExpError = 2e-5, LogError = 4e-6;

    // A guard keeps a value so many times its own error away from zero.
    private const double Clearance = 300;
    private const double SmallestKept = 1e-25;

    /// <summary>The first output; null if its error has no useful bound.</summary>
    public static Bounded? Of(Tape tape)
    {
        var values = new Bounded[tape.Count];
        for (int i = 0; i < tape.Count; i++)
        {
            values[i] = Rewrite(tape[i], Array.ConvertAll(tape.OperandsOf(i), operand => values[operand]));
            if (!values[i].Bound.IsUseful && !IsNaN(tape[i]))
            {
                return null;
            }
        }

        return tape[tape.Outputs[0]].IsConstant ? null : values[tape.Outputs[0]];
    }

    /// <summary>x where it is within some reach of zero, and NaN elsewhere.</summary>
    public static Node Within(Node x, double reach) =>
        Node.Apply(Operation.IfLess, Node.Apply(Operation.Abs, x), reach, x, double.NaN);

    private static bool IsNaN(Node node) => node is { IsConstant: true, Value: double.NaN };

    private static Bounded Rewrite(Node node, Bounded[] x)
    {
        const double Reach = NormalStream.SingleReach;
        return node.Operation switch
        {
            Operation.Constant => new(node, Bound.OfConstant(node.Value)),
            Operation.Input => new(node, new(-Reach, Reach, NormalStream.SingleError, 0)),
            Operation.Add => Same(x[0].Bound + x[1].Bound),
            Operation.Subtract => Same(x[0].Bound + -x[1].Bound),
            Operation.Negate => Same(-x[0].Bound),
            Operation.Multiply => Same(Product(x[0], x[1])),
            Operation.MultiplyAdd => Same(Product(x[0], x[1]) + x[2].Bound),
            Operation.Abs => Same(x[0].Bound with { Least = x[0].Bound.Nearest, Most = x[0].Bound.Size }),
            Operation.Min => Same(x[0].Bound.Or(x[1].Bound) with { Most = Math.Min(x[0].Bound.Most, x[1].Bound.Most) }),
            Operation.Max =>
                Same(x[0].Bound.Or(x[1].Bound) with { Least = Math.Max(x[0].Bound.Least, x[1].Bound.Least) }),
            Operation.Divide => Quotient(x[0], x[1]),
            Operation.Sqrt => Root(x[0]),
            Operation.IfLess => Choice(x[0], x[1], x[2], x[3]),
            Operation.Curve => SingleCurve.Of((Curves.Curve)node.Payload!, x[0]),
            _ => node.Payload switch
            {
                Exp => Same(Exponential(x[0].Bound, 1)),
                Exp2 => Same(Exponential(x[0].Bound, Math.Log(2))),
                Log => Logarithm(x[0]),
                Power => Raised(x[0], x[1]),
                _ => new(node, Bound.Unknown),
            },
        };

        Bounded Same(Bound bound) => new(node.With(Array.ConvertAll(x, operand => operand.Node)), bound);
    }

    // Beside a factor that varies, an error is better kept relative, where that is small.
    private static Bound Product(Bounded a, Bounded b)
    {
        Bound product = a.Node.IsConstant || b.Node.IsConstant ? a.Bound * b.Bound : Kept(a.Bound) * Kept(b.Bound);
        return a.Node == b.Node ? product with { Least = Math.Max(product.Least, 0) } : product;

        static Bound Kept(Bound factor) => IsClear(factor) ? factor.AllRelative() : factor;
    }

    private static bool IsClear(Bound x) => x.Nearest > Math.Max(Clearance * x.Absolute, SmallestKept);

    private static Bounded Positive(Bounded x)
    {
        if (x.Bound.Least > 0 && IsClear(x.Bound))
        {
            return x with { Bound = x.Bound.AllRelative() };
        }

        double floor = (float)Math.Max(Clearance * x.Bound.Absolute, SmallestKept);
        double least = (floor - x.Bound.Absolute) / (1 + x.Bound.Relative);
        Bound bound = least < x.Bound.Most ? (x.Bound with { Least = least }).AllRelative() : Bound.Unknown;
        return new(Node.Apply(Operation.IfLess, floor, x.Node, x.Node, double.NaN), bound);
    }

    // Of a divisor, only the side of zero with the larger range is kept.
    private static Bounded Quotient(Bounded a, Bounded b)
    {
        if (-b.Bound.Least > b.Bound.Most)
        {
            return Quotient(new(-a.Node, -a.Bound), new(-b.Node, -b.Bound));
        }

        var (divisor, known) = Positive(b);
        var inverse = new Bound(1 / known.Most, 1 / known.Least, 0, known.Relative / (1 - known.Relative));
        return new(a.Node / divisor, inverse.IsUseful ? Product(a, new(1 / divisor, inverse)) : Bound.Unknown);
    }

    private static Bounded Root(Bounded x)
    {
        var (node, known) = Positive(x);
        var bound = new Bound(Math.Sqrt(known.Least), Math.Sqrt(known.Most), 0, 1 - Math.Sqrt(1 - known.Relative));
        return new(Node.Apply(Operation.Sqrt, node), bound.Rounded());
    }

    private static Bounded Logarithm(Bounded x)
    {
        var (node, known) = Positive(x);
        var bound = new Bound(Math.Log(known.Least), Math.Log(known.Most), -Math.Log(1 - known.Relative), 0);
        return new(Node.Log(node), bound.Rounded(LogError));
    }

    private static Bound Exponential(Bound x, double logOfBase)
    {
        var bound = new Bound(
            Math.Exp(logOfBase * x.Least), Math.Exp(logOfBase * x.Most), 0, Math.Exp(logOfBase * x.LargestError) - 1);
        return bound.Least > 1e-30 ? bound.Rounded(ExpError) : Bound.Unknown;
    }

    private static Bounded Raised(Bounded x, Bounded exponent)
    {
        Bounded logarithm = Logarithm(x);
        return new(Node.Exp(exponent.Node * logarithm.Node), Exponential(Product(exponent, logarithm), 1));
    }

    // A computed difference has the right sign once it is beyond its absolute error.
    private static Bounded Choice(Bounded a, Bounded b, Bounded less, Bounded otherwise)
    {
        Bound ofDifference = a.Bound + -b.Bound;
        Node difference = a.Node - b.Node;
        double band = ofDifference.Absolute * (1 + Bound.Rounding);
        Node unlessLess = Node.Apply(Operation.IfLess, band, difference, otherwise.Node, double.NaN);
        Bound bound = IsNaN(less.Node) ? otherwise.Bound
            : IsNaN(otherwise.Node) ? less.Bound
            : less.Bound.Or(otherwise.Bound);
        return new(
            Node.Apply(Operation.IfLess, difference, -band, less.Node, unlessLess),
            ofDifference.IsUseful ? bound : Bound.Unknown);
    }
}
