using SimEngine.Studies.Devices;

namespace SimEngine.Benchmarks;

/// <summary>A whole FORM solution of each workload, without the simulation that checks it.</summary>
public class FormBenchmarks
{
    private Problem? problem;

    [Params("quadratic", "mixed", "pavement")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Open() => problem = Workloads.All.Single(work => work.Name == Workload).Create();

    [Benchmark]
    public FormResult Solve() => problem!.Solve(new Form { Check = false });
}
