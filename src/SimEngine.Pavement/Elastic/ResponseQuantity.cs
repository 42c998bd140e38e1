namespace SimEngine.Pavement;

/// <summary>A response at one point of a section.</summary>
public enum ResponseQuantity
{
    /// <summary>Vertical displacement, positive downward.</summary>
    Deflection,

    /// <summary>Horizontal stress across the road.</summary>
    StressXx,

    /// <summary>Horizontal stress along the road.</summary>
    StressYy,

    /// <summary>Vertical stress.</summary>
    StressZz,

    /// <summary>Horizontal strain across the road.</summary>
    StrainXx,

    /// <summary>Horizontal strain along the road.</summary>
    StrainYy,

    /// <summary>Vertical strain.</summary>
    StrainZz,

    /// <summary>Shear stress on a horizontal plane, across the road.</summary>
    StressXz,

    /// <summary>Shear stress on a horizontal plane, along the road.</summary>
    StressYz,

    /// <summary>Shear stress in plan.</summary>
    StressXy,

    /// <summary>Engineering shear strain: <see cref="StressXz"/> over the shear modulus.</summary>
    StrainXz,

    /// <summary>Engineering shear strain: <see cref="StressYz"/> over the shear modulus.</summary>
    StrainYz,

    /// <summary>Engineering shear strain: <see cref="StressXy"/> over the shear modulus.</summary>
    StrainXy,
}
