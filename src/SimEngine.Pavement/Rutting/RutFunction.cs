using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Pavement.Elastic;

namespace SimEngine.Pavement.Rutting;

/// <summary>Each layer's rut, before the scale of its law.</summary>
/// <remarks>
/// The arguments are the tyre pressure and spacing, the offset and the wander; each phase's radius and passes; each
/// layer's exponent and slope; and the section's properties.
/// </remarks>
/// <param name="section">The pavement.</param>
/// <param name="phases">The number of traffic phases.</param>
/// <param name="wanders">Whether the wheels' lateral position varies.</param>
/// <param name="refinement">A multiple of the usual number of depths, for checks of convergence.</param>
internal sealed class RutFunction(PavementSection section, int phases, bool wanders, int refinement) : LaneFunction
{
    public override double Nanoseconds => Points.Sum() * (30 + (phases * (wanders ? 1600 : 12)));

    public override int Results => section.Layers.Count;

    protected override double? RoughError => 0.01;

    protected override int Arguments => 4 + (2 * phases) + (2 * section.Layers.Count) + section.Properties.Count;

    // Near the surface, and anywhere in asphalt, the strain can turn from compression to tension. That kink needs more
    // points.
    private IEnumerable<int> Points => section.Layers
        .Select((layer, i) => i == 0 || layer.Material == Material.Asphalt ? 24
            : i == section.Layers.Count - 1 ? 20
            : 10)
        .Select(points => refinement * points);

    // The rough version has half the depths.
    protected override LaneEvaluator<T> CreateEvaluator<T>()
    {
        GaussLegendreRule[] depths = [.. Points.Select(all => new GaussLegendreRule(0, 1, T.IsSingle ? all / 2 : all))];
        return new Evaluator<T>(section, phases, wanders ? Wander.Normal : Wander.None, depths).Evaluate;
    }

    private sealed class Evaluator<T>(PavementSection section, int phases, Wander wander, GaussLegendreRule[] depths)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
    {
        private readonly LayeredSolution<T> solution = new(section);
        private readonly TimeHardening<T> hardening = new(wander);
        private readonly DepthProfile<T> profile = new();
        private readonly T[] logPasses = new T[phases];

        // For each depth of a layer: its weight, its ln p so far, and its strain under each wheel.
        private readonly Columns<T> points = new(2, depths.Max(rule => rule.Order));
        private readonly Columns<T> strains = new(depths.Max(rule => rule.Order), phases * wander.Count);
        private readonly WheelWeights<T>[] wheels =
            [.. Enumerable.Range(0, phases * wander.Count)
                .Select(_ => new WheelWeights<T>(Transform.Pressure, section.Tyres.Count, axles: 1))];

        [MethodImpl(Compilation.HotLoop)]
        public void Evaluate(ReadOnlySpan<T> arguments, Span<T> results)
        {
            T pressure = arguments[0], spacing = arguments[1], offset = arguments[2], spread = arguments[3];
            ReadOnlySpan<T> traffic = arguments.Slice(4, 2 * phases),
                laws = arguments.Slice(4 + (2 * phases), 2 * results.Length);
            T unit = traffic[0];
            solution.Solve(arguments[^section.Properties.Count..], unit);
            for (int phase = 0; phase < phases; phase++)
            {
                logPasses[phase] = Log.Of(traffic[(2 * phase) + 1]);
                for (int i = 0; i < wander.Count; i++)
                {
                    T x = offset - (spread * wander.Positions[i]);
                    wheels[(phase * wander.Count) + i]
                        .Place(traffic[2 * phase] / unit, spacing / unit, axleSpacing: 0, x / unit, y: 0);
                }
            }

            for (int layer = 0; layer < results.Length; layer++)
            {
                FindStrains(layer, pressure);
                results[layer] = unit * Accumulate(depths[layer].Order, laws[2 * layer], laws[(2 * layer) + 1]);
            }
        }

        // Gauss's rule in v = 1/(z + radius). Strain falls as v² with depth, so this serves a half-space too.
        [MethodImpl(Compilation.HotLoop)]
        private void FindStrains(int layer, T pressure)
        {
            T top = solution.Top(layer) + 1, upper = 1 / top;
            T span = solution.IsHalfSpace(layer) ? upper : upper - (1 / (top + solution.Thickness(layer)));

            // Compression counts as positive.
            profile.Choose(solution, layer, Field.VerticalStrain, -pressure * solution.Compliance(layer));
            GaussLegendreRule rule = depths[layer];
            for (int point = 0; point < rule.Order; point++)
            {
                T shifted = 1 / (upper - (span * rule.GetAbscissa(point)));
                points[0][point] = span * shifted * shifted * rule.GetWeight(point);
                ReadOnlySpan<T> spectrum = profile.At(T.Abs(shifted - top));
                T.EndStep();
                for (int wheel = 0; wheel < wheels.Length; wheel++)
                {
                    wheels[wheel].Apply(spectrum, out strains[point][wheel]);
                }
            }
        }

        // Phases depend on each other and depths do not, so the depths are the inner loop.
        [MethodImpl(Compilation.HotLoop)]
        private T Accumulate(int count, T exponent, T slope)
        {
            Span<T> logStrains = points[1][..count];
            logStrains.Fill(TimeHardening<T>.Nothing);
            for (int phase = 0; phase < phases; phase++)
            {
                hardening.Advance(logStrains, strains, phase, logPasses[phase], exponent, slope);
            }

            T sum = 0;
            for (int point = 0; point < count; point++)
            {
                sum = T.MultiplyAdd(Exp.Of(logStrains[point]), points[0][point], sum);
                T.EndStep();
            }

            return sum;
        }
    }
}
