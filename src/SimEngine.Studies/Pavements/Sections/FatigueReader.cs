using SimEngine.Pavement;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>
/// Reads the <c>fatigue</c> block, and defines its passes, life, damage and cracking as named quantities. What it
/// leaves out comes from the <c>pavement</c> block.
/// </summary>
internal sealed class FatigueReader : BlockReader, IBlock
{
    private static readonly string[] Common =
        ["units", "strain", "modulus", "thickness", "factor", "traffic", "periods", "cracking"];

    private static readonly string[] MixKeys = ["air_voids", "binder_volume"];

    private readonly Fields block;
    private readonly PavementReader? pavement;
    private readonly Func<TransferFunction> readModel;
    private readonly bool isTopDown;
    private Expression? lifeUnderTraffic;

    public FatigueReader(YamlValue value, StudyScope scope, PavementReader? pavement)
        : base(scope)
    {
        (string Word, (string[] Keys, Func<TransferFunction> Read) Model)[] models =
        [
            ("power-law", (["k1", "k2", "k3", "k4", "equation_units", .. MixKeys], PowerLaw)),
            ("asphalt-institute", (MixKeys, () => TransferFunction.AsphaltInstitute(Mix()))),
            ("texas", (["equation_units"], () => TransferFunction.Texas(EquationUnits(
                "Its source states none, and the life is over 70 times longer in mm and MPa than in inches and "
                + "psi.")))),
            ("pavement-me", (["k1", "k2", "k3", "beta1", "beta2", "beta3", .. MixKeys],
                () => TransferFunction.PavementMe(Calibrated(1), Calibrated(2), Calibrated(3), Mix()))),
        ];
        ((_, readModel), block) = value.AsKind("model", models, model => Common.Concat(model.Keys));
        this.pavement = pavement;
        block.Refuse(pavement is null ? [] : ["units"], "the pavement block sets the units");
        block.Refuse(block.Has("periods") ? ["traffic"] : [], "each period has its own passes");
        isTopDown = block.Find("cracking")?.AsChoice(("bottom-up", false), ("top-down", true)) ?? false;
        scope.Define("fatigue_passes", block.Place, () => Passes.Aggregate((sum, passes) => sum + passes));
        scope.Define("fatigue_life", block.Place, () => Life);
        scope.Define("fatigue_damage", block.Place, () => Damage);
        scope.SetUnit("fatigue_life", "passes");
        if (isTopDown || HasThickness)
        {
            scope.Define("fatigue_cracking", block.Place, () => Blame(block.Place, () => isTopDown
                ? Fatigue.TopDownCracking(Damage, Units)
                : Fatigue.BottomUpCracking(Damage, Thickness!, Units)));
        }
        else
        {
            scope.Withhold("fatigue_cracking", block.Place.Error("The key 'thickness' is missing; cracking needs it."));
        }
    }

    /// <summary>The passes to failure. Under mixed traffic, those of the same mix.</summary>
    public Expression Life => Lives is [var only] ? only : Scope.Find("fatigue_passes")! / Damage;

    /// <summary>The growing traffic and its years, if it is given so.</summary>
    public (TrafficGrowth Traffic, Expression Years)? Growth => block.Find("traffic") is YamlMap map
        && map.AsFields("vehicles_per_day", "growth", "years", "damage_factor", "lane_factor") is var traffic
        ? (Blame(map.Place, () => new TrafficGrowth(
            Number(traffic["vehicles_per_day"]),
            traffic.Find("growth") is { } rate ? Number(rate, mayBePercent: true) : 0,
            Optional(traffic, "damage_factor") ?? 1,
            traffic.Find("lane_factor") is { } share ? Number(share, mayBePercent: true) : 1)),
            Number(traffic["years"], Dimension.Years))
        : null;

    public override UnitSystem Units => pavement?.Units ?? PavementReader.UnitsOf(block);

    private bool HasThickness => pavement is not null || block.Has("thickness");

    private Expression? Thickness => Optional(block, "thickness", Dimension.Length)
        ?? pavement?.Section.Interfaces[pavement.Section.AsphaltLayers];

    private Fields[]? Periods => block.Find("periods")?.AtMost(10_000, "periods").AsList() switch
    {
        null => null,
        [] => throw block["periods"].Place.Error("The list is empty; it needs at least one period."),
        var entries => [.. entries.Select(entry => entry.AsFields("passes", "strain", "modulus"))],
    };

    // Without traffic of its own, each of the pavement's axle loads is a period.
    private bool FollowsPavement => !block.Has("periods") && !block.Has("traffic");

    private Expression[] Passes => field ??= Blame<Expression[]>(block.Place, () =>
        Periods is { } periods ? [.. periods.Select(period => Number(period["passes"]))]
        : Growth is var (traffic, years) ? [traffic.Passes(years)]
        : FollowsPavement && pavement is not null ? [.. pavement.Traffic.Select(phase => phase.Passes)]
        : [Number(block["traffic"])]);

    private TransferFunction Model =>
        field ??= Blame(block.Place, () => readModel().Times(Optional(block, "factor") ?? 1));

    private Expression[] Lives => field ??= Blame<Expression[]>(block.Place, () =>
    {
        Fields[]? periods = Periods;
        return [.. Passes.Select((_, i) => LifeIn(periods?[i], i))];
    });

