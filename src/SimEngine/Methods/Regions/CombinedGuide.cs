using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Methods;

/// <summary>A margin that fails exactly where a problem does, and leads to each of its regions alike.</summary>
/// <remarks>
/// The guide g of a region becomes ln(P(guide ≤ g) / P(region)), from the levels of the search that found it, and the
/// least of those is taken. Every level of a subset simulation then holds each region in proportion to its probability.
/// </remarks>
internal sealed class CombinedGuide(IReadOnlyList<Region> regions, Condition failure) : BatchFunction
{
    public override string Description => "the failure regions";

    public override bool MayBeCostly => false;

    public override double Nanoseconds => 10 * regions.Count;

    public override int Results => 1;

    public static Problem For(Problem problem, IReadOnlyList<Region> regions)
    {
        Node[] arguments = [problem.Failure.Margin.Node, .. regions.Select(region => region.Branch.Guide.Node)];
        var guide = new Expression(Node.Call(new CombinedGuide(regions, problem.Failure), arguments)[0]);
        return new Problem(guide < 0, problem.Inputs);
    }

    public override BatchEvaluator CreateEvaluator(VectorWidth width) => (arguments, results, count) =>
    {
        for (int i = 0; i < count; i++)
        {
            double least = double.MaxValue;
            for (int k = 0; k < regions.Count; k++)
            {
                least = double.MinNumber(least, Rarity(regions[k], arguments[((k + 1) * Tile.Size) + i]));
            }

            double margin = arguments[i];
            results[i] = failure.IsSafe(margin) ? Math.Max(least, 0) : double.IsNaN(margin) ? margin : -1;
        }
    };

    // Straight lines from 0 through the levels, and on beyond the first.
    private static double Rarity(Region region, double guide)
    {
        double lowGuide = 0, lowRarity = 0;
        for (int level = region.Levels.Length - 1; level >= 0; level--)
        {
            var (highGuide, highRarity) = region.Levels[level];
            if (guide <= highGuide || level == 0)
            {
                return double.Lerp(lowRarity, highRarity, (guide - lowGuide) / (highGuide - lowGuide));
            }

            (lowGuide, lowRarity) = (highGuide, highRarity);
        }

        return guide;
    }
}
