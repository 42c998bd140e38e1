using SimEngine.Kernels;
using SimEngine.Kernels.Lanes;
using SimEngine.Studies.Devices;

namespace SimEngine.Benchmarks;

/// <summary>The workloads on the processor, by vector width and thread count.</summary>
public class WorkloadBenchmarks : SamplingBenchmark
{
    private const int Lives = 768;

    public static IEnumerable<int> Widths => StreamBenchmarks.Widths;

    public static IEnumerable<int> ThreadCounts => new[] { 1, Environment.ProcessorCount }.Distinct();

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [ParamsSource(nameof(ThreadCounts))]
    public int Threads { get; set; }

    [GlobalSetup(Target = nameof(Quadratic))]
    public void OpenQuadratic() => OpenOnProcessor(Workloads.Quadratic());

    [GlobalSetup(Target = nameof(Mixed))]
    public void OpenMixed() => OpenOnProcessor(Workloads.Mixed());

    [GlobalSetup(Target = nameof(Pavement))]
    public void OpenPavement() => OpenOnProcessor(Workloads.Pavement());

    [GlobalSetup(Target = nameof(Road))]
    public void OpenRoad() => OpenOnProcessor(RoadWorkload.Create());

    [GlobalSetup(Target = nameof(RoadWithWander))]
    public void OpenRoadWithWander() => OpenOnProcessor(RoadWorkload.Create(wander: 250));

    [Benchmark(OperationsPerInvoke = Many)]
    public long Quadratic() => Draw(Many);

    [Benchmark(OperationsPerInvoke = Many)]
    public long Mixed() => Draw(Many);

    [Benchmark(OperationsPerInvoke = Few)]
    public long Pavement() => Draw(Few);

    [Benchmark(OperationsPerInvoke = Lives)]
    public long Road() => Draw(Lives);

    [Benchmark(OperationsPerInvoke = Lives)]
    public long RoadWithWander() => Draw(Lives);

    private void OpenOnProcessor(Problem problem) => Open(problem, new CpuDevice((VectorWidth)Bits), Threads);
}
