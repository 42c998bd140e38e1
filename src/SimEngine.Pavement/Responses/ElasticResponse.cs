using SimEngine.Kernels.Graph;
using SimEngine.Pavement.Elastic;

namespace SimEngine.Pavement;

/// <summary>Stresses, strains and deflections by multi-layer linear elastic theory.</summary>
public static class ElasticResponse
{
    // A depth that was added up in another order still counts as on its interface.
    private const double Rounding = 1e-9;

    /// <summary>The response at one point to one end of an axle.</summary>
    /// <param name="section">The pavement.</param>
    /// <param name="quantity">What is wanted. Tension is positive.</param>
    /// <param name="axleLoad">The load on the whole axle.</param>
    /// <param name="x">Across the tyres, from the middle of the group.</param>
    /// <param name="y">Along the road.</param>
    /// <param name="depth">Below the surface.</param>
    /// <param name="layer">
    /// The layer that the point is in, from 1. It is needed where a quantity jumps at an interface.
    /// </param>
    public static Expression Response(
        this PavementSection section, ResponseQuantity quantity, Expression axleLoad, Expression x, Expression y,
        Expression depth, int? layer = null) =>
        section.ResponseTo(new AxleGroup(axleLoad), quantity, x, y, depth, layer);

    /// <summary>The response at one point to one end of all the axles of a group.</summary>
    /// <param name="section">The pavement.</param>
    /// <param name="group">The axles.</param>
    /// <param name="quantity">What is wanted. Tension is positive.</param>
    /// <param name="x">Across the tyres, from the middle of the group.</param>
    /// <param name="y">Along the road, from the middle of the group.</param>
    /// <param name="depth">Below the surface.</param>
    /// <param name="layer">
    /// The layer that the point is in, from 1. It is needed where a quantity jumps at an interface.
    /// </param>
    public static Expression ResponseTo(
        this PavementSection section, AxleGroup group, ResponseQuantity quantity, Expression x, Expression y,
        Expression depth, int? layer = null)
    {
        Expression radius = section.Tyres.Radius(group.LoadOnAxle, section.Units);
        Expression reach = radius * (Wavenumbers.Reach / 4);
        Func<string> near = () => $"within {reach.AtMeans().Show(3)} of the tyres";
        Expression[] arguments =
        [
            radius,
            section.Tyres.Spacing,
            Domain.Where(x, "x", near, Functions.Abs(x) < reach),
            Domain.Where(y, "y", near, Functions.Abs(y) < reach),
            InLayer(section, quantity, depth, layer, reach),
            .. group.Axles > 1 ? [group.Spacing] : Array.Empty<Expression>(),
            .. section.Properties,
        ];
        var function = new ResponseFunction(section, group.Axles, quantity, layer - 1);
        Expression perUnitPressure = new Expression(Node.Call(function, arguments.Select(argument => argument.Node))[0])
            .CheckedBy(_ => new Plausibility(section).Of(group));
        return perUnitPressure * section.Units.PressureAsStress(section.Tyres.Pressure);
    }

    private static Expression InLayer(
        PavementSection section, ResponseQuantity quantity, Expression depth, int? layer, Expression reach)
    {
        int first = layer is { } number ? (int)Require.Between(number, 1, section.Layers.Count, "The layer") - 1 : 0;
        int last = layer ?? section.Layers.Count;
        int[] jumps =
            [.. Enumerable.Range(1, section.Layers.Count - 1).Where(i => Jumps(quantity, section.Layers[i - 1]))];
        if (layer is null && jumps.Length > 0 && InterfaceAt(section, depth) is var above && jumps.Contains(above))
        {
            throw new InputException(
                $"The depth {depth.AtMeans().Show()} is on an interface, where this quantity jumps; give the layer as "
                + $"{above} or {above + 1}.", depth);
        }

        Expression top = section.Interfaces[first], bottom = last < section.Interfaces.Count
            ? section.Interfaces[last]
            : reach;
        return Domain.Where(
            depth, "The depth", Allowed, depth >= top * (1 - Rounding), depth <= bottom * (1 + Rounding));

        string Allowed() => $"from {top.AtMeans().Show()} to {bottom.AtMeans().Show()}"
            + (layer is null ? "" : $", to be in layer {layer}");
    }

    private static bool Jumps(ResponseQuantity quantity, Layer above) => quantity switch
    {
        ResponseQuantity.Deflection or ResponseQuantity.StressZz => false,
        ResponseQuantity.StressXz or ResponseQuantity.StressYz => false,
        ResponseQuantity.StrainXx or ResponseQuantity.StrainYy or ResponseQuantity.StrainXy => above.Bond is not null,
        _ => true,
    };

    // The number of the layer whose bottom is at a depth, with the variables at their means; 0 if there is none.
    private static int InterfaceAt(PavementSection section, Expression depth) => Expression.Decide(
        [.. section.Interfaces, depth],
        means => Enumerable.Range(1, section.Layers.Count - 1)
            .FirstOrDefault(i => Math.Abs(means[^1] - means[i]) <= Rounding * means[i]));
}
