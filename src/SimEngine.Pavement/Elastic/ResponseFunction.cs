using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// One response to unit tyre pressure. The arguments are the tyres' radius and spacing, x, y, the depth, the axles'
/// spacing if there are several, and the section's properties.
/// </summary>
internal sealed class ResponseFunction(PavementSection section, int axles, ResponseQuantity quantity, int? onlyLayer)
    : LaneFunction
{
    public override int Results => 1;

    protected override int Arguments => (axles > 1 ? 6 : 5) + section.Properties.Count;

    protected override LaneEvaluator<T> CreateEvaluator<T>() =>
        new Evaluator<T>(section, axles, quantity, onlyLayer).Evaluate;

    private static Transform? EvenPartOf(ResponseQuantity quantity) => quantity switch
    {
        ResponseQuantity.Deflection => Transform.Deflection,
        ResponseQuantity.StressXx or ResponseQuantity.StressYy or ResponseQuantity.StressZz => Transform.Pressure,
        ResponseQuantity.StrainXx or ResponseQuantity.StrainYy or ResponseQuantity.StrainZz => Transform.Pressure,
        _ => null,
    };

    private static Transform? DirectedPartOf(ResponseQuantity quantity) => quantity switch
    {
        ResponseQuantity.Deflection or ResponseQuantity.StressZz or ResponseQuantity.StrainZz => null,
        ResponseQuantity.StressXz or ResponseQuantity.StrainXz => Transform.ShearAcross,
        ResponseQuantity.StressYz or ResponseQuantity.StrainYz => Transform.ShearAlong,
        ResponseQuantity.StressXy or ResponseQuantity.StrainXy => Transform.Twist,
        _ => Transform.Distortion,
    };

    private sealed class Evaluator<T>(PavementSection section, int axles, ResponseQuantity quantity, int? onlyLayer)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
    {
        private readonly LayeredSolution<T> solution = new(section);
        private readonly DepthProfile<T> profile = new();

        private readonly WheelWeights<T>? even =
            EvenPartOf(quantity) is { } transform ? new(transform, section.Tyres.Count, axles) : null;

        private readonly WheelWeights<T>? directed =
            DirectedPartOf(quantity) is { } transform ? new(transform, section.Tyres.Count, axles) : null;

        public void Evaluate(ReadOnlySpan<T> arguments, Span<T> results)
        {
            T radius = arguments[0], spacing = arguments[1] / radius, x = arguments[2] / radius,
                y = arguments[3] / radius, depth = arguments[4] / radius;
            T axleSpacing = axles > 1 ? arguments[5] / radius : 0;
            solution.Solve(arguments[^section.Properties.Count..], radius);
            even?.Place(1, spacing, axleSpacing, x, y);
            directed?.Place(1, spacing, axleSpacing, x, y);

            // Lanes may have the point in different layers.
            T response = At(onlyLayer ?? 0, depth);
            for (int layer = 1; onlyLayer is null && layer < section.Layers.Count
                && T.AnyLess(solution.Top(layer), depth); layer++)
            {
                response = T.IfLess(solution.Top(layer), depth, At(layer, depth), response);
            }

            results[0] = quantity == ResponseQuantity.Deflection ? response * radius : response;
        }

        // εxx ± εyy come from the radial shift u: the sum with J₀ and the difference with -J₂. 1/G is 2k.
        private T At(int layer, T depth)
        {
            T k = solution.Compliance(layer), z = depth - solution.Top(layer);
            z = T.Clamp(z, 0, solution.IsHalfSpace(layer) ? double.MaxValue : solution.Thickness(layer));
            double sign = quantity is ResponseQuantity.StressXx or ResponseQuantity.StrainXx ? -1 : 1;
            return quantity switch
            {
                ResponseQuantity.Deflection => k * Even(Field.Deflection),
                ResponseQuantity.StressZz => Even(Field.VerticalStress),
                ResponseQuantity.StrainZz => k * Even(Field.VerticalStrain),
                ResponseQuantity.StressXx or ResponseQuantity.StressYy =>
                    (Even(Field.HorizontalStresses) + (sign * Directed(Field.RadialShift))) / 2,
                ResponseQuantity.StrainXx or ResponseQuantity.StrainYy =>
                    k * (Even(Field.RadialShift) + (sign * Directed(Field.RadialShift))) / 2,
                ResponseQuantity.StressXz or ResponseQuantity.StressYz => Directed(Field.ShearStress),
                ResponseQuantity.StrainXz or ResponseQuantity.StrainYz => k * 2 * Directed(Field.ShearStress),
                ResponseQuantity.StressXy => Directed(Field.RadialShift) * -0.5,
                _ => -k * Directed(Field.RadialShift),
            };

            T Even(Field field) => Integral(even!, field);

            T Directed(Field field) => Integral(directed!, field);

            T Integral(WheelWeights<T> weights, Field field)
            {
                profile.Choose(solution, layer, field, scale: 1);
                weights.Apply(profile.At(z), out T response);
                return response;
            }
        }
    }
}
