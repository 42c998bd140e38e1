using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Studies.Programs;

/// <summary>A model whose values come from outside. It is never asked about a point with an undefined input.</summary>
internal abstract class OutsideModel(string name, string[] inputs, string[] outputs) : BatchFunction
{
    public string Name => name;

    public string[] Inputs => inputs;

    public string[] Outputs => outputs;

    /// <summary>A hash of all that decides its values.</summary>
    public abstract string Digest { get; }

    public override string Description => $"the program {name}";

    public override bool MayBeCostly => true;

    public override bool IsRounded => true;

    public override int Results => outputs.Length;

    public override string? NameOf(int argument) => inputs.ElementAtOrDefault(argument);

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => (arguments, results, count) =>
    {
        double[] columns = arguments.ToArray();
        (int Index, double[] Item)[] points = [.. Enumerable.Range(0, count)
            .Select(i => inputs.Select((_, j) => columns[(j * Tile.Size) + i] + 0.0).ToArray())
            .Index().Where(point => point.Item.All(double.IsFinite))];
        results.Fill(double.NaN);
        foreach (var (point, values) in points.Zip(At([.. points.Select(point => point.Item)])))
        {
            for (int j = 0; j < values?.Length; j++)
            {
                results[(j * Tile.Size) + point.Index] = values[j];
            }
        }
    };

    /// <summary>The outputs at each point; null where there are none.</summary>
    protected abstract double[]?[] At(double[][] points);
}
