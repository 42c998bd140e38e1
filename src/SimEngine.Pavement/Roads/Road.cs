using SimEngine.Formulas;
using SimEngine.Pavement.Roads;
using SimEngine.Pavement.RoadSolver;

namespace SimEngine.Pavement;

/// <summary>
/// A pavement through the seasons of its design life, under a spectrum of axle groups. One elastic solution for each
/// season serves every load and every distress.
/// </summary>
/// <remarks>
/// Each axle of a group counts once, with the strain under it, its neighbours' part included. Every distress takes a
/// model error: a random factor that multiplies it. Without one, a result warns that it counts input scatter only.
/// </remarks>
public sealed class Road
{
    // Seasons times loads, which the memory of each thread grows with.
    internal const int MostCases = 20_000, MostCasesWithWander = 10_000;

    private readonly RoadSetup setup;
    private readonly Expression[] shares;

    /// <summary>A road from its seasons and its traffic.</summary>
    /// <param name="seasons">From 1 to 120. Their order changes nothing.</param>
    /// <param name="traffic">The loads.</param>
    /// <param name="rutOffset">The x at which the rut is taken. The default is under a tyre's centre.</param>
    /// <param name="wander">
    /// The standard deviation of the wheels' lateral position, which spreads the rut. The default is none.
    /// </param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public Road(
        IEnumerable<Season> seasons, RoadTraffic traffic, Expression? rutOffset = null, Expression? wander = null)
    {
        (Seasons, Traffic) = ([.. seasons], traffic);
        Year.Check(Seasons);
        traffic.CheckUnits(Section.Units);
        Expression offset = Domain.Finite(rutOffset ?? Section.Tyres.Spacing / 2, "The rut offset");
        setup = new(
            Section,
            new AxleLayout(traffic.Groups, inPhases: !traffic.IsMixed),
            traffic.Counts,
            radius => Track.Of(offset, wander, halfWidth: radius + (Section.Tyres.Spacing / 2)));
        int most = Wanders ? MostCasesWithWander : MostCases;
        Require.Between(Seasons.Count * traffic.Groups.Count, 1, most, "The number of seasons times that of loads");
        shares = [.. Year.Shares(Seasons).Select((share, i) => new SeasonDial(i, Year.NameOf(Seasons, i)).On(share))];
        foreach (var (season, share) in Seasons.Zip(shares))
        {
            Expression celsius = Section.Units.Celsius(Domain.Finite(season.Temperature ?? 0, "The temperature"));
            IEnumerable<RutLaw?> laws = season.Section.Layers.Select(layer => layer.Rutting.Law(layer.Material));
            setup.AddSeason(season.Section, share, celsius, laws);
        }

        Doubts = new(this);
    }

    /// <summary>The seasons.</summary>
    public IReadOnlyList<Season> Seasons { get; }

    /// <summary>The traffic.</summary>
    public RoadTraffic Traffic { get; }

    /// <summary>That of the first season, for what all have in common.</summary>
    internal PavementSection Section => Seasons[0].Section;

    /// <summary>Each season's share of the traffic.</summary>
    internal IReadOnlyList<Expression> Shares => shares;

    internal bool Wanders => setup.Tracks > 1;

    internal AxleGroup Heaviest => Traffic.Groups[setup.Heaviest];

    internal RoadDoubts Doubts { get; }

    /// <summary>The rut at the end of the design life, by each layer's <see cref="Layer.Rutting"/>.</summary>
    /// <exception cref="InputException">There is asphalt, and a season has no temperature.</exception>
    public RutDepth Rut(Expression? modelError = null)
    {
        bool hasAsphalt = Section.Layers.Any(layer => layer.Material == Material.Asphalt);
        if (hasAsphalt && Seasons.FirstOrDefault(season => season.Temperature is null) is { } without)
        {
            throw new InputException("The rutting of asphalt needs a temperature in every season.", without);
        }

        Expression volume = Doubts.OfLoadShares is { } doubt ? new(Traffic.Volume.Node.Noting(doubt)) : Traffic.Volume;
        Expression[] layers = RoadFunction.Call(setup, new RutTask(), volume);
        RutDepth? rut = null;
        ModelCheck check = failure => [.. Doubts.OfRut(rut!), .. new Plausibility(Section).OfLimit(failure, rut!)];
        IEnumerable<Expression> noted = layers.Select((layer, i) => Section.Layers[i].Material == Material.Cemented
            ? layer
            : Section.Layers[i].Rutting.OriginIn(i).NotedOn(layer.CheckedBy(check)));
        rut = new(Section, [.. noted.Select(layer => Finished(layer, "the rut", modelError))]);
        return rut;
    }

    /// <summary>
    /// Miner's sum for the cracking of the asphalt, where it is greatest: at the bottom of any lift that is not bonded
    /// to more asphalt. The strain is the greatest along or across the road, under a tyre or between two.
    /// </summary>
    /// <exception cref="InputException">There is no asphalt at the top, or nothing under it.</exception>
    public Expression FatigueDamage(TransferFunction model, Expression? modelError = null)
    {
        Expression thickness = Section.Interfaces[Section.AsphaltLayers];
        Expression[] damages =
        [
            .. from layer in Enumerable.Range(0, Section.Layers.Count - 1)
               where Section.Layers[layer].Material == Material.Asphalt
               where Section.Layers[layer].Bond is not null || Section.Layers[layer + 1].Material != Material.Asphalt
               select Damage(new(layer, Wear.BottomStrain), model, thickness),
        ];
        Expression greatest = Functions.Max(damages[0], damages[1..]).CheckedBy(_ => Doubts.OfFatigue(model));
        return Finished(greatest, "the fatigue damage", modelError);
    }

    /// <summary>Miner's sum for the vertical strain at the top of the subgrade.</summary>
    /// <param name="model">
    /// Its life at a strain, such as <see cref="TransferFunction.AsphaltInstituteSubgrade"/>.
    /// </param>
    /// <param name="modelError">A factor on the damage.</param>
    /// <exception cref="InputException">There is no subgrade.</exception>
    public Expression SubgradeDamage(TransferFunction model, Expression? modelError = null)
    {
        int layer = Section.Layers.TakeWhile(one => one.Material != Material.Subgrade).Count();
        return layer < Section.Layers.Count
            ? Finished(Damage(new(layer, Wear.TopCompression), model, null), "the subgrade damage", modelError)
            : throw new InputException("The life of the subgrade needs a layer of that material.");
    }

    /// <summary>Miner's sum for the tensile stress at the bottom of a cemented layer.</summary>
    /// <param name="layer">The layer, from 1.</param>
    /// <param name="life">Its life at a stress.</param>
    /// <param name="modelError">A factor on the damage.</param>
    /// <exception cref="InputException">The layer is the last, or there is none with that number.</exception>
    public Expression CementedDamage(int layer, CementedLife life, Expression? modelError = null)
    {
        Require.Between(layer, 1, Section.Layers.Count - 1, "The cemented layer");
        Expression[] wear = RoadFunction.Call(setup, new WearTask(layer - 1, Wear.BottomStress), life.StressExponent);
        Expression damage = OverSeasons(season => wear[season]) / life.Unstressed;
        return Finished(damage.CheckedBy(_ => [life.Doubt(Section.Units)]), $"the damage of layer {layer}", modelError);
    }

    // Every transfer function is a power of the strain, so its life at one strain gives it at all.
    private Expression Damage(WearTask task, TransferFunction model, Expression? thickness)
    {
        Expression[] wear = RoadFunction.Call(setup, task, model.StrainExponent);
        return OverSeasons(season => wear[season] / LifeIn(Seasons[season].Section.Layers[task.Layer]));

        Expression LifeIn(Layer layer) =>
            model.UncheckedLife(WearTask.UnitStrain, layer.Modulus, thickness, Section.Units);
    }

    private Expression OverSeasons(Func<int, Expression> ofUnitTraffic) =>
        Traffic.Volume * shares.Select((share, i) => share * ofUnitTraffic(i)).Aggregate((sum, part) => sum + part);

    private Expression Finished(Expression distress, string name, Expression? modelError)
    {
        Expression withChecks = distress.CheckedBy(Doubts.OfInputs);
        return modelError is null
            ? new InputScatterOnly(name).NotedOn(withChecks)
            : WithModelError.Times(withChecks, modelError);
    }
}
