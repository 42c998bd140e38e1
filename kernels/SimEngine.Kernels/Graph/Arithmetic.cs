using System.Diagnostics;

namespace SimEngine.Kernels.Graph;

/// <summary>The scalar meaning of each arithmetic operation, and its partial derivatives.</summary>
internal static class Arithmetic
{
    public static double Value(Operation operation, ReadOnlySpan<double> x) => operation switch
    {
        Operation.Add => x[0] + x[1],
        Operation.Subtract => x[0] - x[1],
        Operation.Multiply => x[0] * x[1],
        Operation.Divide => x[0] / x[1],
        Operation.Negate => -x[0],
        Operation.MultiplyAdd => Math.FusedMultiplyAdd(x[0], x[1], x[2]),
        Operation.Sqrt => Math.Sqrt(x[0]),
        Operation.Abs => Math.Abs(x[0]),
        Operation.Min => Math.Min(x[0], x[1]),
        Operation.Max => Math.Max(x[0], x[1]),
        Operation.IfLess => x[0] < x[1] ? x[2] : x[0] >= x[1] ? x[3] : double.NaN,
        _ => throw new UnreachableException($"{operation} is not arithmetic."),
    };

    /// <summary>The derivative of the value y by operand i. At a kink it is that of one side.</summary>
    public static double Partial(Operation operation, ReadOnlySpan<double> x, double y, int i) => operation switch
    {
        Operation.Add => 1,
        Operation.Subtract => i == 0 ? 1 : -1,
        Operation.Multiply => x[1 - i],
        Operation.Divide => i == 0 ? 1 / x[1] : -y / x[1],
        Operation.Negate => -1,
        Operation.MultiplyAdd => i == 2 ? 1 : x[1 - i],
        Operation.Sqrt => 0.5 / y,
        Operation.Abs => x[0] < 0 ? -1 : 1,
        Operation.Min or Operation.Max => i == (y == x[0] ? 0 : 1) ? 1 : 0,
        Operation.IfLess => i == (x[0] < x[1] ? 2 : 3) ? 1 : 0,
        _ => throw new UnreachableException($"{operation} is not arithmetic."),
    };
}
