namespace SimEngine.Formulas;

/// <summary>The names that a formula may use.</summary>
internal interface IScope
{
    IEnumerable<string> Names { get; }

    /// <summary>The functions that it has beside those of every formula.</summary>
    IEnumerable<ModelFunction> Functions => [];

    Expression? Find(string name);
}

/// <summary>A scope of variables alone.</summary>
internal sealed class VariableScope(IEnumerable<Variable> variables) : IScope
{
    public IEnumerable<string> Names => variables.Select(variable => variable.Name);

    public Expression? Find(string name) => variables.FirstOrDefault(variable => variable.Name == name);
}
