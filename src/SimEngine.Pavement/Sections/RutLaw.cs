namespace SimEngine.Pavement;

/// <summary>How the permanent strain grows with the passes N, at the resilient strain ε.</summary>
internal enum RutForm
{
    /// <summary>scale × T^shape × ε × N^exponent, with T in °C.</summary>
    Asphalt,

    /// <summary>scale × ε × N^(exponent × ε).</summary>
    Unbound,

    /// <summary>scale × kz × T^shape × ε × N^exponent, with T in °F, where kz depends on the depth.</summary>
    PavementMeAsphalt,

    /// <summary>scale × ε × exp(-(ρ/N)^exponent), where ln ρ is the shape.</summary>
    PavementMeUnbound,
}

/// <summary>A layer's rutting model with its numbers.</summary>
internal sealed record RutLaw(RutForm Form, Expression Scale, Expression Exponent, Expression Shape)
{
    /// <summary>NCHRP 1-37A, appendix GG, for asphalt. Each β multiplies the national constant.</summary>
    public static RutLaw PavementMeAsphalt(PavementMeSet set, Expression beta1, Expression beta2, Expression beta3)
    {
        var (k1, k2, k3) = set == PavementMeSet.Year2004 ? (-3.4488, 1.5606, 0.479244) : (-3.35412, 1.5606, 0.4791);
        return new(RutForm.PavementMeAsphalt, beta1 * Math.Pow(10, k1), Exponent: beta3 * k3, Shape: beta2 * k2);
    }

    /// <summary>The same for unbound layers, after Tseng and Lytton (1989). The water content is in percent.</summary>
    public static RutLaw PavementMeUnbound(PavementMeSet set, Material material, Expression water, Expression beta1)
    {
        double national = material == Material.Subgrade ? 1.35 : set == PavementMeSet.Year2004 ? 1.673 : 2.03;
        Expression b = Functions.Pow(10, -0.61119 - (0.017638 * water));

        // ρ is such that the permanent strain is 0.15 ε after one pass and 20 ε after 1e9, so R follows from either.
        Expression billionToB = Functions.Pow(1e9, b);
        Expression rhoToB = billionToB * Math.Log(0.15 / 20) / (1 - billionToB);
        Expression ratio = 0.15 * Functions.Exp(rhoToB);
        return new(RutForm.PavementMeUnbound, beta1 * national * ratio, Exponent: b, Shape: Functions.Ln(rhoToB) / b);
    }
}
