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
}
