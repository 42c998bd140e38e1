using System.Runtime.InteropServices;
using System.Runtime.Loader;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>Finds the devices of the installed drivers.</summary>
internal static class Drivers
{
    // ILGPU asks for libOpenCL.so and libcuda.so. Linux has those names only with development packages.
    static Drivers() =>
        AssemblyLoadContext.GetLoadContext(typeof(CLDevice).Assembly)!.ResolvingUnmanagedDll += (_, name) =>
        name switch { "OpenCL" => "libOpenCL.so.1", "cuda" => "libcuda.so.1", _ => null } is { } versioned
        && NativeLibrary.TryLoad(versioned, out nint library) ? library : 0;

    /// <summary>CUDA first, then the larger and faster.</summary>
    public static IEnumerable<ILGPU.Runtime.Device> Devices() =>
    [
        .. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>()
            .OrderByDescending(d => (long)d.NumMultiprocessors * d.ClockRate),
        .. CLDevice.GetDevices(_ => true).Cast<CLDevice>()
            .OrderByDescending(d => (long)d.NumMultiprocessors * d.ClockRate),
    ];
}
