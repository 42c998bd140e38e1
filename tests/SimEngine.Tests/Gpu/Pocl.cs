using System.Reflection;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.OpenCL;
using SimEngine.Kernels.Gpu.Host;

namespace SimEngine.Tests.Gpu;

/// <summary>A real OpenCL runtime that runs on the processor: Debian's pocl-opencl-icd.</summary>
internal static class Pocl
{
    public static CLDevice? Found { get; } = Drivers.Devices().OfType<CLDevice>()
        .FirstOrDefault(found => found.PlatformName.Contains("Portable"));

    /// <summary>
    /// pocl lacks the generic address space that ILGPU writes. Every pointer in our kernel is global, so that does
    /// instead.
    /// </summary>
    public static GpuDevice Device(Func<string, string>? fault = null)
    {
        Assert.NotNull(Found);
        typeof(CLCapabilityContext)
            .GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(Found.Capabilities, true);
        return new GpuDevice(Found, kernel =>
        {
            string source = ((CLCompiledKernel)kernel).Source.Replace("__generic", "__global")
                .Replace("(atomic_int*)", "(__global atomic_int*)");
            typeof(CLCompiledKernel)
                .GetField("<Source>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic)!
                .SetValue(kernel, fault?.Invoke(source) ?? source);
        });
    }
}
