using SimEngine.Kernels;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tallies;

namespace SimEngine;

/// <summary>What draws and evaluates Monte Carlo samples. Every device draws the same random bits.</summary>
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

    /// <summary>Why a job cannot run here; null if it can.</summary>
    internal abstract string? Obstacle(SamplingJob job);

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