    private Expression Damage => field ??= Blame(block.Place, () => Fatigue.Damage(Passes.Zip(Lives)));

    public IEnumerable<Warning> Check()
    {
        Warning?[] ofInputs =
        [
            FatiguePlausibility.OfModulus(Optional(block, "modulus", Dimension.Modulus), Units),
            FatiguePlausibility.OfThickness(Optional(block, "thickness", Dimension.Length), Units),
            FatiguePlausibility.OfStrain(Optional(block, "strain")),
            MixKeys.All(block.Has) ? FatiguePlausibility.OfVoidsFilled(Mix().VoidsFilled) : null,
            FatiguePlausibility.OfGrowth(Growth?.Traffic.Rate),
        ];
        Caveats ofModel = DoubtsOfPavement().WarnIf(
            isTopDown && block["model"].AsText() == "pavement-me",
            Codes.OutsideCalibration,
            "The thickness correction of this model was calibrated for bottom-up cracking, not top-down.");
        return ofModel.Coded.Concat(ofInputs.OfType<Warning>()).Select(doubt => doubt.At(block.Place));
    }

    // Top-down cracking is a length.
    public YamlValue InOwnUnits(YamlValue comparison, Action<Warning> warn) =>
        !isTopDown && HasThickness ? CrackingLimit.InPercent(comparison, warn) : comparison;

    // The life in the period with an index: one of the block's own, or a phase of the pavement's traffic.
    private Expression LifeIn(Fields? period, int index)
    {
        TransferFunction model = Model;
        Place place = (period ?? block).Place;
        Expression? strain = Optional(period, "strain") ?? Optional(block, "strain");
        Expression? modulus =
            Optional(period, "modulus", Dimension.Modulus) ?? Optional(block, "modulus", Dimension.Modulus);
        if (strain is not null)
        {
            return FollowsPavement && index > 0
                ? throw place.Error(
                    "One strain cannot serve the pavement's several axle loads. Remove 'strain', or give 'periods'.")
                : LifeAt(strain);
        }

        if (pavement is null || isTopDown || modulus is not null)
        {
            throw place.Error("The key 'strain' is missing. The pavement block gives only the strain at the bottom of "
                + "its asphalt, at its own moduli.");
        }

        if (FollowsPavement)
        {
            return LifeUnder(pavement.Traffic[index]);
        }

        return lifeUnderTraffic ??= pavement.HasMixedLoads ? LifeUnderMix() : LifeUnder(pavement.Traffic[0]);

        // Miner's rule, with each load's share of the passes.
        Expression LifeUnderMix() => pavement.TotalPasses.Decide(passes => passes > 0)
            ? pavement.TotalPasses / Fatigue.Damage(pavement.Traffic.Select(phase => (phase.Passes, LifeUnder(phase))))
            : throw place.Error("The passes of the pavement's axle loads add up to 0; they must give each load's "
                + "share of the traffic, as in 0.3*fatigue_passes.");

        Expression LifeUnder(TrafficPhase phase) =>
            Blame(place, () => LifeAt(pavement.Section.TensileStrain(phase.AxleLoad)));

        Expression LifeAt(Expression tension) => Blame(place, () => model.Life(
            tension,
            modulus ?? pavement?.Section.Layers[pavement.Section.AsphaltLayers - 1].Modulus,
            Thickness,
            Units));
    }

    private Caveats DoubtsOfPavement()
    {
        bool hasOwnStrains = block.Has("strain") || Periods?.All(period => period.Has("strain")) == true;
        if (pavement is null || hasOwnStrains)
        {
            return Caveats.None;
        }

        Caveats layers = FatigueDoubts.OfLayers(
            pavement, (strain, modulus) => Model.Life(strain, modulus, Thickness, Units));
        if (FollowsPavement || !pavement.HasMixedLoads)
        {
            return layers;
        }

        YamlValue? factor = block.Find("traffic")?.Find("damage_factor");
        bool hasFactor = factor is not null && Number(factor).AtMeans() != 1;
        return layers.And(FatigueDoubts.OfMix(pavement, Scope.Find("fatigue_passes")!, hasFactor));
    }

    private TransferFunction PowerLaw()
    {
        block.Refuse(block.Has("k3") ? [] : ["k4", "equation_units"], "it goes with k3");
        block.Refuse(block.Has("k4") ? [] : MixKeys, "it goes with k4");
        Expression k1 = Number(block["k1"]), k2 = Number(block["k2"]);
        const string Why = "They say whether k1 goes with a modulus in MPa or in psi.";
        return Optional(block, "k3") is not { } k3 ? TransferFunction.PowerLaw(k1, k2)
            : Optional(block, "k4") is not { } k4 ? TransferFunction.PowerLaw(k1, k2, k3, EquationUnits(Why))
            : TransferFunction.PowerLaw(k1, k2, k3, k4, Mix(), EquationUnits(Why));
    }

    private UnitSystem EquationUnits(string why) => block.Find("equation_units")?.AsChoice(PavementReader.UnitSystems)
        ?? throw block.Place.Error($"The key 'equation_units' is missing; it must be si or us. {why}");

    private Expression Calibrated(int i) => Number(block[$"k{i}"]) * (Optional(block, $"beta{i}") ?? 1);

    // Only their ratio counts, so 5 and 5% must mean the same.
    private AsphaltMix Mix() => new(Percent(block["air_voids"]), Percent(block["binder_volume"]));
}
