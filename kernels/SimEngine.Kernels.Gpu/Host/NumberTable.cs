using SimEngine.Kernels.Curves;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>
/// A model's constants and polynomials, which the kernel reads from device memory. ILGPU has no static tables, and it
/// rearranges the constants that it can see: (x + c) - c becomes x, and 0 × NaN becomes 0.
/// </summary>
internal sealed class NumberTable
{
    // Never empty, since a buffer cannot be.
    private readonly List<double> numbers = [0];

    public double[] ToArray() => [.. numbers];

    /// <summary>Stores some numbers, and returns the index of the first.</summary>
    public int Add(params IReadOnlyList<double> values)
    {
        numbers.AddRange(values);
        return numbers.Count - values.Count;
    }

    /// <summary>
    /// The bounds; each piece's number of coefficients, centre, inverse half-width and coefficients; zeros.
    /// </summary>
    public int Add(Curve curve) => Add(
    [
        curve.Lower,
        curve.Upper,
        .. curve.Approximation.Pieces.Where(piece => piece.IsAccurate)
            .SelectMany(piece =>
                (double[])[piece.Coefficients.Length, piece.Centre, piece.InverseHalfWidth, .. piece.Coefficients]),
        0, 0, 0,
    ]);
}
