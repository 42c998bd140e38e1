using SimEngine.Pavement;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>Says what fatigue made of a pavement's layers and loads, where the user may have meant otherwise.</summary>
internal static class FatigueDoubts
{
    /// <summary>Of a strain that is taken at the bottom of the asphalt on top, and nowhere else.</summary>
    /// <param name="pavement">The pavement.</param>
    /// <param name="lifeAt">The life at a strain and a modulus.</param>
    public static Caveats OfLayers(PavementReader pavement, Func<Expression, Expression, Expression> lifeAt)
    {
        PavementSection section = pavement.Section;
        int lowest = section.AsphaltLayers;
        string used = $"Fatigue is taken at the bottom of layer {lowest} alone";
        int[] buried = [.. Enumerable.Range(lowest + 1, section.Layers.Count - lowest)
            .Where(layer => section.Layers[layer - 1].Material == Material.Asphalt)];
        int[] weaker = [.. Enumerable.Range(1, lowest - 1).Where(layer => LifeOf(layer) < LifeOf(lowest))];
        return Caveats.None
            .WarnIf(buried.Length > 0, Codes.SimplifiedModel, $"{used}, and not in the asphalt of {Named(buried)}.")
            .WarnIf(
                weaker.Length > 0,
                Codes.SimplifiedModel,
                $"{used}, but at the means the life is shorter at the bottom of {Named(weaker)}. To take it there, "
                + "give 'strain' and 'modulus'.");

        double LifeOf(int layer)
        {
            double strain = section.TensileStrainIn(layer, pavement.Traffic.Heaviest.Load).AtMeans();
            return strain is > 0 and < 0.1
                ? lifeAt(strain, section.Layers[layer - 1].Modulus).AtMeans()
                : double.PositiveInfinity;
        }

        static string Named(int[] layers) => Wording.List(layers.Select(layer => $"layer {layer}"));
    }

    /// <summary>Of passes that are shared among the pavement's axle loads.</summary>
    public static Caveats OfMix(PavementReader pavement, Expression passes, bool hasDamageFactor)
    {
        double own = passes.AtMeans(), listed = pavement.Traffic.TotalPasses.AtMeans();
        return Caveats.None
            .WarnIf(
                Math.Abs(listed - own) > 0.001 * own,
                Codes.SimplifiedModel,
                $"The {own.Show(4)} passes of fatigue are shared among the pavement's axle loads in proportion to "
                + $"their own passes, which add up to {listed.Show(4)}. For the same traffic in both, write those as "
                + "shares of fatigue_passes that add up to 1.")
            .WarnIf(
                hasDamageFactor,
                Codes.SimplifiedModel,
                "Each of the pavement's axle loads does its own damage, so damage_factor is taken as the axles of a "
                + "vehicle. If it counts standard axles, give the pavement the standard axle load alone.");
    }
}
