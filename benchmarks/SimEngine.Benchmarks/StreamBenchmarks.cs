using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;

namespace SimEngine.Benchmarks;

/// <summary>The random stream alone, per normal variate.</summary>
public class StreamBenchmarks
{
    private readonly NormalStream stream = new(Seed: 1);
    private Workspace? workspace;
    private long next;

    public static IEnumerable<int> Widths => VectorWidths.Supported.Cast<int>();

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Open() =>
        workspace = new SimdKernel(new Tape([Node.Input(0), Node.Input(1)]), 2, (VectorWidth)Bits).CreateWorkspace();

    [Benchmark(OperationsPerInvoke = 2 * Tile.Size)]
    public void Normal() => workspace!.Draw(stream, next += Tile.Size);
}
