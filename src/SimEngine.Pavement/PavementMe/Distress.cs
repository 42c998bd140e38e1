namespace SimEngine.Pavement;

/// <summary>
/// A distress model of the Pavement ME closed form (NCHRP 1-37A, appendix BB). Its prediction is a sum of terms, and
/// its variance the sum of theirs.
/// </summary>
public sealed partial class Distress
{
    internal const string Model = "model";

    // The only scale of IRI that the appendix shows ends here.
    private const double CalibratedIri = 4;

    private readonly Term[] terms;

    // That of an IRI equation itself. It is NaN where the appendix has lost it.
    private readonly double? modelError;

    private Distress(string name, Measure measure, Term[] terms, double? modelError = null)
    {
        (Name, Measure, this.terms, this.modelError) = (name, measure, terms, modelError);
        InputQuantities = [.. terms.SelectMany(term => term.Quantity.Closure).DistinctBy(quantity => quantity.Name)];
    }

    /// <summary>Its name in commands and studies.</summary>
    public string Name { get; }

    /// <summary>
    /// The names of the inputs that it takes. A distress that is predicted elsewhere has <c>mean</c>.
    /// </summary>
    public IEnumerable<string> Inputs => InputQuantities.Select(quantity => quantity.Name);

    internal Measure Measure { get; }

    internal IReadOnlyList<Quantity> InputQuantities { get; }

    /// <summary>The inputs that simply add up to it; none for an IRI.</summary>
    internal string[] Summands => modelError is null ? [.. terms.Select(term => term.Quantity.Name)] : [];

    /// <summary>The distress with a name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Distress Find(string name) =>
        All.FirstOrDefault(distress => distress.Name == name) ?? throw new InputException(
            $"The distress '{name}' is unknown. {Spelling.Advise(name, All.Select(one => one.Name), "distresses")}");

    /// <summary>Its unit in a system, such as mm or %. It is empty if it has none.</summary>
    public string Unit(UnitSystem units) => Measure.Unit(units);

    /// <summary>Whether one of its inputs is in percent, so that 10% is given as 10.</summary>
    public bool IsPercent(string input) => InputQuantities.Any(q => q.Name == input && q.Measure == Measure.Percent);

    /// <summary>The closed form about a predicted value.</summary>
    public ClosedForm About(Expression mean, ClosedFormSettings? settings = null) =>
        Predict([("mean", mean)], settings);

