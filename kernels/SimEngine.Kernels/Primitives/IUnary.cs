using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Primitives;

/// <summary>How a function's value moves as its operand rises.</summary>
internal enum Trend
{
    Mixed,
    Rising,
    Falling,
}

/// <summary>A primitive function of one operand. The members with a default are for tuning.</summary>
internal interface IUnary : IPrimitive
{
    /// <summary>
    /// The largest |x| that <see cref="Of"/> is good for. Beyond it the processor takes <see cref="Value(double)"/>.
    /// </summary>
    static virtual double Reach => double.PositiveInfinity;

    /// <summary>Whether <see cref="Of"/> needs few enough registers to run as a <see cref="Twin{T}"/>.</summary>
    static virtual bool RunsAsTwin => false;

    /// <summary>The finite range in which <see cref="OfUsual"/> may stand in for <see cref="Of"/>, if any.</summary>
    static virtual (double Lower, double Upper)? Usual => null;

    Trend Trend { get; }

    /// <summary>The lane formula, which vectors of every width and GPUs run.</summary>
    static abstract T Of<T>(T x)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// The same bits as <see cref="Of"/> within <see cref="Usual"/>, for less work. It runs as a <see cref="Twin{T}"/>.
    /// </summary>
    static virtual T OfUsual<T>(T x)
        where T : unmanaged, ILanes<T> => throw new NotSupportedException("The function has no usual range.");

    double Value(double x);

    /// <summary>The derivative, given the value there.</summary>
    double Slope(double x, double value);

    double IPrimitive.Value(ReadOnlySpan<double> operands) => Value(operands[0]);

    double IPrimitive.Partial(ReadOnlySpan<double> operands, double value, int i) => Slope(operands[0], value);
}
