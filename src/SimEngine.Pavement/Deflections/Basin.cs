namespace SimEngine.Pavement.Deflections;

/// <summary>A layer under a deflectometer. Its modulus is fixed if its two bounds are equal.</summary>
internal sealed record SurveyLayer(Material Material, double Poisson, Interval Modulus)
{
    public bool IsFree => Modulus.Lower < Modulus.Upper;

    /// <summary>Bounds that take in nearly all sound and damaged layers of a material, in MPa.</summary>
    public static Interval UsualBounds(Material material) => material switch
    {
        Material.Asphalt => new(200, 50_000),
        Material.Cemented => new(200, 80_000),
        Material.Subgrade => new(5, 3000),
        _ => new(10, 10_000),
    };
}

/// <summary>What all the drops of a survey have in common. The plate presses evenly on a circle.</summary>
/// <param name="Layers">From the top.</param>
/// <param name="PlateRadius">The plate's radius.</param>
/// <param name="Offsets">Each sensor's distance from the plate's centre.</param>
/// <param name="HasFloor">Whether a rigid floor lies under the last layer.</param>
internal sealed record SurveyLayout(SurveyLayer[] Layers, double PlateRadius, double[] Offsets, bool HasFloor);

/// <summary>One drop of a falling weight, in one system of units.</summary>
/// <param name="Load">On the plate, in kN or kips.</param>
/// <param name="Thicknesses">Of every layer; 0 for one that is absent, and for the last if it has no floor.</param>
/// <param name="Deflections">At each sensor, as a length; NaN where there is no usable reading.</param>
internal sealed record Basin(double Load, double[] Thicknesses, double[] Deflections)
{
    public int Readings => Deflections.Count(double.IsFinite);

    public bool Has(int layer) => Thicknesses[layer] > 0 || layer == Thicknesses.Length - 1;

    /// <summary>The layers whose moduli are to be found.</summary>
    public int[] Unknowns(SurveyLayout layout) =>
        [.. Enumerable.Range(0, layout.Layers.Length).Where(layer => layout.Layers[layer].IsFree && Has(layer))];

    /// <summary>Whether a sensor reads more than one that is nearer to the plate, as no elastic road would.</summary>
    public bool Rises(SurveyLayout layout)
    {
        (double Offset, double Deflection)[] read = [.. layout.Offsets.Zip(Deflections)];
        return read.Any(far => read.Any(near => near.Offset < far.Offset && near.Deflection < far.Deflection));
    }
}
