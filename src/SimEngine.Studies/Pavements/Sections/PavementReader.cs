using System.Text.RegularExpressions;
using SimEngine.Kernels.Graph;
using SimEngine.Pavement;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>Reads the <c>pavement</c> block, and defines the rut and the responses as named quantities.</summary>
internal sealed partial class PavementReader : BlockReader, IBlock
{
    private static readonly (string Name, Func<RutDepth, Expression> Part)[] RutNames =
        [("rut", rut => rut.Total), ("rut_asphalt", rut => rut.Asphalt), ("rut_granular", rut => rut.Granular),
            ("rut_subgrade", rut => rut.Subgrade)];

    private readonly Fields block;
    private readonly Fields[] layers;
    private readonly InputException? whyNoRut;
    private readonly List<string> underFirstLoad = [];

    public PavementReader(YamlValue value, StudyScope scope)
        : base(scope)
    {
        block = value.AsFields(
            "units", "layers", "floor_depth", "temperature", "tyres", "rut_offset", "wander", "traffic", "responses");
        layers = [.. block["layers"].AsList()
            .Select(layer => layer.AsFields("material", "thickness", "modulus", "poisson", "rutting"))];
        whyNoRut = block.Has("temperature") || layers.All(layer => MaterialOf(layer) != Material.Asphalt)
            ? null
            : block.Place.Error("The key 'temperature' is missing; the rutting of asphalt needs it.");
        NoteUnits(Units);
        foreach (var (name, part) in RutNames)
        {
            if (whyNoRut is null)
            {
                scope.Define(name, block.Place, () => part(Rut));
            }
            else
            {
                scope.Withhold(name, whyNoRut);
            }
        }

        foreach (var (name, response) in block.Find("responses")?.AtMost(1000, "responses").AsEntries() ?? [])
        {
            Fields point = response.AsFields("quantity", "x", "y", "depth", "layer", "axle_load");
            scope.Define(name.Text, name.Place, () => Response(point));
            if (!point.Has("axle_load"))
            {
                underFirstLoad.Add(name.Text);
            }
        }
    }

    public static (string Word, UnitSystem Units)[] UnitSystems { get; } =
        [("si", UnitSystem.SI), ("us", UnitSystem.US)];

    public override UnitSystem Units => UnitsOf(block);

    public string UnitsInWords => Units == UnitSystem.SI
        ? "pavement lengths in mm, stresses in MPa"
        : "pavement lengths in inches, stresses in psi";

    public RutDepth Rut => field ??= whyNoRut is not null ? throw whyNoRut : Blame(block.Place, () =>
        new RutDepth(
            Section,
            Traffic,
            Optional(block, "temperature", Dimension.Temperature),
            Optional(block, "rut_offset", Dimension.Length),
            Optional(block, "wander", Dimension.Length)));

    public PavementSection Section => field ??= Blame(block["layers"].Place, () => new PavementSection(
        layers.Select(Layer),
        Tyres(block["tyres"].AsFields("count", "spacing", "pressure")),
        Optional(block, "floor_depth", Dimension.Length),
        Units));

    public TrafficPhase[] Traffic =>
        field ??= block["traffic"].AtMost(1000, "axle loads").AsList() is { Count: > 0 } entries
        ? [.. entries.Select(entry => entry.AsFields("axle_load", "passes"))
            .Select(phase => Blame(phase.Place, () => new TrafficPhase(
                Number(phase["axle_load"], Dimension.Load), Number(phase["passes"]))))]
        : throw block["traffic"].Place.Error("The list is empty; it needs at least one axle load.");

    public TrafficPhase Heaviest => Traffic.MaxBy(phase => phase.AxleLoad.AtMeans())!;

    public Expression TotalPasses => new(Node.Sum(Traffic.Select(phase => phase.Passes.Node)));

    /// <summary>Whether the axle loads differ. A tape holds each number or formula once.</summary>
    public bool HasMixedLoads => Traffic.Length > 1
        && new Tape([.. Traffic.Select(phase => phase.AxleLoad.Node)]).Outputs.Distinct().Count() > 1;

    public static UnitSystem UnitsOf(Fields block) => block.Find("units")?.AsChoice(UnitSystems) ?? UnitSystem.SI;

    /// <summary>The rut in the asphalt, the granular layers and the subgrade, as a model's scope has them.</summary>
    public Expression[] RutParts(StudyScope of) =>
        whyNoRut is null ? [.. RutNames[1..].Select(part => of.Find(part.Name)!)] : throw whyNoRut;

    public IEnumerable<Plot> Draw() => [SectionPlot.Of(Section, Heaviest)];

    public IEnumerable<Warning> Check()
    {
        _ = (Optional(block, "rut_offset", Dimension.Length), Optional(block, "wander", Dimension.Length));
        Expression? temperature = Optional(block, "temperature", Dimension.Temperature);
        List<Warning> doubts = [.. new Plausibility(Section).Of(Traffic, temperature, whyNoRut is null ? Rut : null)];
        if (underFirstLoad.Count > 0 && HasMixedLoads)
        {
            string load = $"{Traffic[0].AxleLoad.AtMeans().Show(4)} {Units.LoadUnit()}";
            doubts.Add(new(
                Codes.SimplifiedModel,
                $"The traffic has several axle loads, but only the first axle load, {load}, gives "
                + $"{Wording.List(underFirstLoad)}. Choose each response's load with its own 'axle_load'."));
        }

        return doubts.Select(doubt => doubt.At(block.Place));
    }

