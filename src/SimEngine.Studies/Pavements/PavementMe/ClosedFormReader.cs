using SimEngine.Methods;
using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;
using SimEngine.Studies.Pavements.Sections;
using SimEngine.Studies.Reading;

namespace SimEngine.Studies.Pavements.PavementMe;

/// <summary>Reads an analysis by <c>pavement-me</c> or <c>audit</c>.</summary>
internal sealed class ClosedFormReader(Fields fields, StudyModel model)
{
    private static readonly string[] HistoryKeys = [.. TableOptions.Keys, "time", "column"];
    private static readonly string[] SweepKeys = ["values", .. VariedKeys.StepKeys, "equation"];
    private static readonly (string Word, DistressPotential)[] Potentials = Wording.Words<DistressPotential>();
    private static readonly string[] PartNames =
        [.. Distress.All.SelectMany(distress => distress.Inputs).Append(Distress.Model).Distinct()];

    private readonly PavementReader? pavement = model.Block<PavementReader>();

    private (YamlScalar Key, YamlValue Value)[] Written => fields.Find("mean") is { } mean
        ? [(new YamlScalar(mean.Place, "mean"), mean), .. Parts(fields.Find("inputs"))]
        : [.. Parts(fields.Find("inputs"))];

    private UnitSystem Units => pavement?.Units
        ?? (fields.Has("units") ? PavementReader.UnitsOf(fields) : model.Block<FatigueReader>()?.Units)
        ?? UnitSystem.SI;

    /// <param name="needsReliability">Whether a design or a sweep will ask it for one.</param>
    public PavementMeAnalysis PavementMe(bool needsReliability)
    {
        bool hasTable = fields.Has("table");
        fields.Refuse(
            hasTable && !needsReliability ? [] : HistoryKeys, "it goes with a table, outside a design or sweep");
        ClosedFormQuestion question = Question();
        if (question.Reliabilities.Count == 0 && (hasTable || question.Limit is null))
        {
            question = question with { Reliabilities = AuditVerdicts.UsualReliabilities };
        }

        if (hasTable)
        {
            return new(History(question), isOfFailure: false);
        }

        ClosedFormOutcome answer = Blame(() => new ClosedFormOutcome(question));
        return needsReliability && question.Limit is null
            ? throw fields.Place.Error("The key 'limit' is missing; a reliability needs one.")
            : new(answer, isOfFailure: question.Limit is not null && !fields.Has("limit") && question.Mode is null);
    }

