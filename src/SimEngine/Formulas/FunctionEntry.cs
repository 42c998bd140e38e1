namespace SimEngine.Formulas;

/// <summary>A function of one argument, as formulas know it.</summary>
/// <param name="Name">Its name in formulas, in lower case.</param>
/// <param name="Apply">The same function in C#.</param>
/// <param name="Help">What it gives for an argument x, in words that can follow "is".</param>
internal sealed record FunctionEntry(string Name, Func<Expression, Expression> Apply, string Help)
{
    public static IReadOnlyList<FunctionEntry> All { get; } =
    [
        new("sqrt", Functions.Sqrt, "the square root"),
        new("exp", Functions.Exp, "e to the power x"),
        new("ln", Functions.Ln, "the natural logarithm"),
        new("log10", Functions.Log10, "the logarithm to base 10"),
        new("abs", Functions.Abs, "the absolute value"),
        new("sin", Functions.Sin, "the sine of an angle in radians"),
        new("cos", Functions.Cos, "the cosine of an angle in radians"),
        new("tan", Functions.Tan, "the tangent of an angle in radians"),
        new("erf", Functions.Erf, "the error function"),
        new("erfc", Functions.Erfc, "1 - erf(x), with all its digits where x is large"),
    ];

    public static FunctionEntry? Find(string name) => All.FirstOrDefault(entry => entry.Name == name);
}
