using SimEngine.Formulas;
using SimEngine.Kernels.Graph;
using SimEngine.Pavement.Rutting;

namespace SimEngine.Pavement;

/// <summary>
/// The rut of a section after its traffic, by the layer-strain method: the permanent vertical strain, integrated over
/// the depth of each layer.
/// </summary>
public sealed class RutDepth
{
    private readonly PavementSection section;

    /// <summary>The rut after some phases of traffic, taken in order with time hardening.</summary>
    /// <param name="section">The pavement.</param>
    /// <param name="traffic">The phases.</param>
    /// <param name="temperature">
    /// The asphalt's temperature, at or above freezing. It is needed if there is asphalt.
    /// </param>
    /// <param name="offset">The x at which the rut is taken. The default is under a tyre's centre.</param>
    /// <param name="wander">The standard deviation of the wheels' lateral position. The default is none.</param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public RutDepth(
        PavementSection section,
        IEnumerable<TrafficPhase> traffic,
        Expression? temperature = null,
        Expression? offset = null,
        Expression? wander = null)
        : this(section, [.. traffic], temperature, offset, wander, refinement: 1)
    {
    }

    internal RutDepth(
        PavementSection section,
        TrafficPhase[] traffic,
        Expression? temperature,
        Expression? offset,
        Expression? wander,
        int refinement)
    {
        Require.Between(traffic.Length, 1, 10_000, "The number of traffic entries");
        var laws = section.Layers.Select(layer => LawOf(layer, temperature, section.Units)).ToArray();
        Expression[] arguments =
        [
            section.Units.PressureAsStress(section.Tyres.Pressure),
            section.Tyres.Spacing,
            Domain.Finite(offset ?? section.Tyres.Spacing / 2, "The rut offset"),
            Domain.NotNegative(wander ?? 0, "The wander"),
            .. traffic.SelectMany(phase => new[] { section.Tyres.Radius(phase.AxleLoad, section.Units), phase.Passes }),
            .. laws.SelectMany(law => new[] { law.Exponent, law.Slope }),
            .. section.Properties,
        ];
        var plausibility = new Plausibility(section);
        ModelCheck check = failure =>
            [.. plausibility.Of(traffic, temperature, this), .. plausibility.OfLimit(failure, this)];
        var function = new RutFunction(section, traffic.Length, Wander.Occurs(wander), refinement);
        Node[] unscaled = Node.Call(function, arguments.Select(argument => argument.Node));
        this.section = section;
        var origin = new ModelOrigin("the rut", Set: null);
        Layers = [.. laws.Select((law, i) => law.Scale * origin.NotedOn(new Expression(unscaled[i]).CheckedBy(check)))];
    }

    /// <summary>A rut from that of each layer.</summary>
    internal RutDepth(PavementSection section, IReadOnlyList<Expression> layers) =>
        (this.section, Layers) = (section, layers);

    /// <summary>The rut at the surface.</summary>
    public Expression Total => field ??= Asphalt + Granular + Subgrade;

    /// <summary>The part in the asphalt layers.</summary>
    public Expression Asphalt => field ??= SumOf(Material.Asphalt);

    /// <summary>The part in the bases and subbases.</summary>
    public Expression Granular => field ??= SumOf(Material.Base, Material.Subbase);

    /// <summary>The part in the subgrade.</summary>
    public Expression Subgrade => field ??= SumOf(Material.Subgrade);

    /// <summary>The part in each layer, from the top.</summary>
    public IReadOnlyList<Expression> Layers { get; }

    internal UnitSystem Units => section.Units;

    internal Expression[] Parts => [Asphalt, Granular, Subgrade];

    // Both of the paper's models in one form: scale × ε × N^(exponent + slope × ε).
    private static (Expression Scale, Expression Exponent, Expression Slope) LawOf(
        Layer layer, Expression? temperature, UnitSystem units) => layer.Rutting.Law(layer.Material) switch
        {
            null => (0, 1, 0),
            { Form: RutForm.Asphalt } law =>
                (law.Scale * Functions.Pow(Celsius(temperature, units), law.Shape), law.Exponent, 0),
            { Form: RutForm.Unbound } law => (law.Scale, 0, law.Exponent),
            _ => throw new InputException("The Pavement ME rutting models need a Road, which may have one season."),
        };

    private static Expression Celsius(Expression? temperature, UnitSystem units) => units.Celsius(Domain.Where(
        temperature ?? throw new InputException("The rutting of asphalt needs a temperature."),
        "The temperature",
        $"{(units == UnitSystem.SI ? "0 °C" : "32 °F")} or more, where the asphalt rutting model is defined",
        units.Celsius(temperature) >= 0));

    private Expression SumOf(params Material[] materials) =>
        new(Node.Sum(Layers.Where((_, i) => materials.Contains(section.Layers[i].Material)).Select(rut => rut.Node)));
}
