using System.Numerics;
using SimEngine.Kernels.Random;

namespace SimEngine.Sampling;

/// <summary>
/// Randomized point sets that fill the unit cube more evenly than chance. Any point can be computed alone.
/// </summary>
internal static class EvenPoints
{
    private static readonly List<uint[]> Directions = [[.. Enumerable.Range(0, 32).Select(bit => 1u << bit)]];
    private static uint lastPolynomial = 1;

    /// <summary>
    /// One coordinate of a Latin hypercube: one point in each of n equal strata, in an order set by the key.
    /// </summary>
    public static Func<uint, double> Latin(uint points, Words key)
    {
        // A Feistel network permutes a power of four. Applying it until the value is in range permutes the points.
        int half = (BitOperations.Log2(Math.Max(points - 1, 1)) / 2) + 1;
        ulong mask = (1ul << half) - 1, secret = ((ulong)key.W0 << 32) | key.W1,
            jitter = ((ulong)key.W2 << 32) | key.W3;
        return index =>
        {
            ulong stratum = index;
            do
            {
                for (ulong round = 0; round < 6; round++)
                {
                    stratum =
                        ((stratum & mask) << half) | ((stratum >> half) ^ (Hash(
                            secret + (round << 32) + (stratum & mask)) & mask));
                }
            }
            while (stratum >= points);

            return Math.Min((stratum + Fraction(Hash(jitter + index))) / points, Math.BitDecrement(1.0));
        };
    }

    /// <summary>One coordinate of Sobol's sequence, with a nested scrambling set by the key.</summary>
    public static Func<uint, double> Sobol(int dimension, Words key)
    {
        uint[] directions = DirectionsOf(dimension);
        ulong shift = ((ulong)key.W0 << 32) | key.W1, odd = ((ulong)key.W2 << 32) | key.W3 | 1;
        return index =>
        {
            // The digits are held in reverse, the most significant in bit 0.
            ulong digits = 0;
            for (; index != 0; index &= index - 1)
            {
                digits ^= directions[BitOperations.TrailingZeroCount(index)];
            }

            // Sums and products carry only upwards, so each digit is flipped according to those before it, as Owen's
            // scrambling requires (Laine and Karras).
            digits ^= digits * 0x9E37_79B9_7F4A_7C16;
            digits = (digits + shift) * odd;
            digits ^= digits * 0xBF58_476D_1CE4_E5BA;
            digits = (digits + (shift >> 32)) * ((odd >> 32) | 1);
            digits ^= digits * 0x94D0_49BB_1331_11EC;
            return Fraction(Reverse(digits));
        };
    }

    // Each dimension takes the next primitive polynomial. Its free starting numbers are fixed by a hash, which leaves
    // the sequence's t-value as it is and needs no table.
    private static uint[] DirectionsOf(int dimension)
    {
        lock (Directions)
        {
            while (Directions.Count <= dimension)
            {
                while (!IsPrimitive(lastPolynomial += 2))
                {
                }

                int degree = BitOperations.Log2(lastPolynomial);
                uint[] m = new uint[32];
                for (int k = 0; k < 32; k++)
                {
                    m[k] = k < degree
                        ? ((uint)Hash((64ul * lastPolynomial) + (ulong)k) & ((2u << k) - 1)) | 1
                        : Enumerable.Range(1, degree).Aggregate(
                            m[k - degree],
                            (sum, i) => sum ^ (((lastPolynomial >> (degree - i)) & 1) * (m[k - i] << i)));
                }

                Directions.Add([.. m.Select((number, k) => (uint)(Reverse(number) >> (63 - k)))]);
            }

            return Directions[dimension];
        }
    }

    // Whether x has the greatest possible order modulo the polynomial.
    private static bool IsPrimitive(uint polynomial)
    {
        uint top = 1u << BitOperations.Log2(polynomial), power = 1, order = 0;
        do
        {
            power = (power << 1) ^ ((power << 1) >= top ? polynomial : 0);
            order++;
        }
        while (power != 1);

        return order == top - 1;
    }

    private static double Fraction(ulong bits) => Math.ScaleB((bits >> 11) | 1, -53);

    // The finalizer of SplitMix64.
    private static ulong Hash(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58_476D_1CE4_E5B9;
        x = (x ^ (x >> 27)) * 0x94D0_49BB_1331_11EB;
        return x ^ (x >> 31);
    }

    private static ulong Reverse(ulong x)
    {
        x = ((x & 0x5555_5555_5555_5555) << 1) | ((x >> 1) & 0x5555_5555_5555_5555);
        x = ((x & 0x3333_3333_3333_3333) << 2) | ((x >> 2) & 0x3333_3333_3333_3333);
        x = ((x & 0x0F0F_0F0F_0F0F_0F0F) << 4) | ((x >> 4) & 0x0F0F_0F0F_0F0F_0F0F);
        return System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(x);
    }
}
