using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;

namespace SimEngine.Studies.Reading;

/// <summary>Reads the analyses that repeat another one for several values of a constant or a mean.</summary>
internal sealed class VariationReader(AnalysisKeys keys)
{
    private const int MostContours = 12;

    private static readonly double[] UsualContours = [0.5, 0.8, 0.9, 0.95, 0.99];

    private readonly Fields fields = keys.Fields;

    public Analysis Design()
    {
        if (fields["between"].AsList() is not [var low, var high] || !(low.AsNumber() < high.AsNumber()))
        {
            throw fields["between"].Place.Error(
                "The range must be two numbers, the lower first, like [60, 200], with no comma within a number.");
        }

        Varied varied = VariedKeys.Over([low.AsNumber(), high.AsNumber()], fields, keys.Model);
        YamlValue? listed = fields.Find("beside");
        IEnumerable<YamlValue> others =
            listed is YamlMap ? [listed] : listed?.AtMost(10, "methods").AsOneOrMany() ?? [];
        return By(Using("form"), [.. others.Select(other => By(other, []))]);

        DesignAnalysis By(YamlValue method, DesignAnalysis[] beside)
        {
            Func<double[], Analysis> inner = Inner(method, varied);
            return new(varied, value => inner([value]), fields["reliability"].AsReliability(), beside);
        }
    }

    public Analysis Sweep()
    {
        if (fields.Has("across"))
        {
            return Chart();
        }

        fields.Refuse(["contours"], "it needs a second name to vary, in 'across'");
        Varied varied = VariedKeys.Read(fields, keys.Model);
        Func<double[], Analysis> inner = Inner(Using("auto"), varied);
        WarnOfImplausibleEnds(varied);
        return new SweepAnalysis(varied, value => inner([value]));
    }

    private ChartAnalysis Chart()
    {
        Fields across = fields["across"].AsFields(["vary", "values", .. VariedKeys.StepKeys]);
        Varied first = Axis(fields), second = Axis(across);
        if (first.Name == second.Name)
        {
            throw across["vary"].Place.Error($"The sweep already varies '{first.Name}'; name another.");
        }

        long points = (long)first.Values.Length * second.Values.Length, most = VariedKeys.MostValues;
        if (points > most)
        {
            throw across.Place.Error($"The grid has {points.Show()} points; it may have {most.Show()}.");
        }

        Func<double[], Analysis> inner = Inner(Using("auto"), first, second);
        WarnOfImplausibleEnds(first);
        WarnOfImplausibleEnds(second);
        double[] levels = fields.Find("contours") is { } listed ? Levels(listed) : UsualContours;
        return new ChartAnalysis(first, second, y => new SweepAnalysis(first, x => inner([x, y])), levels);
    }

    private static double[] Levels(YamlValue listed) => listed.AtMost(MostContours, "contours").AsOneOrMany().Count > 0
        ? [.. listed.AsOneOrMany().Select(level => level.AsReliability()).Distinct()]
        : throw listed.Place.Error("The list is empty; it needs at least one reliability.");

    private Varied Axis(Fields axis)
    {
        Varied varied = VariedKeys.Read(axis, keys.Model);
        double[] rising = [.. varied.Values.Distinct().Order()];
        return rising.Length > 1
            ? varied with { Values = rising }
            : throw axis.Place.Error($"A chart needs at least two values of '{varied.Name}'.");
    }

    // The blocks check their inputs only for the study as it stands, so it is read again as it would stand at each end.
    private void WarnOfImplausibleEnds(Varied varied)
    {
        StudyModel model = keys.Model;
        if (model.Blocks.Count == 0 || model.Warnings.Exists(IsImplausible))
        {
            return;
        }

        foreach (double end in new[] { varied.Values.Min(), varied.Values.Max() }.Distinct())
        {
            Dictionary<string, double> settings = new(model.Source.Settings) { [varied.Name] = end };
            IEnumerable<Warning> doubts = ModelReader.Read(model.Source with { Settings = settings }).Warnings;
            model.Warnings.AddRange(
                doubts.Where(IsImplausible).Select(doubt => doubt.At($"At {varied.Name} = {end.Show()}")));
        }

        static bool IsImplausible(Warning warning) => warning.Code == Codes.ImplausibleInput;
    }

    private YamlValue Using(string usualMethod) => fields.Find("using") ?? new YamlScalar(fields.Place, usualMethod);

    private Func<double[], Analysis> Inner(YamlValue method, params Varied[] axes)
    {
        Func<double[], Analysis> inner = VariedKeys.AtValues(
            keys.Model,
            [.. axes.Select(axis => axis.Name)],
            model => keys.Reader.ReadInner(model, method));

        // The corners are tried now, so that a mistake shows before anything runs.
        double[][] corners = [[]];
        foreach (Varied axis in axes)
        {
            double[] ends = [axis.Values.Min(), axis.Values.Max()];
            corners = [.. from corner in corners from end in ends select (double[])[.. corner, end]];
        }

        Array.ForEach(corners, corner => inner(corner));
        return inner;
    }
}
