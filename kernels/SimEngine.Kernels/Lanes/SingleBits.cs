namespace SimEngine.Kernels.Lanes;

/// <summary>Constants for taking a single apart, and for the words of Philox in single lanes.</summary>
internal static class SingleBits
{
    public const int ThreeQuarters = 0x3F40_0000;

    /// <summary>Added to a whole n within ±126, it leaves the biased exponent of 2^n in the lowest bits.</summary>
    public const float BiasedShifter = (1 << 23) + 127;

    /// <summary>2^-31.</summary>
    public const float UniformStep = 1f / (1L << 31);

    /// <summary>
    /// The shuffle that takes the upper half of each 64-bit lane, from one vector and then from another.
    /// </summary>
    public const byte UpperHalves = 0xDD;
}
