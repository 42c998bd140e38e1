namespace SimEngine.Pavement.Elastic;

/// <summary>
/// What a <see cref="DepthProfile{T}"/> follows, in the terms of <see cref="LayeredSolution{T}"/>. Strains and shifts
/// are still to be multiplied by the layer's compliance k.
/// </summary>
internal enum Field
{
    /// <summary>-Ps.</summary>
    VerticalStress,

    /// <summary>2ν Qs - Ps.</summary>
    VerticalStrain,

    /// <summary>Pd + (1 - 2ν) Qd.</summary>
    Deflection,

    /// <summary>Ps - 2(1 - ν) Qs.</summary>
    RadialShift,

    /// <summary>Their sum, Ps - 2(1 + ν) Qs.</summary>
    HorizontalStresses,

    /// <summary>Qd - Pd.</summary>
    ShearStress,
}
