using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>A CUDA or OpenCL device. It samples any formula or response surface, with any distributions.</summary>
public sealed class GpuDevice : Device
{
    private readonly ILGPU.Runtime.Device device;
    private readonly Action<CompiledKernel>? amend;

    // Tests amend the generated code: to suit an OpenCL runtime that runs without a GPU, and to play a faulty driver.
    internal GpuDevice(ILGPU.Runtime.Device device, Action<CompiledKernel>? amend = null) =>
        (this.device, this.amend) = (device, amend);

    /// <summary>Runs the GPU kernel on the processor, slowly. It is for tests.</summary>
    public static GpuDevice Emulator =>
        field ??= new(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1));

    /// <inheritdoc/>
    public override string Kind => device is CPUDevice ? "ilgpu-cpu" : "gpu";

    /// <inheritdoc/>
    public override string Name => device switch
    {
        CPUDevice => "ILGPU's emulator",
        CudaDevice => $"{device.Name} (CUDA)",
        _ => $"{device.Name.Trim()} (OpenCL)",
    };

    /// <summary>Why the device cannot be used; null if it can.</summary>
    public string? Limitation => device switch
    {
        CudaDevice cuda when cuda.Architecture is null || cuda.InstructionSet is not { } set
            || !PTXCodeGenerator.SupportedInstructionSets.Contains(set) =>
            "ILGPU does not support its architecture or driver",
        CLDevice cl when !cl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU) => "it is not a GPU",
        CLDevice cl when !cl.Capabilities.Float64 => "it has no double precision",
        CLDevice cl when cl.CVersion < CLBackend.MinimumVersion || !cl.Capabilities.GenericAddressSpace =>
            "it lacks OpenCL C 2.0",
        _ => null,
    };

    /// <summary>
    /// Every device that the drivers report, usable or not. CUDA comes first, then the larger and faster.
    /// </summary>
    public static IReadOnlyList<GpuDevice> All() => [.. Drivers.Devices().Select(found => new GpuDevice(found))];

    /// <summary>The first usable device of <see cref="All"/>.</summary>
    /// <exception cref="DeviceException">There is none.</exception>
    public static GpuDevice Best() => Best(All());

    internal static GpuDevice Best(IReadOnlyList<GpuDevice> all) =>
        all.FirstOrDefault(gpu => gpu.Limitation is null) ?? throw new DeviceException(
        "No GPU with double precision was found. "
        + string.Concat(all.Select(gpu => $"{gpu.Name} cannot be used: {gpu.Limitation}. "))
        + "Install the CUDA or OpenCL driver for your GPU, or run on the CPU.");

    internal override string? Obstacle(SamplingJob job) =>
        job.Tape.Nodes.Select(node => node.Payload switch
        {
            BatchFunction function => $"{function.Description} runs only on the CPU",
            Curve curve when !curve.Approximation.IsAccurateWithin(NormalStream.Reach) =>
                "a distribution is so extreme that it runs only on the CPU",
            _ => null,
        }).FirstOrDefault(obstacle => obstacle is not null);

    internal override Sampler CreateSampler(SamplingJob job, int threads) => new GpuSampler(this, job);

    internal LoadedKernel Load(SamplingJob job) => Guard(() => new LoadedKernel(device, job, amend));

    /// <summary>Calls into ILGPU, whose drivers and compilers fail with exceptions of many types.</summary>
    internal T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception)
        {
            Exception cause = exception.GetBaseException();
            throw new DeviceException(
                $"{Name} failed: {(cause is CLException cl ? cl.Error.ToString() : cause.Message)}", exception);
        }
    }
}
