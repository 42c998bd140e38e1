using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;
using SimEngine.Studies.Pavements.Quantities;
using SimEngine.Studies.Pavements.Sections;

namespace SimEngine.Studies.Pavements.Damage;

/// <summary>Reads the analysis <c>fatigue-damage</c>.</summary>
internal static class FatigueDamageReader
{
    private const int MostYears = 200;

    public static FatigueDamageAnalysis Read(Fields fields, StudyModel model)
    {
        FatigueReader fatigue = model.Block<FatigueReader>()
            ?? throw fields.Place.Error("The method fatigue-damage needs a 'fatigue' block, whose life it uses.");
        double? variation = fields.Find("life_cv") is { } cv
            ? cv.Place.Blame(() => Require.That(
                cv.AsFraction() is > 0 and < 10, cv.AsFraction(), "The cv of the life",
                "above 0 and below 10, such as 50%"))
            : Expression.VariablesOf(fatigue.Life).Any(variable => variable.IsRandom) ? null
            : throw fields.Place.Error(FatigueDamageAnalysis.NoScatter);
        fields.Refuse(fatigue.Growth is null ? ["years"] : [], "the fatigue block's traffic has no vehicles_per_day");
        (double?, Expression)[] traffic = [(null, model.Scope.Find("fatigue_passes")!)];
        if (fatigue.Growth is var (growth, years))
        {
            double last = fields.Find("years") is { } written
                ? InYears(written, fatigue, model.Scope).AsWhole(1, MostYears)
                : Math.Min(MostYears, years.AtMeans());
            traffic = [.. Enumerable.Range(1, (int)Math.Ceiling(last)).Select(year => Math.Min(year, last))
                .Select(year => ((double?)year, growth.Passes(year)))];
        }

        return new(model.Inputs, fatigue.Life, variation, traffic,
            fields.Find("samples")?.AsWhole(1000, 1_000_000_000) ?? 200_000);
    }

    private static YamlValue InYears(YamlValue written, FatigueReader fatigue, StudyScope scope) =>
        Dimension.Read(written, Dimension.Years, fatigue.Units, scope.Names) is { } years
            ? new YamlScalar(written.Place, years.Show(12))
            : written;
}
