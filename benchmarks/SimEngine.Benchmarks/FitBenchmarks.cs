using SimEngine.Kernels.Random;
using SimEngine.Studies;

namespace SimEngine.Benchmarks;

/// <summary>All of <c>simengine fit</c> on a CSV file: reading it, six fits, and their tests.</summary>
public class FitBenchmarks
{
    private readonly string path = Path.GetTempFileName();

    [Params(100_000, 1_000_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write() => File.WriteAllLines(path, new NormalStream(1).Draw(0, Rows, 1)
        .Select((z, i) => $"{i},{(4000 * Math.Exp(0.2 * z[0])).Show(12)}").Prepend("id,modulus"));

    [GlobalCleanup]
    public void Delete() => File.Delete(path);

    [Benchmark]
    public object Fit() =>
        new FitRequest(new TableOptions(path), "modulus").Run();
}
