namespace SimEngine.Kernels.Lanes;

/// <summary>Constants for taking a double apart where the processor has no instruction for it.</summary>
internal static class DoubleBits
{
    public const ulong One = 0x3FF0_0000_0000_0000;

    public const ulong ThreeQuarters = 0x3FE8_0000_0000_0000;

    /// <summary>2^52. Added to a small whole number, it leaves that number in the lowest bits.</summary>
    public const double Shifter = 4503599627370496;

    /// <summary>Subtracted from 1 + k 2^-52, it leaves exactly (k + ½) 2^-52.</summary>
    public const double JustBelowOne = 1 - (0.5 / Shifter);
}
