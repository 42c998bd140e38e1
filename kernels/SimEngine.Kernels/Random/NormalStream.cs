using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Random;

/// <summary>
/// Independent standard normal variates, each a pure function of the seed, the stream, the sample and the input.
/// </summary>
/// <remarks>
/// Users cite seeds, so this definition is fixed. Inputs 2j and 2j + 1 of sample i come from Philox with the seed as
/// key and the counter (j, lower word of i, stream, upper word of i). The first 52 bits k of words 0 and 1 give
/// u = (k + ½) 2^-52, and words 2 and 3 give v likewise. The variates are √(-2 ln u) cos 2πv and √(-2 ln u) sin 2πv
/// (Box and Muller), within 4e-15. They reach ±8.57.
/// </remarks>
/// <param name="Seed">The user's seed.</param>
/// <param name="Stream">Keeps different uses of one seed independent.</param>
internal readonly record struct NormalStream(ulong Seed, uint Stream = 0)
{
    /// <summary>No variate is as large as this.</summary>
    public const double Reach = 8.6;

    /// <summary>In single precision, a pair of variates that is farther than this from zero is NaN.</summary>
    public const double SingleReach = 5;

    /// <summary>
    /// The others are within this of the doubles. It is largest at a radius of zero, where rounding u by 2^-25 gives
    /// 2.5e-4.
    /// </summary>
    public const double SingleError = 3e-4;

    // 2^-18. Below it, u has too few of its bits in a single's 31.
    private const double LeastSingle = 1.0 / (1 << 18);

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

    /// <summary>Whether the lower word of the samples' numbers does not wrap, as vectors of counters need.</summary>
    public static bool AreUnbroken(long first, int samples) => (uint)first <= uint.MaxValue - samples;

    /// <summary>
    /// Writes one pair of inputs for the tile of samples that starts at <paramref name="first"/>. A tile of singles
    /// must be unbroken.
    /// </summary>
    [MethodImpl(HotLoop)]
    public unsafe void Fill<T>(long first, int pair, double* even, double* odd, bool needsOdd = true)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        if (T.IsSingle || AreUnbroken(first, Tile.Size))
        {
            VectorPhilox<T>.Fill(Counter(first, pair), Seed, (T*)even, (T*)odd);
        }
        else
        {
            for (int i = 0; i < Tile.Size; i++)
            {
                Uniforms(first + i, pair, out even[i], out odd[i]);
            }
        }

        ToNormal<T>(even, odd, needsOdd);
    }

    /// <summary>Turns a tile of u and v into the variates.</summary>
    [MethodImpl(HotLoop)]
    public static unsafe void ToNormal<T>(double* even, double* odd, bool needsOdd)
        where T : unmanaged, ILanes<T>
    {
        // Each loop has one of the two slow instructions, a division and a square root, to hide behind its polynomials.
        ToLogarithms((Twin<T>*)even, Tile.Bytes / sizeof(T) / 2);
        if (needsOdd)
        {
            ToPairs((Twin<T>*)even, (Twin<T>*)odd, Tile.Bytes / sizeof(T) / 2);
        }
        else
        {
            ToSingles((Twin<T>*)even, (Twin<T>*)odd, Tile.Bytes / sizeof(T) / 2);
        }
    }

    /// <summary>The u and v of one pair of one sample.</summary>
    [MethodImpl(Inline)]
    public void Uniforms(long sample, int pair, out double u, out double v)
    {
        // (2k + 1) 2^-53, from integers: no constant is added that a GPU's compiler could merge with the next one.
        Words words = Philox.Generate(Counter(sample, pair), Seed);
        u = (((long)words.W0 << 21) | ((long)words.W1 >> 11) | 1) * (0.5 / DoubleBits.Shifter);
        v = (((long)words.W2 << 21) | ((long)words.W3 >> 11) | 1) * (0.5 / DoubleBits.Shifter);
    }

    /// <summary>The same for singles, which take the first 31 bits of each.</summary>
    [MethodImpl(Inline)]
    public void Uniforms(long sample, int pair, out float u, out float v)
    {
        Words words = Philox.Generate(Counter(sample, pair), Seed);
        u = ((int)((long)words.W0 >> 1) + 0.5f) * SingleBits.UniformStep;
        v = ((int)((long)words.W2 >> 1) + 0.5f) * SingleBits.UniformStep;
    }

    /// <summary>ln u. In singles it is NaN beyond <see cref="SingleReach"/>.</summary>
    [MethodImpl(Inline)]
    public static T LogOfUniform<T>(T u)
        where T : unmanaged, ILanes<T>
    {
        T logarithm = Log.OfUsual(u);
        return T.IsSingle ? T.IfLess(u, LeastSingle, double.NaN, logarithm) : logarithm;
    }

    /// <summary>The two variates, from ln u and v.</summary>
    [MethodImpl(Inline)]
    public static void BoxMuller<T>(T logarithm, T v, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        // With t = v - ½, s = sin πt and c = cos πt: cos 2πv = 2s² - 1 and sin 2πv = -2sc. No quadrants are needed.
        T radius = T.Sqrt(-(logarithm + logarithm)), t = v - 0.5;
        T q = t * t;
        T s, c;
        if (T.IsSingle)
        {
            ShortSeries(q, out s, out c);
        }
        else
        {
            LongSeries(q, out s, out c);
        }

        s *= t;
        T chord = (radius + radius) * s;
        x = T.MultiplyAdd(chord, s, -radius);
        y = -chord * c;
    }

    // sin(πt)/t and cos πt in q = t², within 7e-6.
    [MethodImpl(Inline)]
    private static void ShortSeries<T>(T q, out T s, out T c)
        where T : unmanaged, ILanes<T>
    {
        s = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(-0.559435001, q, 2.54400022), q, -5.16740577), q, 3.14159026);
        c = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(-1.22193646, q, 4.04121234), q, -4.93393131), q, 0.999993202);
    }

    [MethodImpl(Inline)]
    private static void LongSeries<T>(T q, out T s, out T c)
        where T : unmanaged, ILanes<T>
    {
        s = T.MultiplyAdd(7.697826768224191e-07, q, -2.1903497074626018e-05);
        c = T.MultiplyAdd(4.149564353942586e-06, q, -0.00010456655338748738);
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
        s = T.MultiplyAdd(s, q, 3.141592653589793);
        c = T.MultiplyAdd(c, q, 1);
    }

    private Words Counter(long sample, int pair) => new((uint)pair, (uint)sample, Stream, (uint)(sample >> 32));

    [MethodImpl(HotLoop)]
    private static unsafe void ToLogarithms<T>(T* u, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i++)
        {
            u[i] = LogOfUniform(u[i]);
        }
    }

    [MethodImpl(HotLoop)]
    private static unsafe void ToPairs<T>(T* logarithm, T* v, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i++)
        {
            BoxMuller(logarithm[i], v[i], out logarithm[i], out v[i]);
        }
    }

    // The compiler drops the polynomial that only the second variate needs.
    [MethodImpl(HotLoop)]
    private static unsafe void ToSingles<T>(T* logarithm, T* v, int count)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < count; i++)
        {
            BoxMuller(logarithm[i], v[i], out logarithm[i], out _);
        }
    }
}
