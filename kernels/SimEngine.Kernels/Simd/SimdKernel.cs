using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Kernels.Simd;

/// <summary>A graph compiled to vector instructions. Threads share it, and each takes its own workspace.</summary>
internal sealed unsafe class SimdKernel
{
    private readonly Schedule schedule;
    private readonly VectorWidth width;
    private readonly Func<Step>[] steps;
    private readonly PairSource draw;

    /// <param name="tape">The graph.</param>
    /// <param name="inputs">The number of its inputs.</param>
    /// <param name="width">The vectors to use.</param>
    /// <param name="largestInput">A bound on the size of every input, for the optimizer.</param>
    public SimdKernel(Tape tape, int inputs, VectorWidth width, double largestInput = double.PositiveInfinity)
        : this(new Schedule(Optimizer.Optimize(tape, largestInput), inputs), width, inSingles: false)
    {
    }

    /// <summary>
    /// Compiles a graph as it is. In single precision a tile has <see cref="Tile.Singles"/> points, and the graph may
    /// have only arithmetic, exponentials and logarithms.
    /// </summary>
    public SimdKernel(Schedule schedule, VectorWidth width, bool inSingles)
    {
        (this.schedule, this.width) = (schedule, width);
        (steps, draw) = (width, inSingles) switch
        {
            (VectorWidth.Bits512, false) => Compile<Lanes512>(),
            (VectorWidth.Bits256, false) => Compile<Lanes256>(),
            (_, false) => Compile<Lanes128>(),
            (VectorWidth.Bits512, true) => Compile<Singles512>(),
            (VectorWidth.Bits256, true) => Compile<Singles256>(),
            (_, true) => Compile<Singles128>(),
        };
    }

    /// <summary>The graph as it runs.</summary>
    public Tape Tape => schedule.Tape;

    public Workspace CreateWorkspace() => new(schedule, Array.ConvertAll(steps, create => create()), draw);

    private (Func<Step>[], PairSource) Compile<T>()
        where T : unmanaged, ILanes<T>, IVectorLanes<T> =>
            ([.. schedule.Steps.Select(Compile<T>)], new PairSource<T>());

    private Func<Step> Compile<T>(int[] positions)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        Node node = schedule.Tape[positions[0]];
        if (node.Payload is BatchFunction function)
        {
            return () => Call(function, positions);
        }

        int[] operands = Array.ConvertAll(schedule.Tape.OperandsOf(positions[0]), Offset);
        int result = Offset(positions[0]);
        Step shared = node.Payload switch
        {
            IPrimitive primitive => PrimitiveLoop<T>.Compile(primitive, operands, result),
            Curve curve => CurveLoop<T>.Compile(curve, operands[0], result),
            _ => FusedLoop.Compile(schedule, positions, width, T.IsSingle),
        };
        return () => shared;
    }

    private Step Call(BatchFunction function, int[] positions)
    {
        int[] operands = Array.ConvertAll(schedule.Tape.OperandsOf(positions[0]), Offset);
        double[] arguments = new double[operands.Length * Tile.Size],
            results = new double[function.Results * Tile.Size];
        BatchEvaluator evaluate = function.CreateEvaluator(width);
        return (tile, count) =>
        {
            for (int j = 0; j < operands.Length; j++)
            {
                new Span<double>(tile + operands[j], count).CopyTo(arguments.AsSpan(j * Tile.Size));
            }

            evaluate(arguments, results, count);
            foreach (int position in positions.AsSpan(1))
            {
                results.AsSpan(schedule.Tape[position].Index * Tile.Size, count)
                    .CopyTo(new Span<double>(tile + Offset(position), count));
            }
        };
    }

    private int Offset(int position) => schedule.Columns[position] * Schedule.Stride;
}
