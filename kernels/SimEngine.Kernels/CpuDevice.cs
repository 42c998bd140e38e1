using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels;

/// <summary>The processor at one vector width. It runs every model.</summary>
internal sealed class CpuDevice(VectorWidth width) : Device
{
    public override string Kind => "cpu";

    public override string Name => $"processor, {(int)width}-bit vectors";

    internal override Tape Adopt(Tape tape) => tape;

    internal override Sampler CreateSampler(SamplingJob job, int threads) => new SimdSampler(job, threads, width);
}