    /// <summary>The closed form from named inputs. Any variables in them are taken at their means.</summary>
    /// <exception cref="InputException">An input is missing, out of range or not one of this model's.</exception>
    public ClosedForm Predict(IEnumerable<(string Name, Expression Value)> inputs, ClosedFormSettings? settings = null)
    {
        settings ??= new();
        var values = inputs.ToDictionary(input => input.Name, input => input.Value);
        Check(values.Keys, settings);
        var given = new Given(Name, InputQuantities, values, settings);
        double size = Measure.Size(settings.Units);
        Expression[] effects = [.. terms.Select(term => term.IsReciprocal
            ? term.Weight(given) / given[term.Quantity]
            : term.Weight(given) * given[term.Quantity])];
        double[] means = Expression.AtMeans(effects);
        List<ClosedFormPart> parts = [];
        foreach (var (i, term) in terms.Index())
        {
            double value = given.Mean(term.Quantity),
                error = settings.StandardError is null ? given.Error(term.Quantity) : 0;
            double slope = term.IsReciprocal ? means[i] / value : Math.Abs(term.Weight(given).AtMeans());

            // Eq. 31 alone has the second-order term in its mean.
            means[i] += term.IsReciprocal && this == AsphaltBaseIri ? slope * error * error / value : 0;
            parts.Add(new(term.Quantity.Name, means[i] / size, slope * error / size) { Effect = effects[i] / size });
        }

        double predicted = means.Sum();
        if (modelError is not null && settings.StandardError is null)
        {
            parts.Add(new(Model, 0, ModelError(given, predicted, settings) / size));
        }

        double standardError = settings.StandardError is { } formula
            ? given.Evaluate(formula, predicted, Measure, Name) / size
            : Math.Sqrt(parts.Sum(part => part.StandardError * part.StandardError));
        string[] idle = [.. values.Keys.Where(name => name != "age" && !given.HasUsed(name))];
        Caveats caveats =
            given.Caveats.WarnIf(
                idle.Length > 0,
                Codes.UnusedInput,
                $"With these inputs, {Wording.List(idle)} can play no part.").WarnIf(
            modelError is not null && predicted > CalibratedIri,
            Codes.OutsideCalibration,
            $"The IRI is {Measure.Show(predicted, settings.Units)}, beyond the "
            + $"{Measure.Show(CalibratedIri, settings.Units)} that the appendix shows data for. Check the inputs' "
            + "units.");
        bool isOfAppendix = settings.StandardError is null && settings.PartErrors.Count < terms.Length;
        Warning? ofOtherModels = isOfAppendix ? ModelOrigin.OfStandardErrors(ModelOrigin.Of(values.Values)) : null;
        if (ofOtherModels is not null && values.Values.Any(DamageShares.Exist))
        {
            // On a road the 2004 models are at hand, so every use of the closed form says so, and not only an audit.
            caveats = caveats.Warn(ofOtherModels);
        }

        Interval range = terms is [var only]
            ? new(only.Quantity.Least, only.Quantity.Most / size)
            : new(0, double.PositiveInfinity);
        return new(predicted / size, standardError, Measure.Unit(settings.Units), range, parts, caveats)
        {
            HasPartErrors = settings.StandardError is null,
            OfOtherModels = ofOtherModels,
        };
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    private double ModelError(Given given, double predicted, ClosedFormSettings settings) =>
        settings.PartErrors.TryGetValue(Model, out string? formula) ? given.Evaluate(formula, predicted, Measure, Model)
        : !double.IsNaN(modelError!.Value) ? modelError.Value
        : throw new InputException(
            $"The appendix has lost the standard error of {Name} itself. Give one for the part '{Model}', in "
            + $"{Measure.Unit(settings.Units)}.",
            ClosedFormSettings.ErrorKey);

    private void Check(IEnumerable<string> inputs, ClosedFormSettings settings)
    {
        string[] parts = [.. terms.Select(term => term.Quantity.Name), .. modelError is null ? [] : new[] { Model }];
        string[] potentials = [.. InputQuantities.Where(q => q.Potential is not null).Select(q => q.Name)];
        (string? Culprit, string Message)[] faults =
        [
            .. inputs.Except(Inputs).Select(name =>
                (name, $"{Name} has no input '{name}'. {Spelling.Advise(name, Inputs, "inputs")}")),
            .. settings.Potentials.Keys.Except(potentials.Except(inputs)).Select(name =>
                (name, $"'{name}' must be a number here, and not a potential.")),
            .. settings.PartErrors.Keys.Except(parts).Select(name =>
                (ClosedFormSettings.ErrorKey, $"{Name} has no part '{name}'. {Spelling.Advise(name, parts, "parts")}")),
            (settings.StandardError is not null && settings.PartErrors.Count > 0 ? ClosedFormSettings.ErrorKey : null,
                "Give the standard error of the whole, or those of parts, but not both."),
            (this == Custom && settings.StandardError is null && settings.PartErrors.Count == 0
                ? ClosedFormSettings.ErrorKey : null,
                "A custom distress needs its standard error, as a number or a formula in 'mean'."),
            (settings.Level is not null && !InputQuantities.Any(q => q.HasLevels) ? "level" : null,
                $"{Name} has no levels; only thermal cracking has."),
        ];
        if (Array.Find(faults, fault => fault.Culprit is not null) is ({ } culprit, var message))
        {
            throw new InputException(message, culprit);
        }
    }
}
