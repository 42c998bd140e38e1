namespace SimEngine;

/// <summary>A run of a C# function that was made beforehand, for <see cref="ActiveLearning"/> to start from.</summary>
public sealed class ModelRun
{
    /// <summary>A run with what it gave.</summary>
    /// <param name="arguments">The values of the function's arguments, in order.</param>
    /// <param name="result">Its value there; NaN if it gave none.</param>
    /// <exception cref="InputException">An argument is not a finite number.</exception>
    public ModelRun(IEnumerable<double> arguments, double result) =>
        (Arguments, Result) = ([.. arguments.Select(x => Require.Finite(x, "An argument of a known run"))], result);

    /// <summary>The values of the function's arguments, in order.</summary>
    public IReadOnlyList<double> Arguments { get; }

    /// <summary>Its value there; NaN if it gave none.</summary>
    public double Result { get; }
}
