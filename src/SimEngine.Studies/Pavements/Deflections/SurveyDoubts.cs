using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.Deflections;

/// <summary>The warnings of a survey: one for each kind of flag, and those about its sections.</summary>
internal static class SurveyDoubts
{
    private const int MostListed = 6;

    public static Caveats Of(SurveyFile file, BasinFigures[] basins, SectionFigures[] sections)
    {
        IEnumerable<Warning> ofFlags =
            from basin in basins
            from flag in basin.Flags
            group basin by flag into flagged
            select Warning(flagged.Key, [.. flagged], basins.Length);
        int usable = basins.Count(basin => basin.IsUsable);
        bool hasAsphalt = file.Layout.Layers.Any(layer => layer is { Material: Material.Asphalt, IsFree: true });
        int inSections = sections.Sum(section => section.Scatter.Stations.Sum(station => station.Drops.Length));
        return Caveats.Of(ofFlags)
            .RejectIf(
                2 * usable < basins.Length,
                Codes.PoorFit,
                $"Only {usable} of the {basins.Length} basins are usable, with an RMS error below "
                + $"{Cell.Level(BasinFit.UselessError)}. Check the units, the layers and the sensors' distances.")
            .WarnIf(
                basins.Any(basin => basin.Fit?.Freedom == 0),
                Codes.UntestedFit,
                "Some basins have no more readings than unknown moduli. They fit exactly, which proves nothing, and "
                + "they have no standard errors.")
            .WarnIf(
                usable >= SectionScatter.FewestStations && inSections < usable,
                Codes.RoughEstimate,
                $"{usable - inSections} usable basins are in no section, which takes at least "
                + $"{SectionScatter.FewestStations} stations.")
            .WarnIf(
                sections.Length > 0 && hasAsphalt && file.Temperature is null,
                Codes.SimplifiedModel,
                "The asphalt's modulus is that of the day of the test, and any change of temperature along the road "
                + "counts as its scatter. Give 'temperature' to correct it.")
            .And(OfSections(sections));
    }

    private static Caveats OfSections(SectionFigures[] sections)
    {
        string[] doubtful = Listed(section => section.Doubtful);
        string[] hidden = Listed(section => section.Moduli.Where(one => !one.Value.Separable && one.Value.Cv > 1e-4)
            .Select(one => one.Key));
        return Caveats.None
            .WarnIf(
                doubtful.Length > 0,
                Codes.UndeterminedModulus,
                $"The mean and the scatter of {Wording.List(doubtful)} rest on many basins in which that modulus is at "
                + "a bound or undetermined. Check them against cores before a study relies on them.")
            .WarnIf(
                hidden.Length > 0,
                Codes.RoughEstimate,
                $"Most of the scatter of {Wording.List(hidden)} is the fit's, so the road's own cannot be told from "
                + "it. The lines for a study have all of it, which overstates the road's.");

        string[] Listed(Func<SectionFigures, IEnumerable<string>> names) =>
        [
            .. from section in sections
               from name in names(section)
               group $"{section.Number}" by name into numbers
               let which = numbers.Count() > MostListed
                   ? $"{numbers.Count()} sections"
                   : $"{(numbers.Count() == 1 ? "section" : "sections")} {Wording.List(numbers)}"
               select $"{numbers.Key} ({which})",
        ];
    }

    private static Warning Warning(BasinFlag flag, BasinFigures[] flagged, int all)
    {
        var (code, finding) = flag.Flag switch
        {
            BasinFlag.NotFitted => (Codes.DoubtfulBasin, $"no fit is possible. In the first, {flagged[0].Reason}"),
            BasinFlag.PoorFit => (
                Codes.PoorFit,
                $"the RMS error is above {Cell.Level(BasinFit.GoodError)}. Above {Cell.Level(BasinFit.UselessError)}, "
                + "a basin is left out of the sections"),
            BasinFlag.Rising => (
                Codes.DoubtfulBasin, "a deflection rises with the distance, as at a crack or with a faulty sensor"),
            BasinFlag.MissingSensor => (Codes.DoubtfulBasin, "a sensor has no reading above 0, and is left out"),
            BasinFlag.NoTemperature => (
                Codes.DoubtfulBasin, "the temperature is missing or impossible, so they are left out of the sections"),
            BasinFlag.AtBound => (
                Codes.UndeterminedModulus, $"{flag.Modulus} is at a bound. Check the layers, or widen the bounds"),
            BasinFlag.ThinLayer => (
                Codes.UndeterminedModulus,
                $"the layer of {flag.Modulus} is too thin for the deflections to determine it. Fix its 'modulus', or "
                + "join it to a neighbour"),
            BasinFlag.Ambiguous => (
                Codes.UndeterminedModulus, $"a quite different {flag.Modulus} fits nearly as well. Narrow its bounds"),
            _ => (Codes.UndeterminedModulus, $"the deflections do not determine {flag.Modulus} to a factor of two"),
        };
        return new(code, all == 1
            ? $"In the basin at {flagged[0].Row.Place}, {finding}."
            : $"In {flagged.Length} of {all} basins, {finding}. The first is at {flagged[0].Row.Place}.");
    }
}
