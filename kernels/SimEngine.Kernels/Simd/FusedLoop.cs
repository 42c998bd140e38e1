using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Simd;

/// <summary>Computes some columns of a tile from others. Only the first <paramref name="count"/> rows matter.</summary>
internal unsafe delegate void Step(double* columns, int count);

/// <summary>Compiles a run of arithmetic into one loop of vector instructions.</summary>
/// <remarks>
/// It calls the runtime's vector methods directly: inlining our lane types would exhaust the compiler's budget.
/// </remarks>
internal sealed class FusedLoop
{
    private readonly Schedule schedule;
    private readonly Type element, vector, functions;
    private readonly ILGenerator il;
    private readonly LocalBuilder row;
    private readonly Dictionary<int, LocalBuilder> computed = [];

    private FusedLoop(Schedule schedule, VectorWidth width, Type element, ILGenerator il)
    {
        (this.schedule, this.element, this.il) = (schedule, element, il);
        row = il.DeclareLocal(typeof(nint));
        (vector, functions) = width switch
        {
            VectorWidth.Bits512 => (typeof(Vector512<>).MakeGenericType(element), typeof(Vector512)),
            VectorWidth.Bits256 => (typeof(Vector256<>).MakeGenericType(element), typeof(Vector256)),
            _ => (typeof(Vector128<>).MakeGenericType(element), typeof(Vector128)),
        };
    }

    public static Step Compile(Schedule schedule, int[] positions, VectorWidth width, bool inSingles)
    {
        var method = new DynamicMethod(nameof(FusedLoop), null, [typeof(double*), typeof(int)], typeof(FusedLoop));
        Type element = inSingles ? typeof(float) : typeof(double);
        new FusedLoop(schedule, width, element, method.GetILGenerator()).EmitLoop(positions, (int)width / 8);
        return method.CreateDelegate<Step>();
    }

    private void EmitLoop(int[] positions, int vectorBytes)
    {
        Label top = il.DefineLabel();
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Stloc, row);
        il.MarkLabel(top);
        Array.ForEach(positions, EmitNode);
        EmitAddress(vectorBytes);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, row);
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, Tile.Bytes);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Blt_Un, top);
        il.Emit(OpCodes.Ret);
    }

    private void EmitNode(int position)
    {
        Operation operation = schedule.Tape[position].Operation;
        int[] operands = schedule.Tape.OperandsOf(position);
        if (operation == Operation.IfLess)
        {
            // a < b ? x : (a >= b ? y : NaN)
            EmitCall(nameof(Vector128.LessThan), operands[..2]);
            EmitValue(operands[2]);
            EmitCall(nameof(Vector128.GreaterThanOrEqual), operands[..2]);
            EmitValue(operands[3]);
            EmitConstant(double.NaN);
            il.Emit(OpCodes.Call, Function(nameof(Vector128.ConditionalSelect), 3));
            il.Emit(OpCodes.Call, Function(nameof(Vector128.ConditionalSelect), 3));
        }
        else
        {
            // The other operations share their names with the runtime's methods.
            EmitCall(
                operation == Operation.MultiplyAdd ? nameof(Vector128.FusedMultiplyAdd) : operation.ToString(),
                operands);
        }

        il.Emit(OpCodes.Stloc, computed[position] = il.DeclareLocal(vector));
        if (schedule.Columns[position] != Schedule.NoColumn)
        {
            EmitColumnAddress(position);
            EmitValue(position);
            il.Emit(OpCodes.Stobj, vector);
        }
    }

    private void EmitCall(string name, int[] operands)
    {
        Array.ForEach(operands, EmitValue);
        il.Emit(OpCodes.Call, Function(name, operands.Length));
    }

    private void EmitValue(int position)
    {
        if (computed.TryGetValue(position, out LocalBuilder? local))
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (schedule.Tape[position].IsConstant)
        {
            EmitConstant(schedule.Tape[position].Value);
        }
        else
        {
            EmitColumnAddress(position);
            il.Emit(OpCodes.Ldobj, vector);
        }
    }

    private void EmitConstant(double value)
    {
        il.Emit(OpCodes.Ldc_R8, value);
        il.Emit(element == typeof(float) ? OpCodes.Conv_R4 : OpCodes.Nop);
        il.Emit(OpCodes.Call, functions.GetMethod(nameof(Vector128.Create), 0, [element])!);
    }

    private void EmitColumnAddress(int position) =>
        EmitAddress(schedule.Columns[position] * Schedule.Stride * sizeof(double));

    private void EmitAddress(int offset)
    {
        il.Emit(OpCodes.Ldloc, row);
        il.Emit(OpCodes.Ldc_I4, offset);
        il.Emit(OpCodes.Add);
    }

    private MethodInfo Function(string name, int arity) => functions.GetMember(name).Cast<MethodInfo>()
        .Select(method => method.IsGenericMethodDefinition ? method.MakeGenericMethod(element) : method)
        .First(method => method.GetParameters() is var parameters
            && parameters.Length == arity && Array.TrueForAll(
                parameters, parameter => parameter.ParameterType == vector));
}
