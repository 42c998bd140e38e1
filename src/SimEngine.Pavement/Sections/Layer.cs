namespace SimEngine.Pavement;

/// <summary>What a layer is made of. It picks the layer's rutting model.</summary>
public enum Material
{
    /// <summary>Asphalt concrete.</summary>
    Asphalt,

    /// <summary>An unbound granular base.</summary>
    Base,

    /// <summary>An unbound granular subbase.</summary>
    Subbase,

    /// <summary>The soil under the pavement.</summary>
    Subgrade,

    /// <summary>A layer that is bound with cement. It does not rut.</summary>
    Cemented,
}

/// <summary>One linear elastic layer.</summary>
/// <param name="material">What it is made of.</param>
/// <param name="thickness">Its thickness; null for the last layer.</param>
/// <param name="modulus">Its resilient modulus.</param>
/// <param name="poisson">Its Poisson's ratio, from 0 to 0.5.</param>
public sealed class Layer(Material material, Expression? thickness, Expression modulus, Expression poisson)
{
    /// <summary>What it is made of.</summary>
    public Material Material => material;

    /// <summary>Its thickness; null for the last layer.</summary>
    public Expression? Thickness => thickness;

    /// <summary>Its resilient modulus.</summary>
    public Expression Modulus => modulus;

    /// <summary>Its Poisson's ratio.</summary>
    public Expression Poisson => poisson;

    /// <summary>Coefficients that replace those of the material's rutting model.</summary>
    public RuttingCoefficients Rutting { get; init; } = new();

    /// <summary>
    /// The shear stiffness of the interface under it, in MPa/mm or psi/in: the shear stress for a unit of slip. 0 is
    /// frictionless, and the default is fully bonded.
    /// </summary>
    public Expression? Bond { get; init; }
}
