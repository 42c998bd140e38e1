using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;
using static SimEngine.Kernels.Random.Philox;

namespace SimEngine.Kernels.Random;

/// <summary>
/// <see cref="Philox"/> for a tile of counters that differ only in their second word, as two uniform variates each.
/// </summary>
/// <remarks>
/// This is the largest cost of a simple model. Most of the first three rounds is the same for all the counters, and is
/// done once. The last round's product already holds a variate's two words side by side.
/// </remarks>
internal static unsafe class VectorPhilox<T>
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    /// <summary>
    /// Writes the variates for the counter <paramref name="first"/> and those after it. Its second word must not wrap.
    /// </summary>
    [MethodImpl(HotLoop)]
    [SkipLocalsInit]
    public static void Fill(Words first, ulong key, T* u, T* v)
    {
        ulong* keys = stackalloc ulong[2 * Rounds];
        ExpandKey(first, key, keys);

        // A round's latency is seven cycles, so as many counters go together as the registers can hold.
        bool six = T.Count == 8;
        for (int i = 0; i < Tile.Size / T.Count; i += six ? 6 : 3)
        {
            ulong index = first.W1 + (ulong)(i * T.Count), lanes = (ulong)T.Count;
            State a = new(index, keys), b = new(index + lanes, keys), c = new(index + (2 * lanes), keys);
            State d = six ? new(index + (3 * lanes), keys) : default;
            State e = six ? new(index + (4 * lanes), keys) : default;
            State f = six ? new(index + (5 * lanes), keys) : default;
            for (ulong* k = keys + 10; k < keys + (2 * (Rounds - 1)); k += 4)
            {
                a.TwoRounds(k);
                b.TwoRounds(k);
                c.TwoRounds(k);
                if (six)
                {
                    d.TwoRounds(k);
                    e.TwoRounds(k);
                    f.TwoRounds(k);
                }
            }

            a.Finish(keys, u + i, v + i);
            b.Finish(keys, u + i + 1, v + i + 1);
            c.Finish(keys, u + i + 2, v + i + 2);
            if (six)
            {
                d.Finish(keys, u + i + 3, v + i + 3);
                e.Finish(keys, u + i + 4, v + i + 4);
                f.Finish(keys, u + i + 5, v + i + 5);
            }
        }
    }

    // Each round's two keys. Those of the first four rounds absorb the words that all the counters share.
    [MethodImpl(HotLoop)]
    private static void ExpandKey(Words first, ulong key, ulong* keys)
    {
        var pair = Vector128.Create(key, key >> 32);
        for (int round = 0; round < Rounds; round++, pair += Vector128.Create((ulong)KeyStep0, KeyStep1))
        {
            pair.Store(keys + (2 * round));
        }

        ulong p0 = (ulong)Multiplier0 * first.W0, p1 = (ulong)Multiplier1 * first.W2;
        keys[0] ^= p1 >> 32;
        keys[3] ^= p0;
        ulong second = (ulong)Multiplier1 * (uint)((p0 >> 32) ^ first.W3 ^ keys[1]);
        ulong third = (ulong)Multiplier0 * (uint)((second >> 32) ^ p1 ^ keys[2]);
        keys[4] ^= second;
        keys[5] ^= third >> 32;
        keys[7] ^= third;
        keys[18] <<= 32;
        keys[19] <<= 32;
    }

    private struct State
    {
        private T c0, c1, c2, c3;

        /// <summary>The state after five rounds.</summary>
        [MethodImpl(Inline)]
        public State(ulong index, ulong* keys)
        {
            T second = T.Product(T.Xor(T.Counting(index), keys[0]), Multiplier0);
            T third = T.Product(T.Mix(second, keys[3]), Multiplier1);
            T p0 = T.Product(T.Mix(third, keys[4]), Multiplier0), p1 = T.Product(T.Xor(second, keys[5]), Multiplier1);
            c3 = T.Product(T.Mix(p1, third, keys[6]), Multiplier0);
            c1 = T.Product(T.Mix(p0, keys[7]), Multiplier1);
            c0 = T.Mix(c1, p1, keys[8]);
            c2 = T.Mix(c3, p0, keys[9]);
        }

        // After two rounds each word is back in its own register.
        [MethodImpl(Inline)]
        public void TwoRounds(ulong* keys)
        {
            T p0 = T.Product(c0, Multiplier0), p1 = T.Product(c2, Multiplier1), next2 = T.Mix(p0, c3, keys[1]);
            c3 = T.Product(T.Mix(p1, c1, keys[0]), Multiplier0);
            c1 = T.Product(next2, Multiplier1);
            c0 = T.Mix(c1, p1, keys[2]);
            c2 = T.Mix(c3, p0, keys[3]);
        }

        [MethodImpl(Inline)]
        public readonly void Finish(ulong* keys, T* u, T* v)
        {
            *u = T.Uniform(T.Product(c2, Multiplier1), c1, keys[18]);
            *v = T.Uniform(T.Product(c0, Multiplier0), c3, keys[19]);
        }
    }
}
