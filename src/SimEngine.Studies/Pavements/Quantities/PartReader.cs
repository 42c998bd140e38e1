using SimEngine.Pavement;

namespace SimEngine.Studies.Pavements.Quantities;

/// <summary>A reader of one part of a block. It has the block's names and units, and notes its places there.</summary>
internal abstract class PartReader(BlockReader block) : BlockReader(block)
{
    public override UnitSystem Units => Whole.Units;
}
