using SimEngine.Formulas;
using SimEngine.Sampling;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>All of a study but its analyses: its named quantities as one graph, and its problem.</summary>
/// <param name="Source">What it was read from.</param>
/// <param name="Scope">Its names.</param>
/// <param name="Blocks">Its blocks. Take their quantities from the scope, which has any varied value in place.</param>
/// <param name="Inputs">Its variables.</param>
internal sealed record StudyModel(
    ModelSource Source, StudyScope Scope, IReadOnlyList<IBlock> Blocks, JointDistribution Inputs)
{
    public Problem? Problem { get; init; }

    /// <summary>The failure condition in words.</summary>
    public string? Failure { get; init; }

    /// <summary>Each variable's entry, with numbers for any formulas among its parameters.</summary>
    public required IReadOnlyDictionary<string, YamlValue> Stated { get; init; }

    /// <summary>The doubts about it. The readers of its analyses add theirs.</summary>
    public List<Warning> Warnings { get; init; } = [];

    public (string Name, Expression Value)[] Quantities => [.. Scope.Names.Select(name => (name, Scope.Find(name)!))];

    /// <summary>The same model, with numbers or other variables in place of some of its variables.</summary>
    public StudyModel Bound(Binding binding)
    {
        StudyScope scope = Scope.Bound(binding);
        Variable[] variables = [.. Inputs.Variables.Select(variable => (Variable)binding.Of(variable))];
        JointDistribution inputs = CorrelationReader.Read(Source.Root, variables, scope);
        Problem? problem = Problem?.Rebuilt(mode => binding.Of(mode.Failure), inputs);
        return this with { Scope = scope, Inputs = inputs, Problem = problem, Warnings = [] };
    }

    public T? Block<T>()
        where T : IBlock => Blocks.OfType<T>().FirstOrDefault();
}
