using System.Reflection;
using System.Reflection.Emit;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tracing;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>Turns the layouts of a program into an <see cref="ISteps{T}"/>, with a branch for each.</summary>
internal sealed class StepCompiler<T>
    where T : unmanaged, ILanes<T>, IThreadLane<T>
{
    // The arguments of ISteps.Run.
    private const short Machine = 1, At = 2;

    private readonly StepLayout[] layouts;
    private readonly ILGenerator il;
    private readonly LocalBuilder kind;
    private readonly LocalBuilder[] parameters, results;
    private int nextConstant, nextWord;

    private StepCompiler(StepLayout[] layouts, ILGenerator il)
    {
        (this.layouts, this.il, kind) = (layouts, il, il.DeclareLocal(typeof(int)));
        parameters = Locals(layouts.Max(layout => layout.Shape.Parameters));
        results = Locals(layouts.Max(layout => layout.Shape.Instructions.Length));

        LocalBuilder[] Locals(int count) => [.. Enumerable.Range(0, count).Select(_ => il.DeclareLocal(typeof(T)))];
    }

    public static KernelSource Compile(StepLayout[] layouts) => new(
        $"{typeof(ISteps<T>)} {string.Join(';', layouts.Select(layout => layout.Key))}",
        () => typeof(StepKernel).GetMethod(nameof(StepKernel.Run))!.MakeGenericMethod(
            KernelSource.Implement(typeof(ISteps<T>), il => new StepCompiler<T>(layouts, il).EmitBody()), typeof(T)));

    // The operators have names in Operations. Its other methods treat a NaN as a graph does, and not as a lane does.
    private static MethodInfo MethodFor(LaneOperation operation) =>
        typeof(T).GetMethod(operation.ToString()) ?? typeof(Operations<T>).GetMethod(operation.ToString())!;

    private void EmitBody()
    {
        EmitPlace();
        Call(nameof(Machine<>.Word));
        il.Emit(OpCodes.Stloc, kind);
        EmitChoice(0, layouts.Length);
    }

    // By halving, so the layouts are emitted in their order.
    private void EmitChoice(int first, int end)
    {
        if (end - first == 1)
        {
            EmitStep(layouts[first]);
            return;
        }

        int middle = (first + end) / 2;
        Label upperHalf = il.DefineLabel();
        il.Emit(OpCodes.Ldloc, kind);
        il.Emit(OpCodes.Ldc_I4, middle);
        il.Emit(OpCodes.Bge, upperHalf);
        EmitChoice(first, middle);
        il.MarkLabel(upperHalf);
        EmitChoice(middle, end);
    }

    // Parameters are numbered in the order of their first use, which is where each is loaded.
    private void EmitStep(StepLayout layout)
    {
        nextWord = 1;
        int loaded = 0;
        foreach (var (index, instruction) in layout.Shape.Instructions.Index())
        {
            for (; instruction.Operands.Contains(~loaded); loaded++)
            {
                EmitLoad(isFixed: layout.Fixed[loaded] is not null);
                il.Emit(OpCodes.Stloc, parameters[loaded]);
            }

            Array.ForEach(instruction.Operands, k => il.Emit(OpCodes.Ldloc, k < 0 ? parameters[~k] : results[k]));
            if (instruction.Operation != LaneOperation.Copy)
            {
                il.Emit(OpCodes.Call, MethodFor(instruction.Operation));
            }

            il.Emit(OpCodes.Stloc, results[index]);
        }

        foreach (int index in layout.Stored)
        {
            EmitPlace();
            il.Emit(OpCodes.Ldloc, results[index]);
            Call(nameof(Machine<>.Store));
        }

        EmitNextWord();
        il.Emit(OpCodes.Ret);
    }

    private void EmitLoad(bool isFixed)
    {
        if (isFixed)
        {
            il.Emit(OpCodes.Ldarg, Machine);
            il.Emit(OpCodes.Ldc_I4, nextConstant++);
            Call(nameof(Machine<>.Constant));
        }
        else
        {
            EmitPlace();
            Call(nameof(Machine<>.Load));
        }
    }

    private void EmitPlace()
    {
        il.Emit(OpCodes.Ldarg, Machine);
        EmitNextWord();
    }

    private void EmitNextWord()
    {
        il.Emit(OpCodes.Ldarg, At);
        il.Emit(OpCodes.Ldc_I4, nextWord++);
        il.Emit(OpCodes.Add);
    }

    private void Call(string name) => il.Emit(OpCodes.Call, typeof(Machine<T>).GetMethod(name)!);
}
