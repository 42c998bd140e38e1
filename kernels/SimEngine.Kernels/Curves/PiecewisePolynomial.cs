namespace SimEngine.Kernels.Curves;

/// <summary>
/// A curve as polynomials within its tolerance. The centre takes nearly every sample and runs in vector lanes.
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
        Central = Fit(-half, half);
        while (!AreAccurate(Central) && half > 0.25)
        {
            half -= 0.25;
            Central = Fit(-half, half);
        }

        CentralReach = AreAccurate(Central) ? half : -1;
        pieces = [.. Central, .. Cover(half, Reach), .. Cover(-Reach, -half).Reverse()];
    }

    /// <summary>One piece about 0, or two that meet at the curve's kink.</summary>
    public PolynomialPiece[] Central { get; }

    /// <summary>The largest |z| that the centre is accurate for; negative if it is accurate nowhere.</summary>
    public double CentralReach { get; }

    /// <summary>The centre, then the upper pieces and the lower ones, each going outwards.</summary>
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

    private static bool AreAccurate(PolynomialPiece[] pieces) => Array.TrueForAll(pieces, piece => piece.IsAccurate);

    private PolynomialPiece[] Fit(double from, double to) => curve.Kink is { } kink && from < kink && kink < to
        ? [PolynomialPiece.Fit(curve, from, kink), PolynomialPiece.Fit(curve, kink, to)]
        : [PolynomialPiece.Fit(curve, from, to)];

    private IEnumerable<PolynomialPiece> Cover(double from, double to) => Fit(from, to).SelectMany(Refine);

    private IEnumerable<PolynomialPiece> Refine(PolynomialPiece piece) =>
        piece.IsAccurate || piece.To - piece.From < 2 * NarrowestPiece
            ? [piece]
            : [.. Cover(piece.From, piece.Centre), .. Cover(piece.Centre, piece.To)];
}
