using SimEngine.Pavement.Fps;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Fps;

/// <summary>Reads <c>existing</c>, whose sections are listed in it or are in a table.</summary>
internal static class SurveyReader
{
    public static ExistingPavement Read(
        YamlValue value, double temperatureConstant, double usualLevelUp, Action<Warning> warn)
    {
        Fields fields = value.AsFields(
            ["esals", "initial_serviceability", "level_up", "thickness", "value", "salvage", "sections",
                .. TableOptions.Keys]);
        fields.Refuse(
            fields.Has("sections") ? TableOptions.Keys : [], "give the sections here or in a table, not both");
        double initial = fields.Number("initial_serviceability", 4.2, x => x is > 0 and <= 5, "above 0 and at most 5");
        (Place Place, SurveyedSection Section)[] sections = fields.Has("table") ? FromTable(fields, warn)
            : [.. fields["sections"].AsList().Select(entry => entry.AsFields("serviceability", "sci"))
                .Select(section => (
                section.Place,
                new SurveyedSection(section["serviceability"].AsNumber(),
                    [.. section["sci"].AsOneOrMany().Select(x => x.AsNumber())])))];
        foreach (var (place, section) in sections)
        {
            place.Blame(() => Require.That(
                section.Serviceability >= 0 && section.Serviceability < initial, section.Serviceability,
                "The serviceability",
                $"0 or more, and below the initial {initial.Show()}"));
            place.Blame(() => Require.Positive(section.Curvatures.DefaultIfEmpty(0).Min(), "The least sci"));
        }

        return sections.Length < 2 || sections.All(entry => entry.Section.Curvatures.Length < 2)
            ? throw value.Place.Error(
                "The analysis of variance needs two sections or more, and replicate readings in some.")
            : new([.. sections.Select(entry => entry.Section)], fields.Positive("esals"), initial, temperatureConstant)
            {
                LevelUp = fields.NotNegative("level_up", usualLevelUp),
                Salvage = fields.Has("thickness") || fields.Has("value") || fields.Has("salvage")
                    ? fields.NotNegative("thickness") / 36 * fields.NotNegative("value") * fields.Share("salvage")
                    : 0,
            };
    }

    // A row for each reading. A section's serviceability may stand in any or all of its rows.
    private static (Place, SurveyedSection)[] FromTable(Fields fields, Action<Warning> warn)
    {
        var table = DataTable.ReadMeasurements(TableOptions.Read(fields), ["sci", "serviceability"], warn, ["section"]);
        return [.. table.CompleteRows(["sci"], warn).GroupBy(row => table.Texts("section")[row]).Select(rows => (
            table.PlaceOf(rows.First()),
            rows.Select(row => table.Numbers("serviceability")[row]).Where(x => !double.IsNaN(x)).Distinct()
                .ToArray() is [var index] && rows.Key != ""
                ? new SurveyedSection(index, [.. rows.Select(row => table.Numbers("sci")[row])])
                : throw table.PlaceOf(rows.First())
                    .Error("Every row needs its section's name, and every section one serviceability.")))];
    }
}
