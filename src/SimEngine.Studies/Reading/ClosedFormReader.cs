using SimEngine.Pavement;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.PavementMe;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Reading;

/// <summary>Reads the analyses <c>pavement-me</c> and <c>audit</c>.</summary>
internal sealed class ClosedFormReader(StudyModel model)
{

    private static readonly string[] HistoryKeys = [.. TableOptions.Keys, "time", "column"];
    private static readonly string[] SweepKeys = ["values", "from", "to", "step", "equation"];
    private static readonly string[] PartNames =
        [.. Distress.All.SelectMany(distress => distress.Inputs).Append(Distress.Model).Distinct()];

    /// <param name="fields">The analysis.</param>
    /// <param name="needsReliability">Whether a design or a sweep will ask it for one.</param>
    public PavementMeAnalysis PavementMe(Fields fields, bool needsReliability)
    {
        fields.Refuse(fields.Has("table") && !needsReliability ? [] : HistoryKeys,
            "it goes with a table, outside a design or sweep");
        ClosedFormRequest request = Request(fields, []);
        if (!fields.Has("table"))
        {
            Blame(fields, () => ClosedFormReport.Of(request));
            return needsReliability && request.Limit is null
                ? throw fields.Place.Error("The key 'limit' is missing; a reliability needs one.")
                : new(request, request.Limit is not null && !fields.Has("limit"), null);
        }

        fields.Refuse(model.Problem is not null && !fields.Has("limit") ? ["table"] : [],
            "with a table the limit cannot come from 'failure', so add 'limit'");
        var history = new History(
            TableOptions.Read(fields), fields.Find("time")?.AsText() ?? "age", ByPart(fields.Find("column"), "mean"));
        return new(request, false, Blame(fields, () => HistoryReport.Of(request, history, model.Warnings.Add)));
    }

    public AuditAnalysis Audit(Fields fields)
    {
        fields.Refuse(fields.Has("vary") ? [] : SweepKeys, "it goes with 'vary'");
        fields.Find("values")?.WarnOfCommas(model.Warnings.Add);
        var variation = new VariationReader(model);
        (double, AuditCase)[] sweep = !fields.Has("vary") ? [] : [.. VariationReader.Values(fields).Select(
            value => (value, variation.At(fields["vary"], value, other => new ClosedFormReader(other).Case(fields))))];
        return new(
            Case(fields), fields.Find("vary")?.AsText(), sweep,
            fields.Find("equation")?.AsChoice(Wording.Words<EquationForm>()) ?? EquationForm.Power);
    }

    private static Dictionary<string, string> ByPart(YamlValue? value, string whole) => value is YamlScalar
        ? new() { [whole] = value.AsText() }
        : Parts(value).ToDictionary(entry => entry.Key.Text, entry => entry.Value.AsText());

    // Keys in their usual spelling. Which of them a distress has is checked later.
    private static IEnumerable<(YamlScalar Key, YamlValue Value)> Parts(YamlValue? map)
    {
        HashSet<string> seen = [];
        foreach (var (key, value) in map?.AsEntries() ?? [])
        {
            string part = Keyword.Find(key.Text, PartNames) ?? key.Text;
            yield return seen.Add(part)
                ? (new YamlScalar(key.Place, part), value)
                : throw key.Place.Error($"Duplicate key '{key.Text}': it means '{part}'. Give each key once.");
        }
    }

    private static IReadOnlyList<(YamlScalar Key, YamlValue Value)> Written(Fields fields) =>
    [
        .. fields.Find("mean") is { } mean
            ? [(new YamlScalar(mean.Place, "mean"), mean)]
            : ((YamlScalar, YamlValue)[])[],
        .. Parts(fields.Find("inputs")),
    ];

    private static T Blame<T>(Fields fields, Func<T> action) => fields.Place.Blame(action, culprit =>
        (Written(fields)
            .FirstOrDefault(input => input.Key.Text.Equals(culprit)).Value ?? fields.Find($"{culprit}"))?.Place);

    private AuditCase Case(Fields fields)
    {
        ClosedFormRequest request = Request(fields, AuditVerdicts.UsualReliabilities);
        Blame(fields, () => ClosedFormReport.Of(request));
        YamlValue? error = fields.Find("model_error");
        bool isRelative = error?.AsText().EndsWith('%') ?? false;
        return new(request, model.Inputs, (error?.Place ?? fields.Place).Blame(() => new AuditSettings
        {
            Samples = (int?)fields.Find("samples")?.AsWhole(10_000, Methods.Realizations.Most)
                ?? new AuditSettings().Samples,
            ModelError = error is null || isRelative ? 0 : model.Scope.Formula(error).AtMeans(),
            RelativeModelError = isRelative ? error!.AsFraction() : 0,
        }));
    }

