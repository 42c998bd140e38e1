using System.Globalization;
using SimEngine.Sampling;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>Reads a study file and checks all of it, so that no mistake waits until after a long run.</summary>
internal static class StudyReader
{
    public static Study Load(string path)
    {
        List<string> warnings = [];
        Study study = Parse(TextFile.Read(path, warnings.Add), path);
        return study with { Warnings = [.. warnings, .. study.Warnings] };
    }

    public static Study Parse(string text, string file)
    {
        Fields root = YamlReader.Read(text, file)
            .AsFields(
                "title",
                "seed",
                "variables",
                "correlations",
                "correlation_type",
                "formulas",
                "pavement",
                "failure",
                "analyses");
        var scope = new StudyScope();
        List<string> warnings = [];
        List<Variable> variables = [];
        foreach (var (name, entry) in root.Find("variables")?.AsEntries() ?? [])
        {
            var variable = new Variable(name.Text, DistributionReader.Read(entry, warnings.Add));
            scope.Define(name.Text, name.Place, () => variable);
            variables.Add(variable);
        }

        PavementReader? pavement = root.Find("pavement") is { } block ? new PavementReader(block, scope) : null;
        foreach (var (name, formula) in root.Find("formulas")?.AsEntries() ?? [])
        {
            scope.Define(name.Text, name.Place, () => scope.Formula(formula));
        }

        (string, Expression)[] quantities = [.. scope.Names.Select(name => (name, scope.Find(name)!))];
        warnings.AddRange(pavement?.Check() ?? []);
        JointDistribution inputs = Inputs(root, variables, scope);
        Problem? problem = root.Find("failure") is { } failure ? new Problem(scope.Comparison(failure), inputs) : null;
        var analyses = new AnalysisReader(quantities, scope, problem, pavement);
        return new Study(
            root.Find("title")?.AsText(), root.Find("seed") is { } seed
                ? Seed(seed)
                : null, root.Find("failure")?.AsText(), analyses.Read(root), warnings);
    }

    private static ulong Seed(YamlValue seed) =>
        ulong.TryParse(seed.AsText(), NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out ulong value)
            ? value
            : throw seed.Place.Error(
                $"The seed is {seed.AsText()}; it must be a whole number from 0 to {ulong.MaxValue}.");

    private static JointDistribution Inputs(Fields root, List<Variable> variables, StudyScope scope)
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
