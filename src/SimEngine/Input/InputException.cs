namespace SimEngine;

/// <summary>An input is not allowed. The message names it, gives its value, and says what is allowed.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, object? culprit = null)
        : base(message) => Culprit = culprit;

    /// <summary>The name of the parameter or the input at fault, if that is known.</summary>
    public string? Input => Culprit as string;

    /// <summary>The parameter's name or the object at fault, by which a file reader finds the line.</summary>
    internal object? Culprit { get; }

    /// <summary>Whether the message says where the input is, so that no reader should add a place.</summary>
    internal bool IsFinal { get; private init; }

    internal static InputException Final(string message) => new(message) { IsFinal = true };
}
