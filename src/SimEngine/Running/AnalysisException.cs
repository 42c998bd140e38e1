namespace SimEngine;

/// <summary>The input is allowed, but an analysis cannot be carried out. The message says why.</summary>
public sealed class AnalysisException : Exception
{
    internal AnalysisException(string message)
        : base(message)
    {
    }
}
