using System.Reflection;
using System.Reflection.Emit;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>A graph's kernel, and the numbers that it reads.</summary>
internal sealed record CompiledGraph<T>(KernelSource Kernel, T[] Numbers);

/// <summary>Turns a tape, as it is, into a straight run of calls to <see cref="Operations{T}"/>.</summary>
internal sealed class GraphCompiler<T>
    where T : unmanaged, ILanes<T>, IThreadLane<T>
{
    // The arguments of IModel.Margin, and of IFormula.Evaluate.
    private const short Numbers = 1, Stream = 2, Sample = 3, Recorder = 4, Row = 2;

    private readonly Tape tape;
    private readonly ILGenerator il;
    private readonly LocalBuilder[] values;
    private readonly Dictionary<int, LocalBuilder> pairs = [];

    private GraphCompiler(Tape tape, ILGenerator il) =>
        (this.tape, this.il, values) = (tape, il, [.. tape.Nodes.Select(_ => il.DeclareLocal(typeof(T)))]);

    /// <summary>For <see cref="SamplingKernel.Run"/>, or in singles <see cref="SamplingKernel.Screen"/>.</summary>
    public static CompiledGraph<T> ForSampling(Tape tape)
    {
        string name = T.IsSingle ? nameof(SamplingKernel.Screen) : nameof(SamplingKernel.Run);
        MethodInfo kernel = typeof(SamplingKernel).GetMethod(name)!;
        return Compile(tape, kernel, typeof(IModel<T>), compiler => compiler.EmitMargin());
    }

    /// <summary>For <see cref="PointKernel.Run"/>. Input j is column j.</summary>
    public static CompiledGraph<T> ForPoints(Tape tape)
    {
        MethodInfo kernel = typeof(PointKernel).GetMethod(nameof(PointKernel.Run))!;
        return Compile(tape, kernel, typeof(IFormula), compiler => compiler.EmitFormula());
    }

    private static CompiledGraph<T> Compile(Tape tape, MethodInfo kernel, Type contract, Action<GraphCompiler<T>> emit)
    {
        IEnumerable<string> nodes =
            tape.Nodes.Select((node, i) => $"{node.Number} {node.Index} {string.Join(' ', tape.OperandsOf(i))}");
        string key = $"{contract} {string.Join(',', nodes)} {string.Join(' ', tape.Outputs)}";
        return new(new(key, Emit), Array.ConvertAll(NumberTable.Of(tape), number => (T)number));

        MethodInfo Emit() => kernel.MakeGenericMethod(KernelSource.Implement(contract, il => emit(new(tape, il))));
    }

    private static MethodInfo MethodFor(Node node)
    {
        if (node.Payload is not IPrimitive primitive)
        {
            return typeof(Operations<T>).GetMethod(node.Operation.ToString())!;
        }

        string kind = primitive is IUnary ? nameof(Operations<>.Unary) : nameof(Operations<>.Binary);
        return typeof(Operations<T>).GetMethod(kind)!.MakeGenericMethod(primitive.GetType());
    }

    private void EmitMargin()
    {
        EmitNodes(EmitDrawn);
        EmitOutputs(tape.Outputs[1..], Recorder, typeof(Recorder).GetMethod(nameof(OnDevice.Recorder.Record))!);
        il.Emit(OpCodes.Ldloc, values[tape.Outputs[0]]);
        il.Emit(OpCodes.Ret);
    }

    private void EmitFormula()
    {
        EmitNodes(EmitRead);
        EmitOutputs(tape.Outputs, Row, typeof(Row).GetMethod(nameof(OnDevice.Row.Write))!);
        il.Emit(OpCodes.Ret);
    }

    private void EmitNodes(Action<int> emitInput)
    {
        foreach (var (position, node) in tape.Nodes.Index())
        {
            Array.ForEach(tape.OperandsOf(position), operand => il.Emit(OpCodes.Ldloc, values[operand]));
            if (node.Operation is Operation.Constant or Operation.Curve)
            {
                il.Emit(OpCodes.Ldarg, Numbers);
                il.Emit(OpCodes.Ldc_I4, position);
            }

            if (node.Operation == Operation.Input)
            {
                emitInput(node.Index);
            }
            else
            {
                il.Emit(OpCodes.Call, MethodFor(node));
            }

            il.Emit(OpCodes.Stloc, values[position]);
        }
    }

    private void EmitOutputs(int[] positions, short target, MethodInfo write)
    {
        foreach (var (index, position) in positions.Index())
        {
            il.Emit(OpCodes.Ldarg, target);
            il.Emit(OpCodes.Ldc_I4, index);
            il.Emit(OpCodes.Ldloc, values[position]);
            il.Emit(OpCodes.Call, write);
        }
    }

    private void EmitRead(int input)
    {
        il.Emit(OpCodes.Ldarg, Row);
        il.Emit(OpCodes.Ldc_I4, input);
        il.Emit(OpCodes.Call, typeof(Row).GetMethod(nameof(OnDevice.Row.Read))!);
    }

    private void EmitDrawn(int input)
    {
        string half = input % 2 == 0 ? nameof(NormalPair<>.Even) : nameof(NormalPair<>.Odd);
        il.Emit(OpCodes.Ldloca, pairs.GetValueOrDefault(input / 2) ?? EmitDraw(input / 2));
        il.Emit(OpCodes.Call, typeof(NormalPair<T>).GetProperty(half)!.GetMethod!);
    }

    private LocalBuilder EmitDraw(int pair)
    {
        il.Emit(OpCodes.Ldarg, Stream);
        il.Emit(OpCodes.Ldarg, Sample);
        il.Emit(OpCodes.Ldc_I4, pair);
        il.Emit(OpCodes.Call, typeof(Operations<T>).GetMethod(nameof(Operations<>.Draw))!);
        il.Emit(OpCodes.Stloc, pairs[pair] = il.DeclareLocal(typeof(NormalPair<T>)));
        return pairs[pair];
    }
}
