using SimEngine.Kernels.Graph;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Where the arguments of one season are.</summary>
/// <param name="Properties">Those of its section.</param>
/// <param name="Share">Its share of the traffic.</param>
/// <param name="Celsius">The asphalt's temperature.</param>
/// <param name="Laws">Each layer's rutting law; null if it has none.</param>
internal sealed record SeasonArguments(Range Properties, int Share, int Celsius, LawArguments?[] Laws);

/// <summary>Where the numbers of a <see cref="RutLaw"/> are.</summary>
internal sealed record LawArguments(RutForm Form, int Scale, int Exponent, int Shape);

/// <summary>The arguments that describe a road to every <see cref="RoadFunction"/> of it, and where each is.</summary>
internal sealed class RoadSetup
{
    private readonly List<Node> arguments = [];
    private readonly List<SeasonArguments> seasons = [];

    /// <param name="section">That of any season.</param>
    /// <param name="layout">The axles.</param>
    /// <param name="counts">How often each group passes in a unit of traffic.</param>
    /// <param name="tracksFor">The wheel tracks for the rut, given the largest contact radius.</param>
    public RoadSetup(
        PavementSection section, AxleLayout layout, IEnumerable<Expression> counts, Func<Expression, Track[]> tracksFor)
    {
        (Section, Layout) = (section, layout);
        Expression[] loads = [.. layout.Groups.Select(group => group.LoadOnAxle)];
        Expression[] radii = Array.ConvertAll(loads, load => section.Tyres.Radius(load, section.Units));
        Heaviest = Expression.Decide(loads, means => Array.IndexOf(means, means.Max()));
        Track[] tracks = tracksFor(radii[Heaviest]);
        UnitLength = Add(radii[Heaviest]);
        Pressure = Add(section.Units.PressureAsStress(section.Tyres.Pressure));
        TyreSpacing = Add(section.Tyres.Spacing);
        Radii = Add(radii);
        AxleSpacings = Add(layout.Groups.Select(group => group.Spacing));
        Counts = Add(counts);
        (Tracks, TrackDistances) = (tracks.Length, Add(tracks.Select(track => track.Distance)));
        TrackShares = Add(tracks.Select(track => track.Share));
        Expression[] geometry =
            [.. radii, section.Tyres.Spacing, .. layout.Groups.Select(group => group.Spacing), tracks[0].Distance];
        HasRandomGeometry = Expression.VariablesOf(geometry).Any(variable => variable.IsRandom);
    }

    /// <summary>It gives the layers' materials and interfaces, which all seasons have in common.</summary>
    public PavementSection Section { get; }

    public AxleLayout Layout { get; }

    /// <summary>The group with the heaviest axles, at the means.</summary>
    public int Heaviest { get; }

    public int Tracks { get; }

    /// <summary>Whether the wavenumbers' weights must be found again for each sample.</summary>
    public bool HasRandomGeometry { get; }

    public IReadOnlyList<Node> Arguments => arguments;

    public IReadOnlyList<SeasonArguments> Seasons => seasons;

    public int UnitLength { get; }

    public int Pressure { get; }

    public int TyreSpacing { get; }

    public Range Radii { get; }

    public Range AxleSpacings { get; }

    public Range Counts { get; }

    public Range TrackDistances { get; }

    public Range TrackShares { get; }

    public void AddSeason(PavementSection section, Expression share, Expression celsius, IEnumerable<RutLaw?> laws)
    {
        IEnumerable<LawArguments?> placed = laws.Select(
            law => law is null ? null : new LawArguments(law.Form, Add(law.Scale), Add(law.Exponent), Add(law.Shape)));
        seasons.Add(new(Add(section.Properties), Add(share), Add(celsius), [.. placed]));
    }

    private int Add(Expression argument)
    {
        arguments.Add(argument.Node);
        return arguments.Count - 1;
    }

    private Range Add(IEnumerable<Expression> several)
    {
        int start = arguments.Count;
        arguments.AddRange(several.Select(argument => argument.Node));
        return start..arguments.Count;
    }
}
