namespace SimEngine.Kernels.Curves;

/// <summary>A polynomial in t = (z - centre) / half-width that matches a curve from one z to another.</summary>
/// <param name="From">The lowest z.</param>
/// <param name="To">The highest z.</param>
/// <param name="Coefficients">Of rising powers of t; an even number of them.</param>
/// <param name="IsAccurate">Whether it met the curve's tolerance between all its nodes and at both ends.</param>
internal sealed record PolynomialPiece(double From, double To, double[] Coefficients, bool IsAccurate)
{
    private const int Nodes = 48;

    public double Centre => (From + To) / 2;

    public double InverseHalfWidth => 2 / (To - From);

    /// <summary>Interpolates at Chebyshev nodes, drops the terms that do not matter, and checks the result.</summary>
    public static PolynomialPiece Fit(Curve curve, double from, double to)
    {
        double[] values = new double[Nodes];
        for (int i = 0; i < Nodes; i++)
        {
            values[i] = curve.Value(At(i + 0.5));
        }

        // The error of an interpolant peaks halfway between its nodes.
        double[] checks = new double[Nodes + 1], tolerances = new double[Nodes + 1];
        for (int i = 0; i <= Nodes; i++)
        {
            checks[i] = curve.Value(At(i));
            tolerances[i] = curve.Tolerance(At(i), checks[i]);
        }

        var piece = new PolynomialPiece(from, to, ToPowers(Truncate(Chebyshev(values), tolerances.Min() / 4)), false);
        return piece with
        {
            IsAccurate = Enumerable.Range(0, Nodes + 1)
                .All(i => Math.Abs(piece.Value(At(i)) - checks[i]) <= 0.75 * tolerances[i]),
        };

        double At(double node) => (from + to + ((to - from) * double.CosPi(node / Nodes))) / 2;
    }

    /// <summary>Horner's rule on the even and the odd powers, as the vector loop and the GPU do it.</summary>
    public double Value(double z)
    {
        double t = (z - Centre) * InverseHalfWidth, square = t * t, even = 0, odd = 0;
        for (int k = Coefficients.Length - 2; k >= 0; k -= 2)
        {
            even = Math.FusedMultiplyAdd(even, square, Coefficients[k]);
            odd = Math.FusedMultiplyAdd(odd, square, Coefficients[k + 1]);
        }

        return Math.FusedMultiplyAdd(odd, t, even);
    }

    // The middle value is taken out first, so that rounding scales with the variation and not with the level.
    private static double[] Chebyshev(double[] values)
    {
        double level = values[Nodes / 2];
        double[] series = new double[Nodes];
        for (int k = 0; k < Nodes; k++)
        {
            for (int i = 0; i < Nodes; i++)
            {
                series[k] += (values[i] - level) * double.CosPi(k * ((2 * i) + 1) % (4 * Nodes) / (2.0 * Nodes));
            }

            series[k] *= 2.0 / Nodes;
        }

        series[0] = (series[0] / 2) + level;
        return series;
    }

    private static double[] Truncate(double[] series, double negligible)
    {
        int length = series.Length;
        while (length > 2 && Math.Abs(series[length - 1]) + Math.Abs(series[length - 2]) < negligible)
        {
            length -= 2;
        }

        return series[..length];
    }

    // T(k+1) = 2t T(k) - T(k-1). The powers are well conditioned only if the series decays fast, which Fit checks.
    private static double[] ToPowers(double[] series)
    {
        double[] powers = new double[series.Length];
        double[] previous = new double[series.Length + 1], current = new double[series.Length + 1];
        (previous[1], current[0]) = (1, 1);
        foreach (double coefficient in series)
        {
            for (int j = 0; j < powers.Length; j++)
            {
                powers[j] += coefficient * current[j];
                previous[j] = (j == 0 ? 0 : 2 * current[j - 1]) - previous[j];
            }

            (previous, current) = (current, previous);
        }

        return powers;
    }
}
