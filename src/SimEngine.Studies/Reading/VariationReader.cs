using System.Globalization;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>Reads the analyses that repeat another one for several values of a constant or a mean.</summary>
internal sealed class VariationReader(StudyModel model)
{
    private const int MostValues = 10_000, MostContours = 12;

    private static readonly string[] StepKeys = ["from", "to", "step"];
    private static readonly double[] UsualContours = [0.5, 0.8, 0.9, 0.95, 0.99];

    public Analysis Design(Fields fields)
    {
        if (fields["between"].AsList() is not [var low, var high] || !(low.AsNumber() < high.AsNumber()))
        {
            throw fields["between"].Place.Error(
                "The range must be two numbers, the lower first, like [60, 200], with no comma within a number.");
        }

        return new DesignAnalysis(
            fields["vary"].AsText(),
            model.Scope.LabelOf(fields["vary"].AsText()),
            Variation(fields, "form", [low.AsNumber(), high.AsNumber()]),
            new(low.AsNumber(), high.AsNumber()),
            fields["reliability"].AsReliability());
    }

    public Analysis Sweep(Fields fields)
    {
        fields.Refuse(fields.Has("across") ? [] : ["contours"], "it needs a second name to vary, in 'across'");
        return fields.Has("across") ? Chart(fields) : SweepOver(fields, Varied(fields));
    }

    /// <summary>Reads something from the study as it is with one constant or mean changed.</summary>
    public T At<T>(YamlValue name, double value, Func<StudyModel, T> read)
    {
        if (model.WhyNotSettable(name.AsText()) is { } refusal)
        {
            throw name.Place.Error(refusal);
        }

        try
        {
            return read(model.With(name.AsText(), value));
        }
        catch (StudyException exception)
        {
            throw new StudyException($"{exception.Message} (With {name.AsText()} = {value.Show()}.)");
        }
    }

    public static double[] Values(Fields fields)
    {
        fields.Refuse(fields.Has("values") ? StepKeys : [], "give either values, or from, to and step");
        return StepKeys.Any(fields.Has) ? Steps(fields)
            : fields["values"].AtMost(MostValues, "values").AsList() is { Count: > 0 } values
                ? [.. values.Select(value => value.AsNumber())]
            : throw fields["values"].Place.Error("The list is empty; it needs at least one value.");
    }

    private Varied Varied(Fields fields)
    {
        double[] values = Values(fields);
        fields.Find("values")?.WarnOfCommas(model.Warnings.Add);
        string name = fields["vary"].AsText();
        return new(name, model.Scope.LabelOf(name), values);
    }

    private SweepAnalysis SweepOver(Fields fields, Varied varied) =>
        new(varied, Variation(fields, "auto", [varied.Values.Min(), varied.Values.Max()]));

    private ChartAnalysis Chart(Fields fields)
    {
        Fields across = fields["across"].AsFields(["vary", "values", .. StepKeys]);
        Varied first = Axis(fields), second = Axis(across);
        if (first.Name == second.Name)
        {
            throw across["vary"].Place.Error($"The sweep already varies '{first.Name}'; name another.");
        }

        long points = (long)first.Values.Length * second.Values.Length;
        if (points > MostValues)
        {
            throw across.Place.Error($"The grid has {points.Show()} points; it may have {((long)MostValues).Show()}.");
        }

        double[] levels = fields.Find("contours")?.AtMost(MostContours, "contours").AsOneOrMany()
            .Select(level => level.AsReliability()).Distinct().ToArray() ?? UsualContours;
        if (levels.Length == 0)
        {
            throw fields["contours"].Place.Error("The list is empty; it needs at least one reliability.");
        }

        Array.ForEach([second.Values[0], second.Values[^1]], value => SweepAt(value));
        return new ChartAnalysis(first, second, SweepAt, levels);

        Analysis SweepAt(double value) =>
            At(across["vary"], value, changed => new VariationReader(changed).SweepOver(fields, first));
    }

    private Varied Axis(Fields fields)
    {
        Varied varied = Varied(fields);
        double[] rising = [.. varied.Values.Distinct().Order()];
        return rising.Length > 1
            ? varied with { Values = rising }
            : throw fields.Place.Error($"A chart needs at least two values of '{varied.Name}'.");
    }

    private static double[] Steps(Fields fields)
    {
        double from = fields["from"].AsNumber(), step = fields["step"].AsNumber();
        double steps = (fields["to"].AsNumber() - from) / step;

        // Fifteen digits turn 0.30000000000000004 back into 0.3.
        return steps is >= 0 and < MostValues
            ? [.. Enumerable.Range(0, (int)(steps + 1e-9) + 1)
                .Select(i => double.Parse((from + (i * step)).Show(15), CultureInfo.InvariantCulture))]
            : throw fields["step"].Place.Error(
                $"The step is {step.Show()}; it must lead from 'from' to 'to' in fewer than {MostValues} steps.");
    }

    // The study is read for the extreme values now, so that a mistake shows before anything runs.
    private Func<double, Analysis> Variation(Fields fields, string usualMethod, double[] extremes)
    {
        YamlValue inner = fields.Find("using") switch
        {
            null => YamlMap.Of(fields.Place, "method", usualMethod),
            YamlScalar word => YamlMap.Of(word.Place, "method", word.Text),
            var keys => keys,
        };
        Array.ForEach(extremes, value => For(value));
        return For;

        Analysis For(double value) =>
            At(fields["vary"], value, changed => new AnalysisReader(changed, isInner: true).Read(inner));
    }
}
