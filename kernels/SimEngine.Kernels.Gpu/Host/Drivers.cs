using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>Finds the devices of the installed drivers, and what the drivers say when they fail.</summary>
internal static class Drivers
{
    // ILGPU asks for libOpenCL.so and libcuda.so. Linux has those names only with development packages.
    static Drivers() =>
        AssemblyLoadContext.GetLoadContext(typeof(CLDevice).Assembly)!.ResolvingUnmanagedDll += (_, name) =>
        name switch { "OpenCL" => "libOpenCL.so.1", "cuda" => "libcuda.so.1", _ => null } is { } versioned
        && NativeLibrary.TryLoad(versioned, out nint library) ? library : 0;

    [UnmanagedFunctionPointer(CallingConvention.Winapi)]
    private delegate CudaError Initialize(uint flags);

    [UnmanagedFunctionPointer(CallingConvention.Winapi)]
    private delegate CudaError Explain(CudaError error, out nint text);

    /// <summary>CUDA first, then the larger and faster.</summary>
    public static IEnumerable<ILGPU.Runtime.Device> Devices() =>
    [
        .. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>()
            .OrderByDescending(d => (long)d.NumMultiprocessors * d.ClockRate),
        .. CLDevice.GetDevices(_ => true).Cast<CLDevice>()
            .OrderByDescending(d => (long)d.NumMultiprocessors * d.ClockRate),
    ];

    /// <summary>A sentence on a CUDA driver that is installed but does not start, which ILGPU takes for none.</summary>
    public static string? StartFailure()
    {
        if (!NativeLibrary.TryLoad(OperatingSystem.IsWindows() ? "nvcuda" : "libcuda.so.1", out nint driver))
        {
            return null;
        }

        CudaError error = Export<Initialize>("cuInit")(0);
        if (error == CudaError.CUDA_SUCCESS)
        {
            return null;
        }

        Export<Explain>("cuGetErrorString")(error, out nint text);
        return $"The CUDA driver is installed, but did not start: {Marshal.PtrToStringUTF8(text)} {Code(error)}.";

        T Export<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(driver, name));
    }

    /// <summary>What went wrong, with the driver's code if it has one.</summary>
    public static string Describe(Exception exception) => exception.GetBaseException() switch
    {
        CudaException cuda when Enum.TryParse(cuda.Error, out CudaError error) => $"{cuda.Message} {Code(error)}",
        CLException cl => FormattableString.Invariant($"{cl.Error} (OpenCL error {(int)cl.Error})"),
        var other => other.Message.TrimEnd('.'),
    };

    /// <summary>The log of a kernel that the driver refused. ILGPU drops it, so the driver is asked again.</summary>
    public static string? LogOf(Accelerator accelerator, CompiledKernel kernel)
    {
        string? log = null;
        if (kernel is PTXCompiledKernel ptx)
        {
            CudaAPI.CurrentAPI.LoadModule(out _, ptx.PTXAssembly, out log);
        }
        else if (kernel is CLCompiledKernel cl)
        {
            CLKernel.LoadKernel((CLAccelerator)accelerator, cl.Name, cl.Source, cl.CVersion, out _, out _, out log);
        }

        return log?.Split('\0')[0].Trim();
    }

    private static string Code(CudaError error) => FormattableString.Invariant($"(CUDA error {(int)error})");
}
