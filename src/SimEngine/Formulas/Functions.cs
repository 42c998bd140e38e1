using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;

namespace SimEngine;

/// <summary>The functions of formulas, for use in C#: <c>using static SimEngine.Functions;</c>.</summary>
public static class Functions
{
    /// <summary>The square root.</summary>
    public static Expression Sqrt(Expression x) => Apply(Operation.Sqrt, x);

    /// <summary>e to a power.</summary>
    public static Expression Exp(Expression x) => Apply(new Exp(), x);

    /// <summary>The natural logarithm.</summary>
    public static Expression Ln(Expression x) => Apply(new Log(), x);

    /// <summary>The logarithm to base 10.</summary>
    public static Expression Log10(Expression x) => Apply(new Log10(), x);

    /// <summary>The absolute value.</summary>
    public static Expression Abs(Expression x) => Apply(Operation.Abs, x);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expression Sin(Expression x) => Apply(new Sin(), x);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expression Cos(Expression x) => Apply(new Cos(), x);

    /// <summary>The tangent of an angle in radians.</summary>
    public static Expression Tan(Expression x) => Sin(x) / Cos(x);

    /// <summary>The error function.</summary>
    public static Expression Erf(Expression x) => Apply(new Erf(), x);

    /// <summary>The complementary error function. Unlike 1 - erf x, it keeps its digits where x is large.</summary>
    public static Expression Erfc(Expression x) => Apply(new Erfc(), x);

    /// <summary>A power. A negative base needs a whole exponent.</summary>
    public static Expression Pow(Expression x, Expression exponent) => Apply(new Power(), x, exponent);

    /// <summary>The least of some values; undefined if any of them is.</summary>
    public static Expression Min(Expression first, params IEnumerable<Expression> others) =>
        others.Aggregate(first, (a, b) => Apply(Operation.Min, a, b));

    /// <summary>The greatest of some values; undefined if any of them is.</summary>
    public static Expression Max(Expression first, params IEnumerable<Expression> others) =>
        others.Aggregate(first, (a, b) => Apply(Operation.Max, a, b));

    /// <summary>One of two values. The one that is not chosen may be undefined.</summary>
    public static Expression If(Condition condition, Expression then, Expression otherwise) =>
        condition.IncludesEquality
        ? Apply(Operation.IfLess, condition.Larger, condition.Smaller, otherwise, then)
        : Apply(Operation.IfLess, condition.Smaller, condition.Larger, then, otherwise);

    private static Expression Apply(Operation operation, params Expression[] operands) =>
        new(Node.Apply(operation, Array.ConvertAll(operands, operand => operand.Node)));

    private static Expression Apply(IPrimitive primitive, params Expression[] operands) =>
        new(Node.Apply(primitive, Array.ConvertAll(operands, operand => operand.Node)));
}
