using SimEngine.Formulas;
using SimEngine.Sampling;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>
/// A study's model with some constants or means as parameters of its graph. Each set of values is put into that graph.
/// </summary>
/// <remarks>
/// A graph rests on premises, such as that a thickness is positive or that the wheels do not wander. Where a value
/// breaks one, the graph is built again for that value, which gives either another graph or the error with its line.
/// </remarks>
internal sealed class Variation(ModelSource source, params string[] names)
{
    private StudyModel? latest;

    /// <summary>How many graphs it has built.</summary>
    public int Graphs { get; private set; }

    /// <summary>The model with a value for each name.</summary>
    public StudyModel At(params double[] values)
    {
        if (latest is { } known && BindingOf(known, values) is { KeepsPremises: true } binding)
        {
            return Bound(known, binding);
        }

        StudyModel fresh = ModelReader.Read(source, names.Zip(values).ToDictionary());
        (latest, Graphs) = (fresh, Graphs + 1);
        return Bound(fresh, BindingOf(fresh, values));
    }

    private Binding BindingOf(StudyModel open, double[] values)
    {
        IEnumerable<Variable> parameters = names.Select(name => (Variable)open.Scope.Find(name)!);
        return new(parameters.Zip(values).ToDictionary(pair => pair.First, pair => Meaning(pair.First, pair.Second)));
    }

    // A variable keeps the rest of its description, so a cv gives it a new spread. A formula becomes its number.
    private Expression Meaning(Variable parameter, double value)
    {
        YamlValue? written = source.Entries("variables").FirstOrDefault(one => one.Key.Text == parameter.Name).Value;
        return written is null
            ? value
            : parameter.With(DistributionReader.Read(ModelSource.WithValue(written, value), warn: _ => { }));
    }

    private StudyModel Bound(StudyModel open, Binding binding)
    {
        StudyScope scope = open.Scope.Bound(binding);
        Variable[] variables = [.. open.Inputs.Variables.Select(variable => (Variable)binding.Of(variable))];
        JointDistribution inputs = CorrelationReader.Read(source.Root, variables, scope);
        Problem? problem = open.Problem switch
        {
            null => null,
            { System: { } system } => new Problem(Bound(system), inputs),
            var single => new Problem(binding.Of(single.Failure), inputs),
        };
        return open with { Scope = scope, Inputs = inputs, Problem = problem, Warnings = [] };

        FailureSystem Bound(FailureSystem system) =>
            new([.. system.Modes.Select(mode => (mode.Name, binding.Of(mode.Failure)))], system.IsSeries);
    }
}
