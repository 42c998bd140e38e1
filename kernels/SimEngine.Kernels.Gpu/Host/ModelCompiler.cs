using System.Reflection;
using System.Reflection.Emit;
using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>A graph ready for ILGPU.</summary>
/// <param name="Kernel"><see cref="SamplingKernel.Run"/> for this graph.</param>
/// <param name="Numbers">The numbers that it reads.</param>
internal sealed record CompiledModel(MethodInfo Kernel, double[] Numbers);

/// <summary>Turns a tape into an <see cref="IModel"/>: a straight run of calls to <see cref="Operations"/>.</summary>
internal sealed class ModelCompiler
{
    // The arguments of IModel.Margin.
    private const short Stream = 1, Sample = 2, Numbers = 3, Recorder = 4;

    private readonly Tape tape;
    private readonly ILGenerator il;
    private readonly NumberTable table = new();
    private readonly LocalBuilder[] values;
    private readonly Dictionary<int, LocalBuilder> pairs = [];

    private ModelCompiler(Tape tape, ILGenerator il) =>
        (this.tape, this.il, values) = (tape, il, [.. tape.Nodes.Select(_ => il.DeclareLocal(typeof(double)))]);

    public static CompiledModel Compile(Tape tape)
    {
        MethodInfo declared = typeof(IModel).GetMethod(nameof(IModel.Margin))!;
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(
            new AssemblyName("SimEngine.GpuModels"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Models")
            .DefineType(
                "Model",
                TypeAttributes.Public | TypeAttributes.Sealed | TypeAttributes.SequentialLayout,
                typeof(ValueType),
                [typeof(IModel)]);
        MethodBuilder method = type.DefineMethod(
            declared.Name,
            MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Final,
            declared.ReturnType,
            [.. declared.GetParameters().Select(parameter => parameter.ParameterType)]);
        method.SetImplementationFlags(MethodImplAttributes.AggressiveInlining);

        var compiler = new ModelCompiler(Optimizer.Optimize(tape, NormalStream.Reach), method.GetILGenerator());
        compiler.EmitBody();
        MethodInfo kernel = typeof(SamplingKernel).GetMethod(nameof(SamplingKernel.Run))!;
        return new CompiledModel(kernel.MakeGenericMethod(type.CreateType()), compiler.table.ToArray());
    }

    private void EmitBody()
    {
        for (int position = 0; position < tape.Count; position++)
        {
            Array.ForEach(tape.OperandsOf(position), operand => il.Emit(OpCodes.Ldloc, values[operand]));
            EmitOperation(tape[position]);
            il.Emit(OpCodes.Stloc, values[position]);
        }

        foreach (var (quantity, position) in tape.Outputs.Skip(1).Index())
        {
            il.Emit(OpCodes.Ldarg, Recorder);
            il.Emit(OpCodes.Ldc_I4, quantity);
            il.Emit(OpCodes.Ldloc, values[position]);
            il.Emit(OpCodes.Call, typeof(Recorder).GetMethod(nameof(OnDevice.Recorder.Record))!);
        }

        il.Emit(OpCodes.Ldloc, values[tape.Outputs[0]]);
        il.Emit(OpCodes.Ret);
    }

    private void EmitOperation(Node node)
    {
        if (node.Operation == Operation.Input)
        {
            il.Emit(OpCodes.Ldloca, pairs.GetValueOrDefault(node.Index / 2) ?? EmitDraw(node.Index / 2));
            il.Emit(OpCodes.Call, typeof(NormalPair)
                .GetProperty(node.Index % 2 == 0 ? nameof(NormalPair.Even) : nameof(NormalPair.Odd))!.GetMethod!);
            return;
        }

        if (node.Operation is Operation.Constant or Operation.Curve)
        {
            il.Emit(OpCodes.Ldarg, Numbers);
            il.Emit(OpCodes.Ldc_I4, node.Payload is Curve curve ? table.Add(curve) : table.Add(node.Value));
        }

        il.Emit(OpCodes.Call, MethodFor(node));
    }

    private static MethodInfo MethodFor(Node node)
    {
        if (node.Payload is not IPrimitive primitive)
        {
            return typeof(Operations).GetMethod(node.Operation.ToString())!;
        }

        string kind = primitive is IUnary ? nameof(Operations.Unary) : nameof(Operations.Binary);
        return typeof(Operations).GetMethod(kind)!.MakeGenericMethod(primitive.GetType());
    }

    private LocalBuilder EmitDraw(int pair)
    {
        il.Emit(OpCodes.Ldarg, Stream);
        il.Emit(OpCodes.Ldarg, Sample);
        il.Emit(OpCodes.Ldc_I4, pair);
        il.Emit(OpCodes.Call, typeof(Operations).GetMethod(nameof(Operations.Draw))!);
        il.Emit(OpCodes.Stloc, pairs[pair] = il.DeclareLocal(typeof(NormalPair)));
        return pairs[pair];
    }
}
