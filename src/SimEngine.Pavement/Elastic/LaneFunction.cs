using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Elastic;

/// <summary>Computes the results for one sample in each lane.</summary>
internal delegate void LaneEvaluator<T>(ReadOnlySpan<T> arguments, Span<T> results);

/// <summary>
/// A model that is written for vector lanes. A sample with an argument that is not finite is undefined.
/// </summary>
internal abstract class LaneFunction : BatchFunction
{
    public override string Description => "the pavement model";

    public override bool MayBeCostly => false;

    protected abstract int Arguments { get; }

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => OverTile<Lanes512>(),
        VectorWidth.Bits256 => OverTile<Lanes256>(),
        _ => OverTile<Lanes128>(),
    };

    protected abstract LaneEvaluator<T> CreateEvaluator<T>()
        where T : unmanaged, ILanes<T>, IVectorLanes<T>;

    private BatchEvaluator OverTile<T>()
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        LaneEvaluator<T> evaluate = CreateEvaluator<T>();
        T[] inputs = new T[Arguments], outputs = new T[Results];
        return [MethodImpl(Compilation.HotLoop)] (arguments, results, count) =>
        {
            for (int first = 0; first < count; first += T.Count)
            {
                T zeroOrNaN = 0;
                for (int j = 0; j < inputs.Length; j++)
                {
                    // Spare lanes repeat the last sample.
                    Span<double> lanes = MemoryMarshal.Cast<T, double>(inputs.AsSpan(j, 1));
                    for (int lane = 0; lane < lanes.Length; lane++)
                    {
                        lanes[lane] = arguments[(j * Tile.Size) + Math.Min(first + lane, count - 1)];
                    }

                    zeroOrNaN += inputs[j] * 0;
                }

                evaluate(inputs, outputs);
                for (int j = 0; j < outputs.Length; j++)
                {
                    MemoryMarshal.Cast<double, T>(results[((j * Tile.Size) + first)..])[0] = outputs[j] + zeroOrNaN;
                }
            }
        };
    }
}
