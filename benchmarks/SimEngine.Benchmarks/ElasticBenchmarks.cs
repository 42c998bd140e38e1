using SimEngine.Pavement;

namespace SimEngine.Benchmarks;

/// <summary>
/// The elastic solver: one strain of a pavement with a random top layer, under a fixed or a random load.
/// </summary>
public class ElasticBenchmarks : SamplingBenchmark
{
    [Params(2, 4, 10)]
    public int Layers { get; set; }

    [Params(false, true)]
    public bool RandomLoad { get; set; }

    [GlobalSetup]
    public void Open()
    {
        Variable h = new("h", Normal.FromMoments(100, 10)),
            load = new("load", RandomLoad ? Normal.FromMoments(100, 10) : new Constant(100));
        Layer[] layers =
        [
            new(Material.Asphalt, h, 4000, 0.35),
            .. Enumerable.Range(0, Layers - 2).Select(i => new Layer(Material.Base, 100, 300 - (20 * i), 0.35)),
            new(Material.Subgrade, null, 100, 0.4),
        ];
        var section = new PavementSection(layers, Tyres.TwoAtEachEnd(340, 800));
        Open(Problem.FailsWhen(
            section.Response(ResponseQuantity.StrainYy, load, x: 170, y: 0, depth: h, layer: 1) > 3e-4));
    }

    [Benchmark(OperationsPerInvoke = Few)]
    public long Strain() => Draw(Few);
}
