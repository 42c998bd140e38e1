using System.Text.RegularExpressions;
using SimEngine.Pavement;
using SimEngine.Pavement.Roads;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;
using SimEngine.Studies.Pavements.Traffic;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>
/// Reads the <c>pavement</c> block, and defines the rut, the damages and the responses as named quantities.
/// </summary>
/// <remarks>
/// Bonded layers at one temperature under phases of single axles are a test track, which has a solver of its own.
/// Anything more is a <see cref="Pavement.Road"/>.
/// </remarks>
internal sealed partial class PavementReader : BlockReader, IBlock
{
    private static readonly (string Name, Func<RutDepth, Expression> Part)[] RutNames =
        [("rut", rut => rut.Total), ("rut_asphalt", rut => rut.Asphalt), ("rut_granular", rut => rut.Granular),
            ("rut_subgrade", rut => rut.Subgrade)];

    private readonly Fields block;
    private readonly SectionReader section;
    private readonly ResponsesReader responses;
    private readonly LivesReader lives;
    private readonly ModelErrorReader modelError;
    private readonly InputException? whyNoRut;

    public PavementReader(YamlValue value, StudyScope scope)
        : base(scope)
    {
        block = value.AsFields(
            "units", "layers", "floor_depth", "temperature", "tyres", "rut_offset", "wander", "traffic", "responses",
            "seasons", "model_error");
        section = new(this, block);
        Traffic = new(this, block);
        whyNoRut =
            section.WithoutTemperature?.Error("The key 'temperature' is missing; the rutting of asphalt needs it.");
        NoteUnits();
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

        modelError = new(this, block, "rut");
        lives = new(this, section.Layers, () => Road);
        responses = new(this, block.Find("responses"), section, Traffic);
    }

    public static (string Word, UnitSystem Units)[] UnitSystems { get; } =
        [("si", UnitSystem.SI), ("us", UnitSystem.US)];

    public override UnitSystem Units => UnitsOf(block);

    public string UnitsInWords => Units == UnitSystem.SI
        ? "pavement lengths in mm, stresses in MPa"
        : "pavement lengths in inches, stresses in psi";

    public TrafficReader Traffic { get; }

    public bool IsRoad => section.NeedsRoad || Traffic.NeedsRoad || block.Has("model_error");

    public Road Road =>
        field ??= Blame(block.Place, () => new Road(section.Seasons, Traffic.OfRoad, RutOffset, Wander));

    public RutDepth Rut => field ??= whyNoRut is not null ? throw whyNoRut : Blame(block.Place, () => IsRoad
        ? Road.Rut(modelError.Factor)
        : new RutDepth(Section, Traffic.Phases, Temperature, RutOffset, Wander));

    /// <summary>That of the first season. All have the same thicknesses and tyres.</summary>
    public PavementSection Section => section.Sections[0];

    public bool HasSeasons => section.Sections.Length > 1;

    private Expression? Temperature => Optional(block, "temperature", Dimension.Temperature);

    private Expression? RutOffset => Optional(block, "rut_offset", Dimension.Length);

    private Expression? Wander => Optional(block, "wander", Dimension.Length);

    public static UnitSystem UnitsOf(Fields block) => block.Find("units")?.AsChoice(UnitSystems) ?? UnitSystem.SI;

    /// <summary>The rut in the asphalt, the granular layers and the subgrade, as a model's scope has them.</summary>
    public Expression[] RutParts(StudyScope of) =>
        whyNoRut is null ? [.. RutNames[1..].Select(part => of.Find(part.Name)!)] : throw whyNoRut;

    // Of the seasons, that with the median modulus on top is the most typical.
    public IEnumerable<Plot> Draw()
    {
        Season[] byModulus = [.. section.Seasons.OrderBy(season => season.Section.Layers[0].Modulus.AtMeans())];
        Season typical = byModulus[byModulus.Length / 2];
        return [SectionPlot.Of(typical.Section, Traffic.Heaviest, typical.Name), .. section.Draw()];
    }

    public IEnumerable<Warning> Check()
    {
        _ = (RutOffset, Wander, modelError.Factor);
        RutDepth? rut = whyNoRut is null ? Rut : null;
        IEnumerable<Warning> ofInputs = IsRoad
            ? [.. Road.Doubts.Inputs, .. rut is null ? [] : Road.Doubts.OfRut(rut)]
            : new Plausibility(Section).Of(Traffic.Phases, Temperature, rut);
        Warning[] ofBlock = [.. ofInputs.Concat(responses.Check()).Select(doubt => doubt.At(block.Place))];
        return [.. ofBlock, .. WarningsOfReading, .. section.Doubts, .. lives.Doubts];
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
    [
        .. whyNoRut is null ? new Plausibility(Section).OfLimit(failure, Rut) : [],
        .. InputScatterOnly.In(failure.Margin),
    ];

    [GeneratedRegex(@"^(?<name>\w+) *[<>]=? *(?<limit>.+)$")]
    private static partial Regex LimitOnName();

    // The units of the ruts, and of the names that stand alone as inputs.
    private void NoteUnits()
    {
        string length = Units.LengthUnit();
        Array.ForEach(RutNames, rut => Scope.SetUnit(rut.Name, length));
        Note(section.Layers.Select(layer => layer.Find("thickness")).Append(block.Find("floor_depth")), length);
        Note(section.Layers.Select(layer => layer.Find("modulus")), Units.StressUnit());
        Note([block.Find("temperature")], Units.TemperatureUnit());
        Note([block.Find("tyres")?.Find("pressure")], Units.PressureUnit());
        Note(Traffic.TypedLoads, Units.LoadUnit());

        void Note(IEnumerable<YamlValue?> values, string unit) =>
            values.OfType<YamlScalar>().ToList().ForEach(value => Scope.SetUnit(value.Text, unit));
    }
}
