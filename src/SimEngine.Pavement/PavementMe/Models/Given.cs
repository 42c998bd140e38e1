using SimEngine.Formulas;

namespace SimEngine.Pavement;

/// <summary>
/// A user's inputs to one distress model: checked, and in SI units. An error's culprit is the input's name.
/// </summary>
internal sealed class Given(
    string distress,
    IReadOnlyList<Quantity> quantities,
    IReadOnlyDictionary<string, Expression> inputs,
    ClosedFormSettings settings)
{
    // A limit that was typed in other units is still that limit.
    private const double Rounding = 1 + 1e-9;

    private readonly Dictionary<string, Expression> known = [];

    public int Level => settings.Level ?? 3;

    public Caveats Caveats { get; private set; } = Caveats.None;

    public Expression this[Quantity quantity] =>
        known.GetValueOrDefault(quantity.Name) ?? (known[quantity.Name] = Find(quantity));

    public bool HasUsed(string input) => known.ContainsKey(input);

    public double Mean(Quantity quantity) => this[quantity].AtMeans();

    /// <summary>A quantity's standard error: the user's, or that of its potential, or the appendix's.</summary>
    public double Error(Quantity quantity)
    {
        double value = Mean(quantity);
        string? formula = settings.PartErrors.GetValueOrDefault(quantity.Name);
        if (formula == ClosedFormSettings.Refit && quantity == Quantities.GranularRut)
        {
            (quantity, formula) = (Quantities.RefittedGranularRut, null);
        }

        if (formula is not null)
        {
            return Evaluate(formula, value, quantity.Measure, quantity.Name);
        }

        double error = settings.Potentials.TryGetValue(quantity.Name, out DistressPotential potential)
            ? quantity.Potential!.StandardError(potential)
            : quantity.Error?.Invoke(value, this) ?? 0;
        foreach (Quantity used in quantity.Closure.Where(
            q => known.ContainsKey(q.Name) && Mean(q) > q.Calibrated * Rounding))
        {
            Caveats = Caveats.Warn(
                Codes.OutsideCalibration,
                $"{Wording.Capital(used.Meaning)} is {used.Measure.Show(Mean(used), settings.Units)}, but its "
                + "standard-error equation was calibrated only up to "
                + $"{used.Measure.Show(used.Calibrated, settings.Units)}.");
        }

        return error;
    }

    /// <summary>A user's standard-error formula, which is in the user's units, at a value in SI.</summary>
    public double Evaluate(string formula, double value, Measure measure, string part)
    {
        double size = measure.Size(settings.Units), error;
        try
        {
            error = FormulaParser.ParseExpression(formula, new Scope(this, value / size)).AtMeans();
        }
        catch (InputException exception) when (exception.Culprit is null)
        {
            throw new InputException(exception.Message, ClosedFormSettings.ErrorKey);
        }

        return error >= 0 && double.IsFinite(error) ? size * error : throw new InputException(
            $"The standard error of {part}, {formula}, is {error.Show()} at {(value / size).Show()}; it must be 0 or "
            + "more.",
            ClosedFormSettings.ErrorKey);
    }

    private Expression Find(Quantity quantity)
    {
        if (settings.Potentials.TryGetValue(quantity.Name, out DistressPotential potential))
        {
            return quantity.Potential!.At(potential, this[Quantities.Age]);
        }

        if (!inputs.TryGetValue(quantity.Name, out Expression? written))
        {
            return quantity.Derive is { } derive && quantity.Needs.All(need => inputs.ContainsKey(need.Name))
                ? derive(this)
                : throw Missing(quantity);
        }

        double size = quantity.Measure.Size(settings.Units), value = written.AtMeans();
        string least = quantity.Least is > 0 and < 0.01
            ? "above 0"
            : $"{quantity.Measure.Show(quantity.Least, settings.Units)} or more";
        Require.That(
            double.IsFinite(value) && value * size >= quantity.Least && value * size <= quantity.Most * Rounding,
            value,
            Wording.Capital(quantity.Meaning),
            double.IsFinite(quantity.Most)
                ? $"from 0 to {quantity.Measure.Show(quantity.Most, settings.Units)}"
                : least,
            quantity.Name);
        return size == 1 ? written : written * size;
    }

    private InputException Missing(Quantity quantity)
    {
        string unit = quantity.Measure.Unit(settings.Units);
        return new(
            $"{distress} needs '{quantity.Name}': {quantity.Meaning}{(unit == "" ? "" : $" ({unit})")}"
            + (quantity.Potential is not null ? ", or its potential: high, medium, low or none."
            : quantity.Derive is not null
                ? $", or else {Wording.List(quantity.Needs.Select(need => $"'{need.Name}'"))}."
            : "."),
            quantity.Name);
    }

    private Expression? InUsersUnits(string name) =>
        quantities.FirstOrDefault(q => q.Name == name) is { } quantity
        ? this[quantity] / quantity.Measure.Size(settings.Units)
        : null;

    private IEnumerable<string> InputNames => quantities.Select(quantity => quantity.Name);

    private sealed class Scope(Given given, double mean) : IScope
    {
        public IEnumerable<string> Names => given.InputNames.Prepend("mean").Distinct();

        public Expression? Find(string name) => name == "mean" ? mean : given.InUsersUnits(name);
    }
}
