using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tracing;

namespace SimEngine.Pavement.Elastic;

/// <summary>Computes the results for one sample in each lane.</summary>
internal delegate void LaneEvaluator<T>(ReadOnlySpan<T> arguments, Span<T> results);

/// <summary>
/// A model that is written for vector lanes. A sample with an argument that is not finite is undefined. In single
/// lanes, the same code is its rough version, and in traced lanes it is what a GPU runs.
/// </summary>
internal abstract class LaneFunction : BatchFunction
{
    // The weights of the wavenumbers are found by scalar code.
    private const string IfGeometryVaries =
        "the pavement model runs only on the CPU when its loads, its tyres or their position are random";

    public override string Description => "the pavement model";

    public override bool MayBeCostly => false;

    public override BatchFunction? Rough => field ??= RoughError is { } error ? new InSingles(this, error) : null;

    /// <summary>The relative error that its results stay well within in single lanes; null if they may not.</summary>
    protected virtual double? RoughError => null;

    protected abstract int Arguments { get; }

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => OverTile<Lanes512>(),
        VectorWidth.Bits256 => OverTile<Lanes256>(),
        _ => OverTile<Lanes128>(),
    };

    public override Trace Trace(TracedValue[] arguments) => Trace<Lanes128>(arguments);

    protected abstract LaneEvaluator<T> CreateEvaluator<T>()
        where T : unmanaged, ILanes<T>, ILaneGroup<T>;

    [MethodImpl(Compilation.Inline)]
    private static void Evaluate<T>(LaneEvaluator<T> evaluate, T[] inputs, T[] outputs)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
    {
        evaluate(inputs, outputs);
        T zeroOrNaN = 0;
        foreach (T input in inputs)
        {
            T.EndStep();
            zeroOrNaN += input * 0;
        }

        for (int j = 0; j < outputs.Length; j++)
        {
            T.EndStep();
            outputs[j] += zeroOrNaN;
        }
    }

    private Trace Trace<T>(TracedValue[] arguments)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        Traced<T>[] inputs = Array.ConvertAll(arguments, argument => new Traced<T>(argument));
        var outputs = new Traced<T>[Results];
        return Kernels.Tracing.Trace.Of(arguments.Max(argument => argument.Number), IfGeometryVaries, () =>
        {
            Evaluate(CreateEvaluator<Traced<T>>(), inputs, outputs);
            return Array.ConvertAll(outputs, output => output.Value);
        });
    }

    private BatchEvaluator OverTile<T>()
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        LaneEvaluator<T> evaluate = CreateEvaluator<T>();
        T[] inputs = new T[Arguments], outputs = new T[Results];
        return [MethodImpl(Compilation.HotLoop)] (arguments, results, count) =>
        {
            for (int first = 0; first < count; first += T.Count)
            {
                int lanes = Math.Min(T.Count, count - first);
                for (int j = 0; j < inputs.Length; j++)
                {
                    Lane.Load(ref inputs[j], arguments.Slice((j * Tile.Size) + first, lanes));
                }

                Evaluate(evaluate, inputs, outputs);
                for (int j = 0; j < outputs.Length; j++)
                {
                    for (int lane = 0; lane < lanes; lane++)
                    {
                        results[(j * Tile.Size) + first + lane] = Lane.Get(in outputs[j], lane);
                    }
                }
            }
        };
    }

    private sealed class InSingles(LaneFunction full, double error) : BatchFunction
    {
        public override string Description => full.Description;

        public override bool MayBeCostly => false;

        public override int Results => full.Results;

        public override double RelativeError => error;

        public override BatchEvaluator CreateEvaluator(VectorWidth width) => width switch
        {
            VectorWidth.Bits512 => full.OverTile<Singles512>(),
            VectorWidth.Bits256 => full.OverTile<Singles256>(),
            _ => full.OverTile<Singles128>(),
        };

        public override Trace Trace(TracedValue[] arguments) => full.Trace<Singles128>(arguments);
    }
}
