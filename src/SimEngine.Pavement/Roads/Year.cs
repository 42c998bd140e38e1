using SimEngine.Kernels.Graph;

namespace SimEngine.Pavement.Roads;

/// <summary>Checks that some seasons are those of one pavement, and shares the traffic among them.</summary>
internal static class Year
{
    public const int MostSeasons = 120;

    /// <summary>The input that is at fault when the seasons are, all together.</summary>
    public const string Seasons = "seasons";

    // Twelve shares of 8.3% are within this of the whole.
    private const double Rounding = 0.005;

    public static string NameOf(IReadOnlyList<Season> seasons, int index) =>
        seasons[index].Name ?? $"season {index + 1}";

    public static void Check(IReadOnlyList<Season> seasons)
    {
        Require.Between(seasons.Count, 1, MostSeasons, "The number of seasons");
        if (seasons.FirstOrDefault(season => !AreAlike(season.Section, seasons[0].Section)) is { } other)
        {
            throw new InputException(
                "The seasons differ in their materials, thicknesses, tyres or models. Only the moduli, Poisson's "
                + "ratios, bonds and rutting coefficients may change with the season.",
                other);
        }
    }

    /// <summary>They add up to 1 in every sample, even if some are random.</summary>
    public static Expression[] Shares(IReadOnlyList<Season> seasons)
    {
        if (seasons.All(season => season.Share is null))
        {
            return [.. seasons.Select(_ => (Expression)(1.0 / seasons.Count))];
        }

        if (seasons.FirstOrDefault(season => season.Share is null) is { } without)
        {
            throw new InputException("This season has no share; give one to every season, or to none.", without);
        }

        Expression[] shares = [.. seasons.Select(season => Domain.NotNegative(season.Share!, "The share"))];
        Expression total = shares.Aggregate((sum, share) => sum + share);
        return total.Decide(sum => Math.Abs(sum - 1) <= Rounding)
            ? Array.ConvertAll(shares, share => share / total)
            : throw new InputException(
                $"The seasons' shares add up to {(100 * total.AtMeans()).Show(5)}%; they must add up to 100%. Write "
                + "each as 25% or 0.25.",
                Seasons);
    }

    private static bool AreAlike(PavementSection one, PavementSection other)
    {
        if (!Kinds(one).SequenceEqual(Kinds(other))
            || (one.Units, one.HasFloor, one.Tyres.Count) != (other.Units, other.HasFloor, other.Tyres.Count))
        {
            return false;
        }

        // A tape holds each number or formula once.
        int[] positions = new Tape([.. Sizes(one), .. Sizes(other)]).Outputs;
        int half = positions.Length / 2;
        return positions.AsSpan(..half).SequenceEqual(positions.AsSpan(half..));

        static IEnumerable<(Material, bool, PavementMeSet?)> Kinds(PavementSection section) =>
            section.Layers.Select(layer => (layer.Material, layer.Bond is null, layer.Rutting.PavementMe));

        static IEnumerable<Node> Sizes(PavementSection section) =>
            section.Interfaces.Append(section.Tyres.Spacing).Append(section.Tyres.Pressure).Select(x => x.Node);
    }
}
