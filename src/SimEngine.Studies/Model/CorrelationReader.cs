using SimEngine.Sampling;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>Reads <c>correlations</c>.</summary>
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

        return root.Place.Blame(
            () => new JointDistribution(variables, correlations.Keys), culprit => correlations[(Correlation)culprit]);

        Variable VariableNamed(YamlValue name) =>
            scope.Named(name) is Variable variable && variable.Name == name.AsText()
            ? variable
            : throw name.Place.Error(
                $"'{name.AsText()}' is computed from other quantities; only variables can have a correlation.");
    }
}
