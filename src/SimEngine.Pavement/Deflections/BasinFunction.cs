using SimEngine.Kernels.Lanes;
using SimEngine.Pavement.Elastic;

namespace SimEngine.Pavement.Deflections;

/// <summary>
/// The surface's deflection at every sensor under unit pressure, from one layered solution. The arguments are each
/// layer's thickness, modulus and Poisson's ratio in turn.
/// </summary>
internal sealed class BasinFunction(SurveyLayout layout) : LaneFunction
{
    public override int Results => layout.Offsets.Length;

    protected override int Arguments => 3 * layout.Layers.Length;

    protected override LaneEvaluator<T> CreateEvaluator<T>()
    {
        var solution = new LayeredSolution<T>(Like());
        var profile = new DepthProfile<T>();
        WheelWeights<T>[] sensors = Array.ConvertAll(layout.Offsets, SensorAt<T>);
        return (arguments, results) =>
        {
            solution.Solve(arguments, layout.PlateRadius);
            profile.Choose(solution, layer: 0, Field.Deflection, scale: solution.Compliance(0) * layout.PlateRadius);
            ReadOnlySpan<T> spectrum = profile.At(0);
            for (int sensor = 0; sensor < sensors.Length; sensor++)
            {
                sensors[sensor].Apply(spectrum, out results[sensor]);
            }
        };
    }

    private WheelWeights<T> SensorAt<T>(double offset)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
    {
        var weights = new WheelWeights<T>(Transform.Deflection, tyres: 1, axles: 1);
        weights.Place(radius: 1, spacing: 0, axleSpacing: 0, x: offset / layout.PlateRadius, y: 0);
        return weights;
    }

    // The solver takes only the number of layers and the floor from it.
    private PavementSection Like()
    {
        int count = layout.Layers.Length;
        IEnumerable<Layer> layers = layout.Layers.Select(
            (layer, i) => new Layer(layer.Material, i < count - 1 ? 1 : (Expression?)null, 1, layer.Poisson));
        return new(layers, Tyres.OneAtEachEnd(1), layout.HasFloor ? count : (Expression?)null);
    }
}