    /// <summary>A comparison, with a limit on the rut such as 0.5 in turned into the pavement's units.</summary>
    public YamlValue InOwnUnits(YamlValue comparison, Action<Warning> warn)
    {
        Match parts = LimitOnName().Match(Typography.Plain(comparison.AsText()));
        if (whyNoRut is not null || !RutNames.Any(rut => rut.Name == parts.Groups["name"].Value))
        {
            return comparison;
        }

        Group limit = parts.Groups["limit"];
        return Dimension.Read(new YamlScalar(comparison.Place, limit.Value), Dimension.Length, Units, Scope.Names)
            is { } depth
            ? new YamlScalar(comparison.Place, parts.Value[..limit.Index] + depth.ShowExactly())
            : comparison;
    }

    public IEnumerable<Warning> DoubtsAbout(Condition failure) =>
        whyNoRut is null ? new Plausibility(Section).OfLimit(failure, Rut) : [];

    [GeneratedRegex(@"^(?<name>\w+) *[<>]=? *(?<limit>.+)$")]
    private static partial Regex LimitOnName();

    private static Material MaterialOf(Fields layer) => layer["material"].AsChoice(
        ("asphalt", Material.Asphalt), ("base", Material.Base), ("subbase", Material.Subbase),
        ("subgrade", Material.Subgrade));

    // The units of what it defines, and of the names that stand alone as its inputs.
    private void NoteUnits(UnitSystem units)
    {
        string length = units.LengthUnit(), stress = units.StressUnit();
        Array.ForEach(RutNames, rut => Scope.SetUnit(rut.Name, length));
        foreach (var (name, response) in block.Find("responses")?.AsEntries() ?? [])
        {
            string? kind = response.Find("quantity")?.AsText().ToLowerInvariant().Split('_', '-', ' ')[0];
            Scope.SetUnit(name.Text, kind == "strain" ? $"{length}/{length}" : kind == "stress" ? stress : length);
        }

        Note(layers.Select(layer => layer.Find("thickness")).Append(block.Find("floor_depth")), length);
        Note(layers.Select(layer => layer.Find("modulus")), stress);
        Note([block.Find("temperature")], units.TemperatureUnit());
        Note([block.Find("tyres")?.Find("pressure")], units.PressureUnit());
        Note(block.Find("traffic")?.AsList().Select(phase => phase.Find("axle_load")) ?? [], units.LoadUnit());

        void Note(IEnumerable<YamlValue?> values, string unit) =>
            values.OfType<YamlScalar>().ToList().ForEach(value => Scope.SetUnit(value.Text, unit));
    }

    private Layer Layer(Fields fields)
    {
        Fields? rutting = fields.Find("rutting")?.AsFields(
            MaterialOf(fields) == Material.Asphalt
                ? ["factor", "temperature_exponent", "passes_exponent"]
                : ["factor", "strain_coefficient"]);
        var layer = new Layer(
            MaterialOf(fields),
            Optional(fields, "thickness", Dimension.Length),
            Number(fields["modulus"], Dimension.Modulus),
            Number(fields["poisson"]))
        {
            Rutting = new RuttingCoefficients
            {
                Factor = Optional(rutting, "factor"),
                TemperatureExponent = Optional(rutting, "temperature_exponent"),
                PassesExponent = Optional(rutting, "passes_exponent"),
                StrainCoefficient = Optional(rutting, "strain_coefficient"),
            },
        };
        Places[layer] = fields.Place;
        return layer;
    }

    private Tyres Tyres(Fields tyres)
    {
        if (tyres["count"].AsWhole(1, 2) == 2)
        {
            return Pavement.Tyres.TwoAtEachEnd(
                Number(tyres["spacing"], Dimension.Length), Number(tyres["pressure"], Dimension.Pressure));
        }

        // A spacing left from a dual wheel is harmless, but it must still make sense.
        _ = Optional(tyres, "spacing", Dimension.Length);
        return Pavement.Tyres.OneAtEachEnd(Number(tyres["pressure"], Dimension.Pressure));
    }

    private Expression Response(Fields response) => Blame(response.Place, () => Section.Response(
        response["quantity"].AsChoice(
            ("deflection", ResponseQuantity.Deflection),
            ("stress_xx", ResponseQuantity.StressXx),
            ("stress_yy", ResponseQuantity.StressYy),
            ("stress_zz", ResponseQuantity.StressZz),
            ("strain_xx", ResponseQuantity.StrainXx),
            ("strain_yy", ResponseQuantity.StrainYy),
            ("strain_zz", ResponseQuantity.StrainZz)),
        Optional(response, "axle_load", Dimension.Load) ?? Traffic[0].AxleLoad,
        Number(response["x"], Dimension.Length),
        Optional(response, "y", Dimension.Length) ?? 0,
        Number(response["depth"], Dimension.Length),
        (int?)response.Find("layer")?.AsWhole(1, layers.Length)));
}
