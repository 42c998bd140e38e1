namespace SimEngine.Pavement.Deflections;

/// <summary>A basin's fit, with its moduli at the reference temperature.</summary>
internal sealed record Drop(BasinFit Fit, double[] Moduli);

/// <summary>The drops at one place on the road.</summary>
internal sealed class Station(Drop[] drops)
{
    public Drop[] Drops => drops;

    /// <summary>The mean logarithm of each layer's modulus; NaN for a layer that is absent.</summary>
    public double[] LogModuli { get; } = Mean(drops, drop => drop.Moduli.Select(modulus => Math.Log(modulus)));

    public double[] Thicknesses { get; } = Mean(drops, drop => drop.Fit.Basin.Thicknesses);

    /// <summary>The mean relative error at each sensor; NaN where no drop has a reading.</summary>
    public double[] Residuals { get; } = Mean(drops, drop => drop.Fit.Residuals);

    private static double[] Mean(Drop[] drops, Func<Drop, IEnumerable<double>> figures)
    {
        double[][] rows = Array.ConvertAll(drops, drop => figures(drop).ToArray());
        return [.. rows[0].Select(
            (_, j) => rows.Select(row => row[j]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average())];
    }
}
