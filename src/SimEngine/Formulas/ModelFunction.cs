namespace SimEngine.Formulas;

/// <summary>An equation of some field of application, which formulas may call.</summary>
/// <param name="Name">Its name in formulas, in lower case.</param>
/// <param name="Parameters">What each argument is, in words.</param>
/// <param name="Apply">The same function in C#.</param>
internal sealed record ModelFunction(string Name, string[] Parameters, Func<List<Expression>, Expression> Apply);
