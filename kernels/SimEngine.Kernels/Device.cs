using SimEngine.Kernels;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>What evaluates the samples of a simulation. Every device draws the same random bits.</summary>
public abstract class Device
{
    internal Device()
    {
    }

    /// <summary>The processor, with the widest vector instructions that it has.</summary>
    public static Device Cpu { get; } = new CpuDevice(VectorWidths.Widest);

    /// <summary>The kind of device: cpu, gpu or ilgpu-cpu.</summary>
    public abstract string Kind { get; }

    /// <summary>Its description for people.</summary>
    public abstract string Name { get; }

    /// <summary>A graph with the same outputs, which hands its work to this device, tile by tile.</summary>
    /// <exception cref="Kernels.Tracing.UnsuitableException">It cannot run here.</exception>
    internal abstract Tape Adopt(Tape tape);

    /// <exception cref="Kernels.Tracing.UnsuitableException">The job cannot run here.</exception>
    internal abstract Sampler CreateSampler(SamplingJob job, int threads);
}

/// <summary>A device is missing, or it failed.</summary>
public sealed class DeviceException : Exception
{
    internal DeviceException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
