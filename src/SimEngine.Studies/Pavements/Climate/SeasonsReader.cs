using SimEngine.Formulas;
using SimEngine.Pavement;
using SimEngine.Pavement.Roads;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Climate;

/// <summary>Reads a pavement's <c>seasons</c>. Without them, the whole year is one season.</summary>
internal sealed class SeasonsReader : PartReader
{
    private static readonly string[] Keys = ["name", "share", "temperature", "air_temperature", "temperature_sd"];

    private readonly Fields pavement;
    private readonly Entry[] entries;
    private readonly SeasonNames.OfYear year;

    public SeasonsReader(BlockReader block, Fields pavement)
        : base(block)
    {
        this.pavement = pavement;
        YamlValue? listed = pavement.Find("seasons");
        entries = [.. (listed?.AtMost(Year.MostSeasons, "seasons").AsList() ?? []).Select(Split)];
        if (listed is not null && entries.Length == 0)
        {
            throw listed.Place.Error("The list is empty; it needs at least one season.");
        }

        HashSet<string> names = [.. entries.SelectMany(entry => entry.Own).Select(own => own.Key.Text)];
        if (entries.Any(entry => HasTemperature(entry.Known)))
        {
            names.Add(SeasonNames.TemperatureName);
        }

        year = new(names);
        foreach (string name in names)
        {
            Scope.Withhold(name, new InputException(
                $"The name '{name}' changes with the season, so it can stand only in a layer's modulus, poisson, "
                + "bond and rutting."));
        }
    }

    /// <summary>Where a temperature is missing; null if every season has one.</summary>
    public Place? WithoutTemperature =>
        pavement.Has("temperature") ? null
        : entries.Length == 0 ? pavement.Place
        : entries.FirstOrDefault(entry => !HasTemperature(entry.Known))?.Known.Place;

    /// <summary>The keys that no formula has used, once the layers have been read.</summary>
    public IEnumerable<Warning> Unused =>
        from own in entries.SelectMany(entry => entry.Own).DistinctBy(own => own.Key.Text)
        where !year.Used.Contains(own.Key.Text)
        select new Warning(
            Codes.UnusedInput,
            $"{own.Key.Place}: No formula of a layer uses '{own.Key.Text}', so it changes nothing. "
            + Spelling.Advise(own.Key.Text, Keys, "keys that SimEngine knows"));

    /// <param name="asphaltDepth">The depth at which the asphalt's temperature follows from the air's.</param>
    public SeasonNames[] Read(Func<Expression> asphaltDepth)
    {
        if (entries.Length == 0)
        {
            return [new(Scope, year, pavement.Place) { Temperature = new(() => TemperatureOf(pavement)) }];
        }

        Places[Year.Seasons] = pavement["seasons"].Place;
        pavement.Refuse(
            entries.All(entry => HasTemperature(entry.Known)) ? ["temperature"] : [], "every season has its own");
        return [.. entries.Index().SelectMany(entry => Read(entry.Item, entry.Index, asphaltDepth))];
    }

    private static bool HasTemperature(Fields season) => season.Has("temperature") || season.Has("air_temperature");

    private static Entry Split(YamlValue season)
    {
        var isKnown = season.AsEntries().ToLookup(entry => Keyword.Find(entry.Key.Text, Keys) is not null);
        IEnumerable<YamlScalar> ownKeys = isKnown[false].Select(own => own.Key);
        if (ownKeys.FirstOrDefault(key => !FormulaScanner.IsName(key.Text) || key.Text == "pi") is { } bad)
        {
            throw bad.Place.Error(
                $"'{bad.Text}' cannot be a name; it must start with a letter, hold only letters, digits and _, and "
                + "not be pi.");
        }

        Fields known = new YamlMap(season.Place, [.. isKnown[true]]).AsFields(Keys);
        YamlScalar? misspelt =
            ownKeys.FirstOrDefault(key => key.Text.Contains("temp", StringComparison.OrdinalIgnoreCase));
        return misspelt is null || HasTemperature(known) ? new(known, [.. isKnown[false]]) : throw misspelt.Place.Error(
            $"The season has no temperature, and '{misspelt.Text}' is none. Write 'temperature' for the asphalt's, or "
            + "'air_temperature' for the air's.");
    }

    private Expression? TemperatureOf(Fields fields) => Optional(fields, "temperature", Dimension.Temperature);

    private IEnumerable<SeasonNames> Read(Entry entry, int index, Func<Expression> asphaltDepth)
    {
        Fields known = entry.Known;
        known.Refuse(
            known.Has("temperature") ? ["air_temperature"] : [], "give the asphalt's temperature or the air's");
        known.Refuse(HasTemperature(known) ? [] : ["temperature_sd"], "it needs the season's own temperature");
        Expression? air = Optional(known, "air_temperature", Dimension.Temperature);
        Expression? mean = air ?? TemperatureOf(known) ?? TemperatureOf(pavement);
        Expression?[] temperatures = Optional(known, "temperature_sd", Dimension.TemperatureChange) is { } spread
            ? [.. Blame(known.Place, () => AsphaltTemperature.Quintiles(mean!, spread))]
            : [mean];
        Expression? share = known.Find("share") is { } written ? Number(written, mayBePercent: true)
            : entries.Any(other => other.Known.Has("share")) ? null
            : (Expression)(1.0 / entries.Length);
        foreach (Expression? temperature in temperatures)
        {
            var season = new SeasonNames(Scope, year, known.Place)
            {
                Name = known.Find("name")?.AsText() ?? $"season {index + 1}",
                Share = share is null || temperatures.Length == 1 ? share : share / temperatures.Length,
                Temperature = new(air is null
                    ? temperature
                    : Blame(known.Place, () => AsphaltTemperature.FromAir(temperature!, asphaltDepth(), Units))),
            };
            foreach (var (key, value) in entry.Own)
            {
                season.Own[key.Text] = Number(value, mayBePercent: true);
            }

            yield return season;
        }
    }

    private sealed record Entry(Fields Known, (YamlScalar Key, YamlValue Value)[] Own);
}
