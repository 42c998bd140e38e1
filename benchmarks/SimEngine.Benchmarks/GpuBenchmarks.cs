using SimEngine.Studies.Devices;

namespace SimEngine.Benchmarks;

/// <summary>The two formula workloads on every usable GPU, and on the emulator.</summary>
public class GpuBenchmarks : SamplingBenchmark
{
    public static IEnumerable<string> Names => Devices.Select(device => device.Name).Distinct();

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [Params("quadratic", "mixed")]
    public string Workload { get; set; } = "";

    private static IEnumerable<GpuDevice> Devices =>
        GpuDevice.All().Where(gpu => gpu.Limitation is null).Append(GpuDevice.Emulator);

    [GlobalSetup]
    public void Open() => Open(
        Workloads.All.Single(work => work.Name == Workload).Create(), Devices.First(device => device.Name == Name));

    [Benchmark(OperationsPerInvoke = Many)]
    public long Sample() => Draw(Many);
}
