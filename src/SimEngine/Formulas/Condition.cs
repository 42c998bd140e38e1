using SimEngine.Formulas;

namespace SimEngine;

/// <summary>A comparison of two expressions, made with &lt;, &lt;=, &gt; or &gt;=.</summary>
public sealed class Condition
{
    internal Condition(Expression smaller, Expression larger, bool includesEquality) =>
        (Smaller, Larger, IncludesEquality) = (smaller, larger, includesEquality);

    /// <summary>The side that is smaller where the condition holds.</summary>
    internal Expression Smaller { get; }

    internal Expression Larger { get; }

    internal bool IncludesEquality { get; }

    /// <summary>The limit-state function g, which is negative where the condition holds.</summary>
    internal Expression Margin => Smaller - Larger;

    /// <summary>The condition holds where the margin is below this.</summary>
    internal double Threshold => IncludesEquality ? double.Epsilon : 0;

    /// <summary>Reads a comparison over some variables, in the syntax of study files.</summary>
    /// <exception cref="InputException">The text is not such a comparison.</exception>
    public static Condition Parse(string comparison, params IEnumerable<Variable> variables) =>
        FormulaParser.ParseCondition(comparison, new VariableScope(variables));

    /// <summary>Whether a margin is defined and outside the condition.</summary>
    internal bool IsSafe(double margin) => margin >= Threshold;
}
