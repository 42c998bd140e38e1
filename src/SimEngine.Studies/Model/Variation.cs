using SimEngine.Formulas;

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
            return known.Bound(binding);
        }

        StudyModel fresh = ModelReader.Read(source, names.Zip(values).ToDictionary());
        (latest, Graphs) = (fresh, Graphs + 1);
        return fresh.Bound(BindingOf(fresh, values));
    }

    // A variable keeps the rest of its description, so a cv gives it a new spread. A formula becomes its number.
    private Binding BindingOf(StudyModel open, double[] values)
    {
        IEnumerable<Variable> parameters = names.Select(name => (Variable)open.Scope.Find(name)!);
        return new(parameters.Zip(values).ToDictionary(pair => pair.First, pair => Meaning(pair.First, pair.Second)));

        Expression Meaning(Variable parameter, double value) =>
            open.Stated.GetValueOrDefault(parameter.Name) is { } keys
            ? parameter.With(DistributionReader.Read(ModelSource.WithValue(keys, value), warn: _ => { }))
            : value;
    }
}
