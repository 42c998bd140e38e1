using ILGPU;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>Two standard normal inputs of one sample.</summary>
internal readonly record struct NormalPair<T>(T Even, T Odd)
    where T : unmanaged;

/// <summary>
/// What compiled code calls: a method for each arithmetic <see cref="Graph.Operation"/>, with its name, and one for
/// each kind of primitive.
/// </summary>
internal static class Operations<T>
    where T : unmanaged, ILanes<T>, IThreadLane<T>
{
    public static T Add(T a, T b) => a + b;

    public static T Subtract(T a, T b) => a - b;

    public static T Multiply(T a, T b) => a * b;

    public static T Divide(T a, T b) => a / b;

    public static T Negate(T a) => -a;

    public static T MultiplyAdd(T a, T b, T c) => T.MultiplyAdd(a, b, c);

    public static T Sqrt(T x) => T.Sqrt(x);

    public static T Abs(T x) => T.Abs(x);

    // A GPU's own minimum and maximum ignore a NaN.
    public static T Min(T a, T b) => IfLess(a, b, a, b);

    public static T Max(T a, T b) => IfLess(a, b, b, a);

    public static T IfLess(T a, T b, T then, T otherwise) =>
        (T.IsNaN(a) | T.IsNaN(b)) ? double.NaN : T.IsLess(a, b) ? then : otherwise;

    public static T Unary<TFunction>(T x)
        where TFunction : struct, IUnary
    {
        // There is no exact library to fall back on, so beyond its reach a function is undefined and not wrong.
        T value = TFunction.Of(x);
        return TFunction.Reach < double.PositiveInfinity ? IfLess(TFunction.Reach, Abs(x), double.NaN, value) : value;
    }

    public static T Binary<TFunction>(T x, T y)
        where TFunction : struct, IBinary => TFunction.Of(x, y);

    public static T Constant(ArrayView<T> numbers, int index) => numbers[index];

    /// <summary>A curve, as <see cref="Compiling.NumberTable"/> lays it out. One number says where it starts.</summary>
    public static T Curve(T z, ArrayView<T> numbers, int index)
    {
        int start = Whole(numbers[index]), piece = start + 2;
        while (Whole(numbers[piece]) > 0 && !Holds(Abs((z - numbers[piece + 1]) * numbers[piece + 2])))
        {
            piece += 3 + Whole(numbers[piece]);
        }

        T t = (z - numbers[piece + 1]) * numbers[piece + 2], sum = 0;
        for (int k = piece + 2 + Whole(numbers[piece]); k > piece + 2; k--)
        {
            sum = MultiplyAdd(sum, t, numbers[k]);
        }

        return Whole(numbers[piece]) > 0 ? Min(Max(sum, numbers[start]), numbers[start + 1]) : double.NaN;

        static bool Holds(T distance) => !T.IsNaN(distance) && T.IsLess(distance, 1.000000001);
    }

    /// <summary>The definition in <see cref="NormalStream"/>, for one sample.</summary>
    public static NormalPair<T> Draw(NormalStream stream, long sample, int pair)
    {
        T.Uniforms(stream, sample, pair, out T u, out T v);
        NormalStream.BoxMuller(NormalStream.LogOfUniform(u), v, out T even, out T odd);
        return new(even, odd);
    }

    private static int Whole(T x) => (int)T.ToDouble(x);
}
