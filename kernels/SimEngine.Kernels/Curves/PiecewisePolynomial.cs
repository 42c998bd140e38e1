namespace SimEngine.Kernels.Curves;

/// <summary>
/// A curve as polynomials within its tolerance. One central piece takes nearly every sample and runs in vector lanes.
/// Outer pieces go on to ±<see cref="Reach"/>, and the exact function takes over from there.
/// </summary>
internal sealed class PiecewisePolynomial
{
    public const double Reach = 12;

    private const double WidestCentre = 3.5, NarrowestPiece = 0.125;

    private readonly Curve curve;
    private readonly PolynomialPiece[] pieces;

    public PiecewisePolynomial(Curve curve)
    {
        this.curve = curve;
        double half = WidestCentre;
        while (!(Central = PolynomialPiece.Fit(curve, -half, half)).IsAccurate && half > 0.25)
        {
            half -= 0.25;
        }

        pieces = [Central, .. Cover(half, Reach), .. Cover(-Reach, -half).Reverse()];
    }

    public PolynomialPiece Central { get; }

    /// <summary>The central piece, then the upper ones and the lower ones, each going outwards.</summary>
    public IReadOnlyList<PolynomialPiece> Pieces => pieces;

    public bool IsAccurateWithin(double score) =>
        Array.TrueForAll(pieces, p => p.IsAccurate || p.From > score || p.To < -score);

    public double Value(double z)
    {
        foreach (PolynomialPiece piece in pieces)
        {
            if (z >= piece.From && z <= piece.To && piece.IsAccurate)
            {
                return Math.Clamp(piece.Value(z), curve.Lower, curve.Upper);
            }
        }

        return curve.Value(z);
    }

    private IEnumerable<PolynomialPiece> Cover(double from, double to)
    {
        var piece = PolynomialPiece.Fit(curve, from, to);
        return piece.IsAccurate || to - from < 2 * NarrowestPiece
            ? [piece]
            : [.. Cover(from, piece.Centre), .. Cover(piece.Centre, to)];
    }
}
