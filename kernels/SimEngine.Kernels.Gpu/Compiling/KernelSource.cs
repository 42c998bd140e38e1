using System.Reflection;
using System.Reflection.Emit;

namespace SimEngine.Kernels.Gpu.Compiling;

/// <summary>A kernel that ILGPU can compile.</summary>
/// <param name="Key">Equal for kernels with the same code, whatever numbers they will read.</param>
/// <param name="Emit">Makes the kernel's method.</param>
internal sealed record KernelSource(string Key, Func<MethodInfo> Emit)
{
    /// <summary>Makes a struct with the one method of an interface, for a kernel to take as a type argument.</summary>
    public static Type Implement(Type contract, Action<ILGenerator> emitBody)
    {
        MethodInfo declared = contract.GetMethods().Single();
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(
            new AssemblyName("SimEngine.GpuModels"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Models")
            .DefineType(
                "Model",
                TypeAttributes.Public | TypeAttributes.Sealed | TypeAttributes.SequentialLayout,
                typeof(ValueType),
                [contract]);
        MethodBuilder method = type.DefineMethod(
            declared.Name,
            MethodAttributes.Public | MethodAttributes.Virtual | MethodAttributes.Final,
            declared.ReturnType,
            [.. declared.GetParameters().Select(parameter => parameter.ParameterType)]);
        method.SetImplementationFlags(MethodImplAttributes.AggressiveInlining);
        emitBody(method.GetILGenerator());
        return type.CreateType();
    }
}
