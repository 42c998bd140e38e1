using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Deflections;

/// <summary>The deflections of a drop for many sets of moduli at once, for use by one thread.</summary>
internal sealed class BasinModel(SurveyLayout layout)
{
    // What stands for a layer that is absent, as a share of the plate's radius.
    private const double Sliver = 1e-9;

    private readonly BatchEvaluator evaluate = new BasinFunction(layout).CreateEvaluator(VectorWidths.Widest);
    private readonly double[] arguments = new double[3 * layout.Layers.Length * Tile.Size];
    private readonly double[] results = new double[layout.Offsets.Length * Tile.Size];

    /// <summary>The deflection at each sensor, for each set of moduli.</summary>
    public double[][] Deflections(Basin basin, IReadOnlyList<double[]> moduli)
    {
        // A kN and a kip are both 1000 of the force in a unit of stress.
        double pressure = 1000 * basin.Load / (Math.PI * layout.PlateRadius * layout.PlateRadius);
        double[][] deflections = new double[moduli.Count][];
        for (int first = 0; first < moduli.Count; first += Tile.Size)
        {
            int count = Math.Min(Tile.Size, moduli.Count - first);
            for (int layer = 0; layer < layout.Layers.Length; layer++)
            {
                double thickness = basin.Has(layer) ? basin.Thicknesses[layer] : Sliver * layout.PlateRadius;
                Column(3 * layer, count).Fill(thickness);
                Column((3 * layer) + 2, count).Fill(layout.Layers[layer].Poisson);
                for (int i = 0; i < count; i++)
                {
                    arguments[(((3 * layer) + 1) * Tile.Size) + i] = moduli[first + i][layer];
                }
            }

            evaluate(arguments, results, count);
            for (int i = 0; i < count; i++)
            {
                double[] row = deflections[first + i] = new double[layout.Offsets.Length];
                for (int sensor = 0; sensor < row.Length; sensor++)
                {
                    row[sensor] = pressure * results[(sensor * Tile.Size) + i];
                }
            }
        }

        return deflections;
    }

    private Span<double> Column(int argument, int count) => arguments.AsSpan(argument * Tile.Size, count);
}
