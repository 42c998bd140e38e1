using SimEngine.Studies.Surrogates;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>Which analysis a result is of.</summary>
/// <param name="Method">The method's word in study files and results.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Surrogate">The surface that it runs on, if not on the model.</param>
internal sealed record AnalysisKind(string Method, string Name, Surrogate? Surrogate = null)
{
    /// <summary>That of a result that is no part of a study.</summary>
    public static AnalysisKind Unknown { get; } = new("", "");

    /// <summary>Whether it gives one reliability for the study as it stands, to set beside the others.</summary>
    public bool GivesReliability { get; init; }

    /// <summary>Whether it asks a table for the runs that it lacks, so that running it costs none.</summary>
    public bool AsksForRuns { get; init; }

    public string Label => Surrogate?.Settings switch
    {
        null => Name,
        { Kind: SurfaceKind.Kriging } => $"{Name} on Kriging",
        { Kind: SurfaceKind.Chaos } => $"{Name} on chaos",
        { Adaptive: true } => $"{Name} on adaptive surface",
        _ => $"{Name} on surface",
    };
}

/// <summary>An analysis that could not give an answer. Its warning says why.</summary>
internal sealed record Unanswered : AnalysisResult;

/// <summary>
/// A result that takes the response's spread from the field, and not from the study's variables. It is set beside the
/// others, and is never the best of them.
/// </summary>
internal interface IAssumesSpread
{
    /// <summary>The distribution that it assumes, if its limit is that of a response.</summary>
    AssumedNormal? CurveAgainst(double limit);
}
