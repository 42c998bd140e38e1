using ILGPU;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>One point's row in a launch's arguments and results, which are stored by column.</summary>
internal readonly record struct Row(ArrayView<double> Arguments, ArrayView<double> Results, int Points, int Point)
{
    public static ThreadDouble Read(Row row, int column) => row.Arguments[(column * row.Points) + row.Point];

    public static void Write(Row row, int column, ThreadDouble value) =>
        row.Results[(column * row.Points) + row.Point] = value.Value;

    public Row At(int point) => new(Arguments, Results, Points, point);
}

/// <summary>A graph that is evaluated at given points. <see cref="Compiling.GraphCompiler{T}"/> makes them.</summary>
internal interface IFormula
{
    void Evaluate(ArrayView<ThreadDouble> numbers, Row row);
}

/// <summary>The kernel for methods that place their own points.</summary>
internal static class PointKernel
{
    public static void Run<TFormula>(Index1D thread, Row rows, ArrayView<ThreadDouble> numbers)
        where TFormula : struct, IFormula => default(TFormula).Evaluate(numbers, rows.At(thread.X));
}
