namespace SimEngine;

/// <summary>An input is not allowed. The message names it, gives its value, and says what is allowed.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, object? culprit = null)
        : base(message) => Culprit = culprit;

    /// <summary>The parameter's name or the object at fault, by which a file reader finds the line.</summary>
    internal object? Culprit { get; }
}
