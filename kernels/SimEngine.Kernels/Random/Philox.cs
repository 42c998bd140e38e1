using System.Runtime.CompilerServices;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Random;

/// <summary>
/// The Philox4x32-10 generator of Salmon, Moraes, Dror and Shaw (2011): 128 random bits as a pure function of a
/// 128-bit counter and a 64-bit key.
/// </summary>
internal static class Philox
{
    public const int Rounds = 10;
    public const uint Multiplier0 = 0xD2511F53, Multiplier1 = 0xCD9E8D57;
    public const uint KeyStep0 = 0x9E3779B9, KeyStep1 = 0xBB67AE85;

    /// <summary>The four words for one counter. The key's first word is its lower half.</summary>
    [MethodImpl(Inline)]
    public static Words Generate(Words c, ulong key)
    {
        uint k0 = (uint)key, k1 = (uint)(key >> 32);
        for (int round = 0; round < Rounds; round++)
        {
            // ILGPU gives OpenCL signed arithmetic, whose overflow is undefined. `checked` makes the product unsigned,
            // and the key's sum is taken in 64 bits, where it cannot overflow.
            ulong p0 = checked(Multiplier0 * (ulong)c.W0), p1 = checked(Multiplier1 * (ulong)c.W2);
            c = new((uint)(p1 >> 32) ^ c.W1 ^ k0, (uint)p1, (uint)(p0 >> 32) ^ c.W3 ^ k1, (uint)p0);
            k0 = (uint)((ulong)k0 + KeyStep0);
            k1 = (uint)((ulong)k1 + KeyStep1);
        }

        return c;
    }
}

/// <summary>The four words of a Philox counter or result.</summary>
internal readonly record struct Words(uint W0, uint W1, uint W2, uint W3);
