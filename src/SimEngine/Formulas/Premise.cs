namespace SimEngine.Formulas;

/// <summary>Something about the means of some expressions that a graph took for granted as it was built.</summary>
/// <param name="Inputs">The expressions.</param>
/// <param name="Holds">Whether it is so at some values of them.</param>
internal sealed record Premise(Expression[] Inputs, Func<double[], bool> Holds);