    public AuditAnalysis Audit()
    {
        fields.Refuse(fields.Has("vary") ? [] : SweepKeys, "it goes with 'vary'");
        Varied? varied = fields.Has("vary") ? VariedKeys.Read(fields, model) : null;
        AuditCase[] sweep = [];
        if (varied is not null)
        {
            var caseAt = VariedKeys.AtValues(model, [varied.Name], bound => new ClosedFormReader(fields, bound).Case());
            sweep = Array.ConvertAll(varied.Values, value => caseAt([value]));
        }

        EquationForm form = fields.Find("equation")?.AsChoice(Wording.Words<EquationForm>()) ?? EquationForm.Power;
        return new(Case(), varied, sweep, form);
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

    private static Expression[] Summed(Distress distress, (string Name, Expression Value)[] inputs) =>
        [.. from input in inputs where distress.Summands.Contains(input.Name) select input.Value];

    // The closed form knows one distress, so of a system it takes the one mode that sets a limit on that.
    private static string? ModeOn(Problem problem, Expression[] parts)
    {
        IEnumerable<string> limiting =
            from mode in problem.Modes
            where problem.Modes.Count > 1 && parts.Length > 0 && UpperLimit.Of(mode.Value.Failure, parts) is not null
            select mode.Key;
        return limiting.ToArray() is [var only] ? only : null;
    }

    private T Blame<T>(Func<T> action) => fields.Place.Blame(action, PlaceOf);

    private Place? PlaceOf(object culprit)
    {
        YamlValue? input = Written.FirstOrDefault(one => one.Key.Text.Equals(culprit)).Value;
        return (input ?? fields.Find($"{culprit}"))?.Place;
    }

    private HistoryOutcome History(ClosedFormQuestion question)
    {
        fields.Refuse(
            model.Problem is not null && !fields.Has("limit") ? ["table"] : [],
            "with a table the limit cannot come from 'failure', so add 'limit'");
        var table = new HistoryTable(
            TableOptions.Read(fields), fields.Find("time")?.AsText() ?? "age", ByPart(fields.Find("column"), "mean"));
        return Blame(() => table.Answer(question, model.Warnings.Add));
    }

    private AuditCase Case()
    {
        ClosedFormQuestion question = Question();
        if (question.Reliabilities.Count == 0)
        {
            question = question with { Reliabilities = AuditVerdicts.UsualReliabilities };
        }

        Blame(() => new ClosedFormOutcome(question));
        YamlValue? error = fields.Find("model_error");
        bool isRelative = error?.AsText().EndsWith('%') ?? false;
        AuditSettings settings = (error?.Place ?? fields.Place).Blame(() => new AuditSettings
        {
            Samples = (int?)fields.Find("samples")?.AsWhole(10_000, Realizations.Most) ?? new AuditSettings().Samples,
            ModelError = error is null || isRelative ? 0 : model.Scope.Formula(error).AtMeans(),
            RelativeModelError = isRelative ? error!.AsFraction() : 0,
        });
        return new(question, model.Inputs, settings);
    }

    private ClosedFormQuestion Question()
    {
        var written = Written;
        Distress distress = fields.Find("distress")?.AsChoice([.. Distress.All.Select(one => (one.Name, one))])
            ?? (fields.Has("mean") ? Distress.Custom : Distress.TotalRutting);
        fields.Refuse(written.Count(input => input.Key.Text == "mean") > 1 ? ["mean"] : [], "it is in 'inputs' too");
        fields.Refuse(pavement is null ? [] : ["units"], "the pavement block sets the units");
        ClosedFormSettings settings = Settings(written.Where(input => IsPotential(distress, input.Key, input.Value)));
        (string Name, Expression Value)[] inputs =
        [
            .. from input in written
               where !settings.Potentials.ContainsKey(input.Key.Text)
               select (input.Key.Text, Value(input.Value, distress.IsPercent(input.Key.Text))),
        ];
        bool isOfPavement = written.Length == 0 && !fields.Has("table")
            && (distress == Distress.TotalRutting || distress == Distress.AsphaltRutting);
        Problem? problem = fields.Has("limit") || fields.Has("table") ? null : model.Problem;
        string? mode =
            problem is null ? null : ModeOn(problem, isOfPavement ? RutParts(distress) : Summed(distress, inputs));
        Condition? failure = mode is null ? problem?.Failure : problem!.Modes[mode].Failure;
        (inputs, UpperLimit? limit) =
            isOfPavement ? OfPavement(distress, failure) : (inputs, LimitOf(failure, distress, inputs));
        IEnumerable<double> reliabilities =
            (fields.Find("reliability")?.AsOneOrMany() ?? []).Select(r => r.AsReliability());
        double? ownLimit =
            fields.Find("limit") is { } own ? Value(own, distress.Measure == Measure.Percent).AtMeans() : null;
        return new(distress, inputs, settings, [.. reliabilities.Distinct().Order()], limit?.Value ?? ownLimit)
        {
            Caveats = limit?.Caveats ?? Caveats.None,
            Mode = mode,
        };
    }

    private ClosedFormSettings Settings(IEnumerable<(YamlScalar Key, YamlValue Value)> potentials)
    {
        Dictionary<string, string> errors = ByPart(fields.Find("standard_error"), "");
        return new()
        {
            Units = Units,
            Level = (int?)fields.Find("level")?.AsWhole(1, 3),
            StandardError = errors.Remove("", out string? whole) ? whole : null,
            PartErrors = errors,
            Potentials = potentials.ToDictionary(input => input.Key.Text, input => input.Value.AsChoice(Potentials)),
        };
    }

    private Expression[] RutParts(Distress distress)
    {
        Expression[] parts = pavement?.RutParts(model.Scope) ?? throw fields.Place.Error(
            $"The method {fields["method"].AsText()} needs a 'pavement' block, whose rut it uses, or a 'distress' "
            + "and its 'mean'.");
        return distress == Distress.AsphaltRutting ? parts[..1] : parts;
    }

    private ((string, Expression)[] Inputs, UpperLimit? Limit) OfPavement(Distress distress, Condition? failure)
    {
        Expression[] parts = RutParts(distress);
        if (distress == Distress.AsphaltRutting)
        {
            (string, Expression)[] asphalt = [("mean", parts[0])];
            return (asphalt, LimitOf(failure, distress, asphalt));
        }

        UpperLimit? limit =
            failure is null ? null : fields.Place.Blame(() => PavementMeRutting.LimitOf(failure, parts));
        return (PavementMeRutting.Inputs(parts, limit), limit);
    }

    // A variable called High keeps its name.
    private bool IsPotential(Distress distress, YamlScalar input, YamlValue value) =>
        distress.InputQuantities.Any(quantity => quantity.Name == input.Text && quantity.Potential is not null)
        && Potentials.Any(potential => value.AsText() == potential.Word
            || (Keyword.Matches(value.AsText(), potential.Word) && !model.Scope.Names.Contains(value.AsText())));

    // 10% of the slabs is 10.
    private Expression Value(YamlValue value, bool isPercent) =>
        model.Scope.Formula(isPercent ? value.InPercent() : value);

    // The study's failure condition serves if it is a limit on this very distress.
    private UpperLimit? LimitOf(Condition? failure, Distress distress, (string Name, Expression Value)[] inputs)
    {
        if (failure is null)
        {
            return null;
        }

        Expression[] parts = Summed(distress, inputs);
        UpperLimit? limit = parts.Length > 0 ? UpperLimit.Of(failure, parts) : null;
        Expression[] leftOut = [.. parts.Where((_, i) => limit?.Includes[i] == false)];
        return limit is { IsEntangled: false } && leftOut.All(part => part.Node.IsConstant)
            ? limit with { Value = limit.Value + leftOut.Sum(part => part.AtMeans()) }
            : throw fields.Place.Error(
                "The failure condition is not an upper limit on this distress, such as 'cracking > 15' with 'mean: "
                + "cracking'. Give the analysis a 'limit' of its own.");
    }
}
