using ILGPU;
using ILGPU.Runtime;
using SimEngine.Kernels.Gpu.Compiling;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;

namespace SimEngine.Kernels.Gpu.Batches;

/// <summary>A whole graph without calls, which a device evaluates at the points that a method has placed.</summary>
internal sealed class DeviceFormula : DeviceFunction
{
    private readonly Tape tape;
    private readonly CompiledGraph<ThreadDouble> compiled;
    private SimdKernel? onProcessor;

    private DeviceFormula(Card card, Tape tape, int inputs)
        : base(card, inputs) =>
        (this.tape, compiled) = (tape, GraphCompiler<ThreadDouble>.ForPoints(Optimizer.Optimize(tape)));

    internal delegate void Launcher(
        AcceleratorStream stream, Index1D threads, Row rows, ArrayView<ThreadDouble> numbers);

    public override string Description => "the formula";

    public override int Results => tape.Outputs.Length;

    protected override Tape Original => tape;

    protected override bool MayLackValues => true;

    /// <summary>The same outputs from one call of such a function. Those that are inputs stay as they are.</summary>
    public static Tape Adopt(Card card, Tape whole)
    {
        List<int> computed = [.. whole.Outputs.Distinct().Where(output => whole[output].Operation != Operation.Input)];
        if (computed.Count == 0)
        {
            computed.Add(whole.Outputs[0]);
        }

        var part = new Tape(computed.Select(output => whole[output]));
        int[] inputs = part.Inputs;
        var renumbered = new Tape(part.Rewrite((i, operands) => part[i].Operation == Operation.Input
            ? Node.Input(Array.IndexOf(inputs, part[i].Index))
            : part[i].With(operands)));
        Node[] results = Node.Call(new DeviceFormula(card, renumbered, inputs.Length), inputs.Select(Node.Input));
        return new(whole.Outputs.Select(output => computed.Contains(output)
            ? results[computed.IndexOf(output)]
            : whole[output]));
    }

    // A method may go beyond the reach of the device's curves and angles, where only the processor has a value.
    public override BatchEvaluator CreateEvaluator(VectorWidth width)
    {
        BatchEvaluator onDevice = base.CreateEvaluator(width);
        BatchEvaluator? exactly = null;
        return (arguments, results, count) =>
        {
            onDevice(arguments, results, count);
            if (HasUndefined(results, count))
            {
                (exactly ??= OnProcessor(width))(arguments, results, count);
            }
        };
    }

    protected override void Launch(Session session, Row rows) => session.Launcher<Launcher>(compiled.Kernel)(
        session.Stream, rows.Points, rows, session.Table("numbers", compiled.Numbers));

    private BatchEvaluator OnProcessor(VectorWidth width)
    {
        Workspace workspace = (onProcessor ??= new(tape, Arguments, width)).CreateWorkspace();
        return (arguments, results, count) =>
        {
            for (int j = 0; j < Arguments; j++)
            {
                arguments.Slice(j * Tile.Size, count).CopyTo(workspace.Input(j));
            }

            workspace.Evaluate(count);
            for (int j = 0; j < Results; j++)
            {
                workspace.Output(j)[..count].CopyTo(results[(j * Tile.Size)..]);
            }
        };
    }

    private bool HasUndefined(ReadOnlySpan<double> results, int count)
    {
        for (int j = 0; j < Results; j++)
        {
            if (results.Slice(j * Tile.Size, count).Contains(double.NaN))
            {
                return true;
            }
        }

        return false;
    }
}
