using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>Works out the parameters of a distribution that are written as formulas of constants.</summary>
internal static class ParameterFormulas
{
    public static bool AreIn(YamlValue variable) =>
        variable is YamlMap map && map.Entries.Where(IsParameter).Any(entry => Values(entry.Value).Any(IsFormula));

    /// <summary>
    /// The variable with numbers in their place. A graph that a sweep is building holds only for these numbers.
    /// </summary>
    public static YamlValue WorkedOut(YamlValue variable, StudyScope scope)
    {
        return AreIn(variable) && variable is YamlMap map
            ? map with { Entries = [.. map.Entries.Select(one => IsParameter(one) ? (one.Key, Each(one.Value)) : one)] }
            : variable;

        YamlValue Each(YamlValue value) => value is YamlList list
            ? list with { Items = [.. list.Items.Select(Number)] }
            : Number(value);

        YamlValue Number(YamlValue value) =>
            IsFormula(value) ? new YamlScalar(value.Place, ValueOf(value, scope).ShowExactly()) : value;
    }

    private static bool IsParameter((YamlScalar Key, YamlValue Value) entry) =>
        !entry.Key.Is("distribution") && !entry.Key.Is("fit") && !entry.Key.Is(DistributionEntry.Observations.Name);

    private static IReadOnlyList<YamlValue> Values(YamlValue value) => value is YamlList list ? list.Items : [value];

    // A number with a unit or a decimal comma is left alone, to get the message for numbers.
    private static bool IsFormula(YamlValue value) =>
        value is YamlScalar { IsNumber: false } scalar
        && Typography.Plain(scalar.Text).TrimStart('-', '+') is [var first, .. var rest and not [.., '%']]
        && (char.IsLetter(first) || first is '_' or '(' || rest.AsSpan().ContainsAny("*/^+-"));

    private static double ValueOf(YamlValue formula, StudyScope scope)
    {
        Expression expression = scope.Formula(formula);
        if (Expression.VariablesOf(expression).FirstOrDefault(variable => variable.IsRandom) is { } random)
        {
            throw formula.Place.Error(
                $"'{formula.AsText()}' depends on the random variable {random}; a parameter may be a formula of "
                + "constants only. To tie two variables, correlate them, or write one as a formula of the other.");
        }

        return expression.AtMeans() is var value && double.IsFinite(value)
            ? value
            : throw formula.Place.Error($"'{formula.AsText()}' is {value.Show()}; it must be a finite number.");
    }
}
