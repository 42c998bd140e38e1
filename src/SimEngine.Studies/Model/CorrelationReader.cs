using SimEngine.Sampling;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>Reads <c>correlations</c> and <c>copulas</c>.</summary>
internal static class CorrelationReader
{
    public static JointDistribution Read(Fields root, Variable[] variables, StudyScope scope)
    {
        bool ofRanks = root.Find("correlation_type")?.AsChoice(("pearson", false), ("spearman", true)) ?? false;
        OrderedDictionary<Correlation, Place> correlations = [];
        foreach (YamlValue entry in root.Find("correlations")?.AsList() ?? [])
        {
            if (entry is not YamlList { Items: [var first, var second, var coefficient] })
            {
                throw entry.Place.Error(
                    "A correlation must be two names and a number on a line of its own, like - [R, S, 0.3]."
                    + (entry is YamlList { Items.Count: 4 }
                        ? $" Is there a decimal comma? {YamlValue.CommaAdvice}"
                        : ""));
            }

            Func<Variable, Variable, double, Correlation> correlate = ofRanks
                ? Correlation.Spearman
                : Correlation.Pearson;
            correlations.Add(
                entry.Place.Blame(() => correlate(VariableNamed(first), VariableNamed(second), coefficient.AsNumber())),
                entry.Place);
        }

        OrderedDictionary<Copula, Place> copulas = [];
        foreach (YamlValue entry in root.Find("copulas")?.AsList() ?? [])
        {
            copulas.Add(CopulaOf(entry.AsFields("family", "variables", "kendall")), entry.Place);
        }

        return root.Place.Blame(
            () => new JointDistribution(variables, correlations.Keys, copulas.Keys),
            culprit => culprit is Copula copula ? copulas[copula] : correlations[(Correlation)culprit]);

        Copula CopulaOf(Fields fields) => fields["variables"].AsList() is [var first, var second]
            ? fields.Place.Blame(() => new Copula(
                fields["family"].AsChoice(Wording.Words<CopulaFamily>()),
                VariableNamed(first),
                VariableNamed(second),
                fields["kendall"].AsNumber()))
            : throw fields["variables"].Place.Error(
                "A copula joins two variables, like [a, b]. For three or more that depend on each other, use "
                + "correlations.");

        Variable VariableNamed(YamlValue name) =>
            scope.Named(name) is Variable variable && variable.Name == name.AsText()
            ? variable
            : throw name.Place.Error(
                $"'{name.AsText()}' is computed from other quantities; only variables can have a correlation.");
    }
}
