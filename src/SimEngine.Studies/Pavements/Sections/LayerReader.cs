using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Climate;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>Reads a layer as it is in one season.</summary>
internal sealed class LayerReader(BlockReader block, SeasonNames season) : SeasonalReader(block, season)
{
    public static (string Word, PavementMeSet Set)[] Sets { get; } =
        [.. Enum.GetValues<PavementMeSet>().Select(set => ($"pavement-me-{(int)set}", set))];

    public static Fields FieldsOf(YamlValue layer) =>
        layer.AsFields("material", "thickness", "modulus", "poisson", "rutting", "bond", "life");

    public static Material MaterialOf(Fields layer) => layer["material"].AsChoice(Wording.Words<Material>());

    /// <summary>The keys of its modulus, if a model gives that.</summary>
    public static Fields? ModelOfModulus(Fields layer) =>
        layer.Find("modulus") is not YamlMap model ? null
        : MaterialOf(layer) == Material.Asphalt ? ModulusReader.FieldsOf(model)
        : throw model.Place.Error("Only asphalt has a model for its modulus; give a number or a formula.");

    /// <param name="fields">Its keys.</param>
    /// <param name="top">Its depth.</param>
    /// <param name="thickness">Its thickness, which no season changes.</param>
    /// <param name="tests">Its table of moduli, if it has one.</param>
    public Layer Read(Fields fields, Expression top, Expression? thickness, ModulusTable? tests)
    {
        Expression modulus = ModelOfModulus(fields) is { } model
            ? new ModulusReader(this, Season, top + ((thickness ?? 0) / 3), tests).Read(model)
            : Number(fields["modulus"], Dimension.Modulus);
        var layer = new Layer(MaterialOf(fields), thickness, modulus, Number(fields["poisson"]))
        {
            Rutting = Rutting(fields),
            Bond = Optional(fields, "bond", Dimension.Bond),
        };
        Places[layer] = fields.Place;
        if (fields.Find("rutting") is { } written && layer.Rutting.PavementMe is not null)
        {
            Blame(written.Place, () => layer.Rutting.Law(layer.Material));
        }

        return layer;
    }

    private RuttingCoefficients Rutting(Fields layer)
    {
        layer.Refuse(MaterialOf(layer) == Material.Cemented ? ["rutting"] : [], "a cemented layer does not rut");
        YamlValue? written = layer.Find("rutting");
        PavementMeSet? set = written?.Find("model")?.AsChoice(Sets);
        Fields? rutting = written?.AsFields((MaterialOf(layer), set) switch
        {
            (Material.Asphalt, null) => ["factor", "temperature_exponent", "passes_exponent", "model"],
            (_, null) => ["factor", "strain_coefficient", "model"],
            (Material.Asphalt, _) => ["model", "beta1", "beta2", "beta3"],
            _ => ["model", "water_content", "beta1"],
        });
        return new()
        {
            Factor = Optional(rutting, "factor"),
            TemperatureExponent = Optional(rutting, "temperature_exponent"),
            PassesExponent = Optional(rutting, "passes_exponent"),
            StrainCoefficient = Optional(rutting, "strain_coefficient"),
            PavementMe = set,
            WaterContent =
                set is null || MaterialOf(layer) == Material.Asphalt ? null : Percent(rutting!["water_content"]),
            Beta1 = Optional(rutting, "beta1"),
            Beta2 = Optional(rutting, "beta2"),
            Beta3 = Optional(rutting, "beta3"),
        };
    }
}
