using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Random;

/// <summary>
/// Independent standard normal variates, each a pure function of the seed, the stream, the sample and the input.
/// </summary>
/// <remarks>
/// Users cite seeds, so this definition is fixed. Inputs 2j and 2j + 1 of sample i come from Philox with the seed as
/// key and the counter (lower word of i, upper word of i, j, stream). The first 52 bits k of words 0 and 1 give
/// u = (k + ½) 2^-52, and words 2 and 3 give v likewise. The variates are √(-2 ln u) cos 2πv and √(-2 ln u) sin 2πv
/// (Box and Muller), within 4e-15. They reach ±8.57.
/// </remarks>
/// <param name="Seed">The user's seed.</param>
/// <param name="Stream">Keeps different uses of one seed independent.</param>
internal readonly record struct NormalStream(ulong Seed, uint Stream = 0)
{
    /// <summary>Subtracted from 1 + k 2^-52, it leaves exactly (k + ½) 2^-52.</summary>
    public const double JustBelowOne = 1 - (0.5 / DoubleBits.Shifter);

    /// <summary>The first inputs of some consecutive samples, a row for each sample.</summary>
    public unsafe double[][] Draw(long first, int samples, int inputs)
    {
        double[][] rows = [.. Enumerable.Range(0, samples).Select(_ => new double[inputs])];
        double* columns = stackalloc double[2 * Tile.Size];
        for (int start = 0; start < samples; start += Tile.Size)
        {
            for (int j = 0; j < inputs; j++)
            {
                if (j % 2 == 0)
                {
                    Fill<Lanes128>(first + start, j / 2, columns, columns + Tile.Size);
                }

                for (int i = 0; i < Math.Min(Tile.Size, samples - start); i++)
                {
                    rows[start + i][j] = columns[(j % 2 * Tile.Size) + i];
                }
            }
        }

        return rows;
    }

    /// <summary>Writes one pair of inputs for the tile of samples that starts at <paramref name="first"/>.</summary>
    public unsafe void Fill<T>(long first, int pair, double* even, double* odd)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        // Short loops let the processor overlap more iterations than one long loop would.
        FillUniforms((ulong)first, (uint)pair, (T*)even, (T*)odd);
        ToRadii((T*)even);
        Rotate((T*)even, (T*)odd);
    }

    [MethodImpl(Inline)]
    public static T Radius<T>(T u)
        where T : unmanaged, ILanes<T> => T.Sqrt(LaneMath.LogOfPositive(u) * -2);

    /// <summary>The point at a radius and at the angle 2πv.</summary>
    [MethodImpl(Inline)]
    public static void Rotate<T>(T radius, T v, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        // With t = v - ½, s = sin πt and c = cos πt: cos 2πv = 2s² - 1 and sin 2πv = -2sc. No quadrants are needed.
        T t = v - 0.5;
        T q = t * t;
        T s = T.MultiplyAdd(7.697826768224191e-07, q, -2.1903497074626018e-05);
        T c = T.MultiplyAdd(4.149564353942586e-06, q, -0.00010456655338748738);
        s = T.MultiplyAdd(s, q, 0.0004662998161898394);
        c = T.MultiplyAdd(c, q, 0.0019295562724817132);
        s = T.MultiplyAdd(s, q, -0.007370430505916944);
        c = T.MultiplyAdd(c, q, -0.025806888737002202);
        s = T.MultiplyAdd(s, q, 0.0821458865731029);
        c = T.MultiplyAdd(c, q, 0.23533063012953284);
        s = T.MultiplyAdd(s, q, -0.5992645293189447);
        c = T.MultiplyAdd(c, q, -1.335262768843447);
        s = T.MultiplyAdd(s, q, 2.5501640398773007);
        c = T.MultiplyAdd(c, q, 4.058712126416497);
        s = T.MultiplyAdd(s, q, -5.167712780049969);
        c = T.MultiplyAdd(c, q, -4.934802200544676);
        s = T.MultiplyAdd(s, q, 3.141592653589793) * t;
        c = T.MultiplyAdd(c, q, 1);
        T chord = (radius + radius) * s;
        x = T.MultiplyAdd(chord, s, -radius);
        y = -chord * c;
    }

    // Four counters at a time hide the latency of the multiplications.
    [MethodImpl(HotLoop)]
    private unsafe void FillUniforms<T>(ulong first, uint pair, T* u, T* v)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        ulong* keys = stackalloc ulong[2 * Philox.Rounds];
        for (uint round = 0; round < Philox.Rounds; round++)
        {
            keys[2 * round] = (uint)Seed + (round * Philox.KeyStep0);
            keys[(2 * round) + 1] = (uint)(Seed >> 32) + (round * Philox.KeyStep1);
        }

        ulong lanes = (ulong)T.Count;
        for (int i = 0; i < Tile.Size / T.Count; i += 4, first += 4 * lanes)
        {
            T a0 = T.Counting(first), a1 = T.UpperWord(a0), a2 = T.Word(pair), a3 = T.Word(Stream);
            T b0 = T.Counting(first + lanes), b1 = T.UpperWord(b0), b2 = a2, b3 = a3;
            T c0 = T.Counting(first + (2 * lanes)), c1 = T.UpperWord(c0), c2 = a2, c3 = a3;
            T d0 = T.Counting(first + (3 * lanes)), d1 = T.UpperWord(d0), d2 = a2, d3 = a3;
            for (ulong* key = keys; key < keys + (2 * Philox.Rounds); key += 2)
            {
                T k0 = T.Word(key[0]), k1 = T.Word(key[1]);
                Philox.Round(ref a0, ref a1, ref a2, ref a3, k0, k1);
                Philox.Round(ref b0, ref b1, ref b2, ref b3, k0, k1);
                Philox.Round(ref c0, ref c1, ref c2, ref c3, k0, k1);
                Philox.Round(ref d0, ref d1, ref d2, ref d3, k0, k1);
            }

            u[i] = T.OneToTwo(a0, a1) - JustBelowOne;
            v[i] = T.OneToTwo(a2, a3) - JustBelowOne;
            u[i + 1] = T.OneToTwo(b0, b1) - JustBelowOne;
            v[i + 1] = T.OneToTwo(b2, b3) - JustBelowOne;
            u[i + 2] = T.OneToTwo(c0, c1) - JustBelowOne;
            v[i + 2] = T.OneToTwo(c2, c3) - JustBelowOne;
            u[i + 3] = T.OneToTwo(d0, d1) - JustBelowOne;
            v[i + 3] = T.OneToTwo(d2, d3) - JustBelowOne;
        }
    }

    [MethodImpl(HotLoop)]
    private static unsafe void ToRadii<T>(T* u)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            u[i] = Radius(u[i]);
        }
    }

    [MethodImpl(HotLoop)]
    private static unsafe void Rotate<T>(T* radius, T* v)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        for (int i = 0; i < Tile.Size / T.Count; i++)
        {
            Rotate(radius[i], v[i], out radius[i], out v[i]);
        }
    }
}
