using ILGPU;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>Two standard normal inputs of one sample.</summary>
internal readonly record struct NormalPair(double Even, double Odd);

/// <summary>
/// What a compiled model calls: a method for each arithmetic <see cref="Graph.Operation"/>, with its name, and
/// one for each kind of primitive.
/// </summary>
internal static class Operations
{
    public static double Add(double a, double b) => a + b;

    public static double Subtract(double a, double b) => a - b;

    public static double Multiply(double a, double b) => a * b;

    public static double Divide(double a, double b) => a / b;

    public static double Negate(double a) => -a;

    public static double MultiplyAdd(double a, double b, double c) => (a * b) + c;

    public static double Sqrt(double x) => Math.Sqrt(x);

    public static double Abs(double x) => Math.Abs(x);

    // A GPU's own minimum and maximum ignore a NaN.
    public static double Min(double a, double b) => IfLess(a, b, a, b);

    public static double Max(double a, double b) => IfLess(a, b, b, a);

    public static double IfLess(double a, double b, double then, double otherwise) =>
        (double.IsNaN(a) | double.IsNaN(b)) ? double.NaN : a < b ? then : otherwise;

    public static double Unary<TFunction>(double x)
        where TFunction : struct, IUnary
    {
        // There is no exact library to fall back on, so beyond its reach a function is undefined and not wrong.
        double value = TFunction.Of<ThreadLane>(x).Value;
        return TFunction.Reach < double.PositiveInfinity ? IfLess(TFunction.Reach, Abs(x), double.NaN, value) : value;
    }

    public static double Binary<TFunction>(double x, double y)
        where TFunction : struct, IBinary => TFunction.Of<ThreadLane>(x, y).Value;

    public static double Constant(ArrayView<double> numbers, int index) => numbers[index];

    /// <summary>A curve that <see cref="Host.NumberTable"/> laid out from <paramref name="start"/> on.</summary>
    public static double Curve(double z, ArrayView<double> numbers, int start)
    {
        int piece = start + 2;
        while (numbers[piece] > 0 && !(Math.Abs((z - numbers[piece + 1]) * numbers[piece + 2]) < 1.000000001))
        {
            piece += 3 + (int)numbers[piece];
        }

        double t = (z - numbers[piece + 1]) * numbers[piece + 2], sum = 0;
        for (int k = piece + 2 + (int)numbers[piece]; k > piece + 2; k--)
        {
            sum = (sum * t) + numbers[k];
        }

        return numbers[piece] > 0 ? Min(Max(sum, numbers[start]), numbers[start + 1]) : double.NaN;
    }

    /// <summary>The definition in <see cref="NormalStream"/>, for one sample.</summary>
    public static NormalPair Draw(NormalStream stream, long sample, int pair)
    {
        stream.Uniforms(sample, pair, out double u, out double v);
        NormalStream.BoxMuller(Log.OfUsual<ThreadLane>(u), v, out ThreadLane even, out ThreadLane odd);
        return new NormalPair(even.Value, odd.Value);
    }
}
