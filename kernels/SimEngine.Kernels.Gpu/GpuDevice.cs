using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using SimEngine.Kernels;
using SimEngine.Kernels.Curves;
using SimEngine.Kernels.Gpu.Batches;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.Sampling;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Tallies;
using SimEngine.Kernels.Tracing;

namespace SimEngine;

/// <summary>A CUDA or OpenCL device. It evaluates formulas, response surfaces, pavements and roads.</summary>
/// <remarks>It keeps its compiled kernels and its memory from one analysis to the next.</remarks>
public sealed class GpuDevice : Device
{
    private static readonly Lazy<GpuDevice[]> Found =
        new(() => [.. Drivers.Devices().Select(one => new GpuDevice(one))]);

    private readonly ILGPU.Runtime.Device device;

    private GpuDevice(ILGPU.Runtime.Device device)
    {
        this.device = device;
        Card = new(device, device switch
        {
            CPUDevice => "ILGPU's emulator",
            CudaDevice => $"{device.Name} (CUDA)",
            _ => $"{device.Name.Trim()} (OpenCL)",
        });
    }

    /// <summary>Runs the GPU kernels on the processor, slowly. It is for tests.</summary>
    public static GpuDevice Emulator =>
        field ??= new(new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 1, numMultiprocessors: 1));

    /// <inheritdoc/>
    public override string Kind => device is CPUDevice ? "ilgpu-cpu" : "gpu";

    /// <inheritdoc/>
    public override string Name => Card.Name;

    /// <summary>Why the device cannot be used; null if it can.</summary>
    public string? Limitation => device switch
    {
        CudaDevice cuda when cuda.Architecture is null || cuda.InstructionSet is not { } set
            || !PTXCodeGenerator.SupportedInstructionSets.Contains(set) =>
            "ILGPU does not support its architecture or driver",
        CLDevice cl when !cl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU) => "it is not a GPU",
        CLDevice cl when !cl.Capabilities.Float64 => "it has no double precision",

        // Under OpenCL 3.0 a device may name an older language than the one that it is given.
        CLDevice cl when cl.CLStdVersion < CLBackend.MinimumVersion || !cl.Capabilities.GenericAddressSpace =>
            "it lacks OpenCL C 2.0",
        _ => null,
    };

    /// <summary>Those that can be used, in the order that gives each its number.</summary>
    internal static GpuDevice[] Usable => Array.FindAll(Found.Value, gpu => gpu.Limitation is null);

    /// <summary>A sentence on a CUDA driver that is installed but does not start; null if there is none.</summary>
    internal static string? DriverFailure => Drivers.StartFailure();

    /// <summary>Its size and its driver, for a report.</summary>
    internal string Details => device switch
    {
        CudaDevice cuda => $"{Size}, {cuda.Architecture}, CUDA {cuda.DriverVersion}",
        CLDevice cl => $"{Size}, {cl.PlatformName}, OpenCL {cl.DeviceVersion}",
        _ => "emulated on the processor",
    };

    internal Card Card { get; }

    private string Size =>
        FormattableString.Invariant($"{device.NumMultiprocessors} multiprocessors, {device.MemorySize / 1e9:0.#} GB");

    /// <summary>
    /// Every device that the drivers report, usable or not. CUDA comes first, then the larger and faster.
    /// </summary>
    public static IReadOnlyList<GpuDevice> All() => [.. Found.Value];

    /// <summary>The first usable device of <see cref="All"/>.</summary>
    /// <exception cref="DeviceException">There is none.</exception>
    public static GpuDevice Best() => RequireUsable()[0];

    /// <summary>One of the usable devices of <see cref="All"/>, counted from 0.</summary>
    /// <exception cref="DeviceException">There is no such device.</exception>
    public static GpuDevice Numbered(int number)
    {
        GpuDevice[] usable = RequireUsable();
        IEnumerable<string> choices = usable.Select((gpu, i) => FormattableString.Invariant($"{i} for {gpu.Name}"));
        return usable.ElementAtOrDefault(number) ?? throw new DeviceException(
            FormattableString.Invariant($"There is no GPU number {number}. Choose {string.Join(", or ", choices)}."));
    }

    /// <summary>The device for one of several processes on a machine. They take the usable GPUs in turn.</summary>
    /// <param name="localRank">The process's number on its machine, from 0.</param>
    /// <exception cref="DeviceException">There is none.</exception>
    public static GpuDevice ForRank(int localRank)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(localRank);

        // OpenCL lists CUDA's cards once more.
        GpuDevice[] usable = RequireUsable();
        GpuDevice[] alike = Array.FindAll(usable, gpu => gpu.device.GetType() == usable[0].device.GetType());
        return alike[localRank % alike.Length];
    }

    internal override Tape Adopt(Tape tape)
    {
        Tape vetted = Vet(tape);
        return vetted.HasCalls ? DeviceModel.Adopt(Card, vetted) : DeviceFormula.Adopt(Card, vetted);
    }

    // A model takes so long that the processor can draw and tally for it.
    internal override Sampler CreateSampler(SamplingJob job, int threads)
    {
        Tape vetted = Vet(job.Tape);
        return vetted.HasCalls
            ? new SimdSampler(job with { Tape = DeviceModel.Adopt(Card, vetted) }, threads, VectorWidths.Widest)
            : new GpuSampler(Card, job, threads);
    }

    private static GpuDevice[] RequireUsable()
    {
        GpuDevice[] usable = Usable;
        string reasons = string.Concat(Found.Value.Select(gpu => $"{gpu.Name} cannot be used: {gpu.Limitation}. "));
        return usable.Length > 0 ? usable : throw new DeviceException(DriverFailure is { } failure
            ? $"{failure} {reasons}Repair the driver, or run on the CPU."
            : $"No GPU with double precision was found. {reasons}Install the CUDA or OpenCL driver for your GPU, or "
                + "run on the CPU.");
    }

    private Tape Vet(Tape tape)
    {
        if (Card.Fault is { } fault)
        {
            throw new UnsuitableException($"it has failed before: {fault}");
        }

        Tape joined = Optimizer.WithFewestCalls(tape);
        IEnumerable<Curve> curves = joined.Nodes.Select(node => node.Payload).OfType<Curve>();
        return joined.HasCalls || curves.All(curve => curve.Approximation.IsAccurateWithin(NormalStream.Reach))
            ? joined
            : throw new UnsuitableException("a distribution is so extreme that it runs only on the CPU");
    }
}
