using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>Reads the <c>model</c> of a fatigue block, with its coefficients.</summary>
internal sealed class TransferFunctionReader(BlockReader fatigue, Fields block) : PartReader(fatigue)
{
    private static readonly string[] MixKeys = ["air_voids", "binder_volume"], Betas = ["beta1", "beta2", "beta3"];

    private static readonly (string Word, Entry Model)[] Models =
    [
        ("power-law", new(["k1", "k2", "k3", "k4", "equation_units", .. MixKeys], reader => reader.PowerLaw())),
        ("asphalt-institute", new(MixKeys, reader => TransferFunction.AsphaltInstitute(reader.Mix()))),
        ("texas", new(["equation_units"], reader => reader.Texas())),
        ("pavement-me", new(["k1", "k2", "k3", .. Betas, .. MixKeys], reader => reader.PavementMe())),
        .. LayerReader.Sets.Select(
            one => (one.Word, new Entry([.. Betas, .. MixKeys], reader => reader.National(one.Set)))),
    ];

    public Warning? Doubt => MixKeys.All(block.Has) ? FatiguePlausibility.OfVoidsFilled(Mix().VoidsFilled) : null;

    /// <summary>The keys of a block: those of its model, and some that every model has.</summary>
    public static Fields FieldsOf(YamlValue block, string[] common) =>
        block.AsKind("model", Models, model => common.Concat(model.Keys)).Fields;

    public TransferFunction Read() => block["model"].AsChoice(Models).Read(this);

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

    private TransferFunction Texas() => TransferFunction.Texas(EquationUnits(
        "Its source states none, and the life is over 70 times longer in mm and MPa than in inches and psi."));

    private TransferFunction PavementMe() =>
        TransferFunction.PavementMe(Calibrated(1), Calibrated(2), Calibrated(3), Mix());

    private TransferFunction National(PavementMeSet set) => TransferFunction.PavementMeNational(
        set, Mix(), Optional(block, "beta1"), Optional(block, "beta2"), Optional(block, "beta3"));

    private UnitSystem EquationUnits(string why) => block.Find("equation_units")?.AsChoice(PavementReader.UnitSystems)
        ?? throw block.Place.Error($"The key 'equation_units' is missing; it must be si or us. {why}");

    private Expression Calibrated(int i) => Number(block[$"k{i}"]) * (Optional(block, $"beta{i}") ?? 1);

    // Only their ratio counts, so 5 and 5% must mean the same.
    private AsphaltMix Mix() => new(Percent(block["air_voids"]), Percent(block["binder_volume"]));

    private sealed record Entry(string[] Keys, Func<TransferFunctionReader, TransferFunction> Read);
}
