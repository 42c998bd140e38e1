using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Primitives;

/// <summary>A primitive function of two operands.</summary>
internal interface IBinary : IPrimitive
{
    /// <summary>The lane formula, which vectors of every width and GPUs run.</summary>
    static abstract T Of<T>(T x, T y)
        where T : unmanaged, ILanes<T>;

    double Value(double x, double y);

    /// <summary>The derivative by x, given the value there.</summary>
    double SlopeByFirst(double x, double y, double value);

    /// <summary>The derivative by y, given the value there.</summary>
    double SlopeBySecond(double x, double y, double value);

    double IPrimitive.Value(ReadOnlySpan<double> operands) => Value(operands[0], operands[1]);

    double IPrimitive.Partial(ReadOnlySpan<double> operands, double value, int i) =>
        i == 0 ? SlopeByFirst(operands[0], operands[1], value) : SlopeBySecond(operands[0], operands[1], value);
}
