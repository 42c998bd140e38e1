using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Simd;

/// <summary>Writes one pair of standard normal inputs for a tile of samples, in some kind of lanes.</summary>
internal abstract unsafe class PairSource
{
    public abstract bool IsSingle { get; }

    /// <summary>For the samples from one on.</summary>
    public abstract void Draw(in NormalStream stream, long first, int pair, double* even, double* odd, bool needsOdd);

    /// <summary>For any samples, in double precision. The rest of the tile is left with values of no meaning.</summary>
    public abstract void Draw(in NormalStream stream, ReadOnlySpan<long> samples, int pair, double* even, double* odd);
}

internal sealed unsafe class PairSource<T> : PairSource
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    public override bool IsSingle => T.IsSingle;

    public override void Draw(in NormalStream stream, long first, int pair, double* even, double* odd, bool needsOdd) =>
        stream.Fill<T>(first, pair, even, odd, needsOdd);

    [MethodImpl(Compilation.HotLoop)]
    public override void Draw(in NormalStream stream, ReadOnlySpan<long> samples, int pair, double* even, double* odd)
    {
        new Span<double>(even, Tile.Size).Fill(0.5);
        new Span<double>(odd, Tile.Size).Fill(0.25);
        for (int i = 0; i < samples.Length; i++)
        {
            stream.Uniforms(samples[i], pair, out even[i], out odd[i]);
        }

        NormalStream.ToNormal<T>(even, odd, needsOdd: true);
    }
}
