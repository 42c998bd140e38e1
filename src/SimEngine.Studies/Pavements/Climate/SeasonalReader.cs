using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Climate;

/// <summary>A reader whose formulas may use the names of one season.</summary>
internal abstract class SeasonalReader(BlockReader block, SeasonNames season) : PartReader(block)
{
    protected SeasonNames Season => season;

    protected override Expression Formula(YamlValue value) => Scope.Formula(value, season);
}
