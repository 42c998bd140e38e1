using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// One response to unit tyre pressure. The arguments are the tyres' radius and spacing, x, y, the depth, and the
/// section's properties.
/// </summary>
internal sealed class ResponseFunction(PavementSection section, ResponseQuantity quantity, int? onlyLayer)
    : LaneFunction
{
    public override int Results => 1;

    protected override int Arguments => 5 + section.Properties.Count;

    protected override LaneEvaluator<T> CreateEvaluator<T>() => new Evaluator<T>(section, quantity, onlyLayer).Evaluate;

    private sealed class Evaluator<T>(PavementSection section, ResponseQuantity quantity, int? onlyLayer)
        where T : unmanaged, ILanes<T>, IVectorLanes<T>
    {
        private readonly LayeredSolution<T> solution = new(section.Layers.Count, section.HasFloor);
        private readonly WheelWeights<T> even = new(
            quantity == ResponseQuantity.Deflection ? Transform.Deflection : Transform.Pressure, section.Tyres.Count);
        private readonly WheelWeights<T> distortion = new(Transform.Distortion, section.Tyres.Count);
        private readonly DepthProfile<T> profile = new();

        private bool IsHorizontal =>
            quantity is not (ResponseQuantity.Deflection or ResponseQuantity.StressZz or ResponseQuantity.StrainZz);

        public void Evaluate(ReadOnlySpan<T> arguments, Span<T> results)
        {
            T radius = arguments[0], spacing = arguments[1] / radius, x = arguments[2] / radius,
                y = arguments[3] / radius, depth = arguments[4] / radius;
            solution.Solve(arguments[5..], radius);
            even.Place(1, spacing, x, y);
            if (IsHorizontal)
            {
                distortion.Place(1, spacing, x, y);
            }

            // Lanes may have the point in different layers.
            T response = At(onlyLayer ?? 0, depth);
            for (int layer = 1; onlyLayer is null && layer < section.Layers.Count
                && T.AnyLess(solution.Top(layer), depth); layer++)
            {
                response = T.IfLess(solution.Top(layer), depth, At(layer, depth), response);
            }

            results[0] = quantity == ResponseQuantity.Deflection ? response * radius : response;
        }

        // εxx ± εyy come from the radial shift u = k (Ps - 2(1 - ν) Qs): the sum with J₀ and the difference with -J₂.
        private T At(int layer, T depth)
        {
            T k = solution.Compliance(layer), twoNu = solution.Poisson(layer) * 2, z = depth - solution.Top(layer);
            z = T.Clamp(z, 0, solution.IsHalfSpace(layer) ? double.MaxValue : solution.Thickness(layer));
            double sign = quantity is ResponseQuantity.StressXx or ResponseQuantity.StrainXx ? -1 : 1;
            return quantity switch
            {
                ResponseQuantity.Deflection => k * Integral(even, 1, 1 - twoNu, -1),
                ResponseQuantity.StressZz => Integral(even, -1, 0, 1),
                ResponseQuantity.StrainZz => k * Integral(even, -1, twoNu, 1),
                ResponseQuantity.StressXx or ResponseQuantity.StressYy =>
                    (Integral(even, 1, -2 - twoNu, 1) + (sign * Integral(distortion, 1, twoNu - 2, 1))) / 2,
                _ => k * (Integral(even, 1, twoNu - 2, 1) + (sign * Integral(distortion, 1, twoNu - 2, 1))) / 2,
            };

            T Integral(WheelWeights<T> weights, T p, T q, double upSign)
            {
                profile.Choose(solution, layer, p, q, upSign);
                weights.Apply(profile.At(z), out T response);
                return response;
            }
        }
    }
}
