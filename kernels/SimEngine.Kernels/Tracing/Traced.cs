using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Tracing;

/// <summary>
/// A lane that writes each operation into the thread's <see cref="Trace"/>. What is the same in every sample is worked
/// out at once instead, just as the vectors T would.
/// </summary>
internal readonly struct Traced<T> : ILaneGroup<Traced<T>>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    private readonly T constant;

    // The value's number in the trace, or 0 for a constant. So zeroed memory holds zeros, as it does for a vector.
    private readonly int number;

    public Traced(TracedValue value) => (constant, number) = (value.Constant, value.Number);

    private Traced(T constant) => this.constant = constant;

    public static bool IsSingle => T.IsSingle;

    public static int Count => 1;

    public TracedValue Value => new(number, Lane.Get(in constant, 0));

    private bool IsConstant => number == 0;

    public static implicit operator Traced<T>(double value) => new((T)value);

    public static Traced<T> operator +(Traced<T> a, Traced<T> b) =>
        Of(LaneOperation.Add, a.constant + b.constant, a, b);

    public static Traced<T> operator -(Traced<T> a, Traced<T> b) =>
        Of(LaneOperation.Subtract, a.constant - b.constant, a, b);

    public static Traced<T> operator *(Traced<T> a, Traced<T> b) =>
        Of(LaneOperation.Multiply, a.constant * b.constant, a, b);

    public static Traced<T> operator /(Traced<T> a, Traced<T> b) =>
        Of(LaneOperation.Divide, a.constant / b.constant, a, b);

    public static Traced<T> operator -(Traced<T> a) => Of(LaneOperation.Negate, -a.constant, a);

    public static Traced<T> MultiplyAdd(Traced<T> a, Traced<T> b, Traced<T> c) =>
        Of(LaneOperation.MultiplyAdd, T.MultiplyAdd(a.constant, b.constant, c.constant), a, b, c);

    public static Traced<T> Sqrt(Traced<T> x) => Of(LaneOperation.Sqrt, T.Sqrt(x.constant), x);

    public static Traced<T> Abs(Traced<T> x) => Of(LaneOperation.Abs, T.Abs(x.constant), x);

    public static Traced<T> Round(Traced<T> x) => Of(LaneOperation.Round, T.Round(x.constant), x);

    public static Traced<T> IfLess(Traced<T> a, Traced<T> b, Traced<T> then, Traced<T> otherwise) =>
        !a.IsConstant || !b.IsConstant ? Of(LaneOperation.IfLess, default, a, b, then, otherwise)
        : a.Value.Constant < b.Value.Constant ? then
        : otherwise;

    public static Traced<T> IfEqual(Traced<T> a, Traced<T> b, Traced<T> then, Traced<T> otherwise) =>
        !a.IsConstant || !b.IsConstant ? Of(LaneOperation.IfEqual, default, a, b, then, otherwise)
        : a.Value.Constant == b.Value.Constant ? then
        : otherwise;

    public static Traced<T> Clamp(Traced<T> x, Traced<T> lower, Traced<T> upper) =>
        Of(LaneOperation.Clamp, T.Clamp(x.constant, lower.constant, upper.constant), x, lower, upper);

    public static Traced<T> Scale(Traced<T> x, Traced<T> n) =>
        Of(LaneOperation.Scale, T.Scale(x.constant, n.constant), x, n);

    public static Traced<T> Mantissa(Traced<T> x) => Of(LaneOperation.Mantissa, T.Mantissa(x.constant), x);

    public static Traced<T> Exponent(Traced<T> x) => Of(LaneOperation.Exponent, T.Exponent(x.constant), x);

    public static bool AnyLess(Traced<T> a, Traced<T> b) =>
        !a.IsConstant || !b.IsConstant || T.AnyLess(a.constant, b.constant);

    public static double Get(in Traced<T> lanes, int lane) =>
        lanes.IsConstant ? lanes.Value.Constant : throw new UnsuitableException(Trace.Current.IfSetupVaries);

    public static void Set(ref Traced<T> lanes, int lane, double value) => lanes = value;

    public static void EndStep() => Trace.Current.EndStep();

    // The body is traced once.
    public static bool Repeats(int passes, int most, ref Traced<T> value, ref Traced<T> isActive)
    {
        TracedValue[] carried = passes == 0
            ? Trace.Current.BeginLoop([value.Value, isActive.Value])
            : Trace.Current.EndLoop([value.Value, isActive.Value], most);
        (value, isActive) = (new(carried[0]), new(carried[1]));
        return passes == 0;
    }

    private static Traced<T> Of(LaneOperation operation, T ifConstant, params ReadOnlySpan<Traced<T>> operands)
    {
        Span<TracedValue> values = stackalloc TracedValue[operands.Length];
        bool isConstant = true;
        for (int i = 0; i < operands.Length; i++)
        {
            values[i] = operands[i].Value;
            isConstant &= operands[i].IsConstant;
        }

        return isConstant ? new(ifConstant) : new(Trace.Current.Add(operation, values));
    }
}