    private ClosedFormRequest Request(Fields fields, IReadOnlyList<double> usualReliabilities)
    {
        var written = Written(fields);
        Distress distress = fields.Find("distress")?.AsChoice(ClosedFormRequest.Distresses)
            ?? (fields.Has("mean") ? Distress.Custom : Distress.TotalRutting);
        fields.Refuse(written.Count(input => input.Key.Text == "mean") > 1 ? ["mean"] : [], "it is in 'inputs' too");
        fields.Refuse(model.Pavement is null ? [] : ["units"], "the pavement block sets the units");
        var potentials = written.Where(
            input => distress.InputQuantities.Any(q => q.Name == input.Key.Text && q.Potential is not null)
            && IsPotential(input.Value.AsText())).ToArray();
        Dictionary<string, string> errors = ByPart(fields.Find("standard_error"), "");
        var settings = new ClosedFormSettings
        {
            Units = model.Pavement?.Section.Units
                ?? (fields.Has("units") ? PavementReader.UnitsOf(fields) : model.Fatigue?.Units ?? UnitSystem.SI),
            Level = (int?)fields.Find("level")?.AsWhole(1, 3),
            StandardError = errors.Remove("", out string? whole) ? whole : null,
            PartErrors = errors,
            Potentials = potentials.ToDictionary(
                input => input.Key.Text, input => input.Value.AsChoice(ClosedFormRequest.Potentials)),
        };
        (string Name, Expression Value)[] inputs =
            [.. written.Except(potentials)
                .Select(input => (input.Key.Text, Value(input.Value, distress.IsPercent(input.Key.Text))))];
        Condition? failure = fields.Has("limit") || fields.Has("table") ? null : model.Problem?.Failure;
        UpperLimit? limit;
        if (written.Count == 0 && !fields.Has("table")
            && (distress == Distress.TotalRutting || distress == Distress.AsphaltRutting))
        {
            RutDepth rut = (model.Pavement ?? throw fields.Place.Error(
                $"The method {fields["method"].AsText()} needs a 'pavement' block, whose rut it uses, or a 'distress' "
                + "and its 'mean'.")).Rut;
            inputs = [("mean", rut.Asphalt)];
            limit = distress == Distress.AsphaltRutting ? LimitOf(failure, distress, inputs, fields)
                : failure is null ? null
                : fields.Place.Blame(() => PavementMeRutting.LimitOf(failure, rut));
            inputs = distress == Distress.AsphaltRutting ? inputs : PavementMeRutting.Inputs(rut, limit);
        }
        else
        {
            limit = LimitOf(failure, distress, inputs, fields);
        }

        return new(
            distress, inputs, settings,
            fields.Find("reliability") is { } wanted && wanted.AsOneOrMany().Count > 0
                ? [.. wanted.AsOneOrMany().Select(value => value.AsReliability()).Distinct().Order()]
                : usualReliabilities.Count == 0 && (fields.Has("table") || (limit is null && !fields.Has("limit")))
                ? AuditVerdicts.UsualReliabilities
                : usualReliabilities,
            limit?.Value
                ?? (fields.Find("limit") is { } own ? Value(own, distress.Measure == Measure.Percent).AtMeans() : null))
        {
            Caveats = limit?.Caveats ?? Caveats.None,
        };
    }

    // A variable called High keeps its name.
    private bool IsPotential(string text) => ClosedFormRequest.Potentials.Any(potential =>
        text == potential.Word || (Keyword.Matches(text, potential.Word) && !model.Scope.Names.Contains(text)));

    // 10% of the slabs is 10.
    private Expression Value(YamlValue value, bool isPercent) =>
        model.Scope.Formula(isPercent ? value.InPercent() : value);

    // The study's failure condition serves if it is a limit on this very distress.
    private static UpperLimit? LimitOf(
        Condition? failure, Distress distress, (string Name, Expression Value)[] inputs, Fields fields)
    {
        Expression[] parts =
            [.. inputs.Where(input => distress.Summands.Contains(input.Name)).Select(input => input.Value)];
        return failure is null ? null
            : parts.Length > 0 && UpperLimit.Of(failure, parts) is { IsEntangled: false } limit
                && parts.Where((_, i) => !limit.Includes[i]).ToArray() is var others
                && others.All(part => part.Node.IsConstant)
            ? limit with { Value = limit.Value + others.Sum(part => part.AtMeans()) }
            : throw fields.Place.Error(
                "The failure condition is not an upper limit on this distress, such as 'cracking > 15' with 'mean: "
                + "cracking'. Give the analysis a 'limit' of its own.");
    }
}
