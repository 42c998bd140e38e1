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
        if (T.IsSingle)
        {
            FillSingles(first.W1, keys, u, v);
        }
        else
        {
            FillDoubles(first.W1, keys, u, v);
        }
    }

    // A round is longer in singles, and the processor cannot see across a whole one. So the states take turns by round.
    [MethodImpl(HotLoop)]
    private static void FillSingles(uint first, ulong* keys, T* u, T* v)
    {
        for (int i = 0; i < Tile.Singles / T.Count; i += 3)
        {
            ulong index = first + (ulong)(i * T.Count), lanes = (ulong)T.Count;
            State a = new(index, keys), b = new(index + lanes, keys), c = new(index + (2 * lanes), keys);
            for (ulong* k = keys + 6; k < keys + (2 * (Rounds - 1)); k += 4)
            {
                a.Round(k);
                b.Round(k);
                c.Round(k);
                a.Round(k + 2);
                b.Round(k + 2);
                c.Round(k + 2);
            }

            a.Finish(keys, u + i, v + i);
            b.Finish(keys, u + i + 1, v + i + 1);
            c.Finish(keys, u + i + 2, v + i + 2);
        }
    }

    // A round's latency is seven cycles, so as many counters go together as the registers can hold.
    [MethodImpl(HotLoop)]
    private static void FillDoubles(uint first, ulong* keys, T* u, T* v)
    {
        bool six = T.Count == 8;
        for (int i = 0; i < Tile.Size / T.Count; i += six ? 6 : 3)
        {
            ulong index = first + (ulong)(i * T.Count), lanes = (ulong)T.Count;
            State a = new(index, keys), b = new(index + lanes, keys), c = new(index + (2 * lanes), keys);
            State d = six ? new(index + (3 * lanes), keys) : default;
            State e = six ? new(index + (4 * lanes), keys) : default;
            State f = six ? new(index + (5 * lanes), keys) : default;
            for (ulong* k = keys + 6; k < keys + (2 * (Rounds - 1)); k += 4)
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

        /// <summary>
        /// The state after three rounds. Its last word is the same for all counters, and is in the keys.
        /// </summary>
        [MethodImpl(Inline)]
        public State(ulong index, ulong* keys)
        {
            T second = T.Product(T.Xor(T.Counting(index), keys[0]), Multiplier0, out T secondLow);
            c0 = T.Mix(T.Product(T.Mix(second, keys[3]), Multiplier1, out c1), keys[4]);
            c2 = T.Xor(secondLow, keys[5]);
        }

        [MethodImpl(Inline)]
        public void Round(ulong* keys)
        {
            T p0 = T.Product(c0, Multiplier0, out T low0), p1 = T.Product(c2, Multiplier1, out T low1);
            c0 = T.Mix(p1, c1, keys[0]);
            c2 = T.Mix(p0, c3, keys[1]);
            (c1, c3) = (low1, low0);
        }

        // After two rounds each word is back in its own register.
        [MethodImpl(Inline)]
        public void TwoRounds(ulong* keys)
        {
            T p0 = T.Product(c0, Multiplier0, out T low0), p1 = T.Product(c2, Multiplier1, out T low1);
            T next2 = T.Mix(p0, c3, keys[1]);
            T q0 = T.Product(T.Mix(p1, c1, keys[0]), Multiplier0, out c3), q1 = T.Product(next2, Multiplier1, out c1);
            c0 = T.Mix(q1, low1, keys[2]);
            c2 = T.Mix(q0, low0, keys[3]);
        }

        [MethodImpl(Inline)]
        public readonly void Finish(ulong* keys, T* u, T* v)
        {
            *u = T.Uniform(T.Product(c2, Multiplier1, out _), c1, keys[18]);
            *v = T.Uniform(T.Product(c0, Multiplier0, out _), c3, keys[19]);
        }
    }
}
