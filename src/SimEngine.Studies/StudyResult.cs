using SimEngine.Studies.Results;

namespace SimEngine.Studies;

/// <summary>All that a run of a <see cref="Study"/> gave.</summary>
public sealed class StudyResult
{
    private readonly StudyOutcome outcome;

    internal StudyResult(StudyOutcome outcome)
    {
        this.outcome = outcome;
        Analyses = [.. outcome.Outcomes.Select(one => new AnalysisResult(one))];
        Warnings = [.. outcome.Study.Warnings, .. Summary.Warnings(outcome)];
    }

    /// <summary>The seed that was used.</summary>
    public ulong Seed => outcome.Options.Seed;

    /// <summary>One for each of the study's analyses, in order.</summary>
    public IReadOnlyList<AnalysisResult> Analyses { get; }

    /// <summary>Every warning: about the file, about its programs, and of each analysis.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>False if any analysis could not give an answer to trust.</summary>
    public bool IsSound => outcome.IsSound;

    /// <summary>The document that <c>simengine run --json</c> prints.</summary>
    public string ToJson() => outcome.ToJson();

    /// <summary>The warnings about the file, and then each analysis with its own.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        Caveats.Of(outcome.Warnings).Beneath(outcome.Study.Title ?? "Study"),
        .. Analyses.Select((analysis, i) => $"{i + 1}. {analysis}"),
    ]);
}
