using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Running;
using SimEngine.Benchmarks;

if (args is ["coverage", .. var only])
{
    Coverage.Report(seeds: 400, only);
    return;
}

if (args is ["accuracy"])
{
    Accuracy.Report(seeds: 20);
    return;
}

if (args is ["ranks"])
{
    RankScaling.Report();
    return;
}

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddDiagnoser(MemoryDiagnoser.Default));
