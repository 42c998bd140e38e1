using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>
/// A graph's constants and polynomials, which the kernel reads from device memory. ILGPU has no static tables, and it
/// rearranges the constants that it can see: (x + c) - c becomes x, and 0 × NaN becomes 0. One kernel then also serves
/// every value of a design or a sweep.
/// </summary>
internal static class NumberTable
{
    /// <summary>
    /// A number for each node, which is a constant's value or says where a curve starts, and then the curves.
    /// </summary>
    public static double[] Of(Tape tape)
    {
        List<double> numbers = [.. tape.Nodes.Select(node => node.Value)];
        for (int position = 0; position < tape.Count; position++)
        {
            if (tape[position].Payload is Curve curve)
            {
                numbers[position] = numbers.Count;
                numbers.AddRange(Of(curve));
            }
        }

        return [.. numbers];
    }

    // The bounds; each piece's number of coefficients, centre, inverse half-width and coefficients; zeros.
    private static double[] Of(Curve curve) =>
    [
        curve.Lower,
        curve.Upper,
        .. curve.Approximation.Pieces.Where(piece => piece.IsAccurate)
            .SelectMany(piece =>
                (double[])[piece.Coefficients.Length, piece.Centre, piece.InverseHalfWidth, .. piece.Coefficients]),
        0, 0, 0,
    ];
}
