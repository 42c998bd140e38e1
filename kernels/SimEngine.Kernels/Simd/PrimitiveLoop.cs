using System.Reflection;
using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Simd;

/// <summary>
/// Runs any primitive's lane formula over a tile. The compiler makes a copy of each loop for each primitive, with the
/// formula inlined. A result never shares its operand's column.
/// </summary>
internal static unsafe class PrimitiveLoop<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    /// <summary>The step between some columns, which are given by their offsets in the tile.</summary>
    public static Step Compile(IPrimitive primitive, int[] operands, int result)
    {
        string name = primitive is IUnary ? nameof(UnaryStep) : nameof(BinaryStep);
        MethodInfo generic = typeof(PrimitiveLoop<T>).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!;
        var create = generic.MakeGenericMethod(primitive.GetType()).CreateDelegate<Func<int[], int, Step>>();
        return create(operands, result);
    }

    private static Step UnaryStep<TFunction>(int[] operands, int result)
        where TFunction : struct, IUnary
    {
        int x = operands[0];
        return (tile, _) => Unary<TFunction>((T*)(tile + x), (T*)(tile + result));
    }

    private static Step BinaryStep<TFunction>(int[] operands, int result)
        where TFunction : struct, IBinary
    {
        int x = operands[0], y = operands[1];
        return (tile, _) => Binary<TFunction>((T*)(tile + x), (T*)(tile + y), (T*)(tile + result));
    }

    // The conditions on TFunction are constants, so each copy keeps only the calls that it needs.
    [MethodImpl(HotLoop)]
    private static void Unary<TFunction>(T* x, T* result)
        where TFunction : struct, IUnary
    {
        if (TFunction.Usual is var (lower, upper) && !T.IsSingle && Outliers<T>.AllWithin(x, lower, upper))
        {
            EachUsual<TFunction>((Twin<T>*)x, (Twin<T>*)result);
            return;
        }

        if (TFunction.RunsAsTwin)
        {
            Each<TFunction, Twin<T>>((Twin<T>*)x, (Twin<T>*)result);
        }
        else
        {
            Each<TFunction, T>(x, result);
        }

        if (TFunction.Reach < double.PositiveInfinity)
        {
            Outliers<T>.RedoBeyond(TFunction.Reach, x, result, static far => default(TFunction).Value(far));
        }
    }

    [MethodImpl(HotLoop)]
    private static void Each<TFunction, TLanes>(TLanes* x, TLanes* result)
        where TFunction : struct, IUnary
        where TLanes : unmanaged, ILanes<TLanes>
    {
        for (int i = 0; i < Tile.Bytes / sizeof(TLanes); i++)
        {
            result[i] = TFunction.Of(x[i]);
        }
    }

    [MethodImpl(HotLoop)]
    private static void EachUsual<TFunction>(Twin<T>* x, Twin<T>* result)
        where TFunction : struct, IUnary
    {
        for (int i = 0; i < Tile.Bytes / sizeof(T) / 2; i++)
        {
            result[i] = TFunction.OfUsual(x[i]);
        }
    }

    [MethodImpl(HotLoop)]
    private static void Binary<TFunction>(T* x, T* y, T* result)
        where TFunction : struct, IBinary
    {
        for (int i = 0; i < Tile.Bytes / sizeof(T); i++)
        {
            result[i] = TFunction.Of(x[i], y[i]);
        }
    }
}
