using SimEngine.Studies.Results;

namespace SimEngine.Studies;

/// <summary>What one analysis of a study gave. Figures that have no property here are in the study's JSON.</summary>
public sealed class AnalysisResult
{
    private readonly Outcome outcome;

    internal AnalysisResult(Outcome outcome)
    {
        this.outcome = outcome;
        Modes = outcome.Modes.ToDictionary(mode => mode.Name, mode => new AnalysisResult(mode.Outcome));
        Points = [.. outcome.Points.Select(point => (point.Value, new AnalysisResult(point.At)))];
    }

    /// <summary>Its method, as a study names it.</summary>
    public string Method => outcome.Analysis.Method;

    /// <summary>False if it could not give an answer to trust.</summary>
    public bool IsSound => outcome.Caveats.IsSound;

    /// <summary>What to know before using it, with what the study's other analyses show about it.</summary>
    public IReadOnlyList<Warning> Warnings => outcome.Caveats.Coded;

    /// <summary>The result of a reliability method, such as a <see cref="FormResult"/>; otherwise null.</summary>
    public ReliabilityResult? Result => outcome.Result;

    /// <summary>The surface that stood in for the model; null if none did.</summary>
    public ResponseSurface? Surface => outcome.Surface;

    /// <summary>What a design found; null for any other analysis.</summary>
    public DesignSolution? Design => outcome.Design;

    /// <summary>What each mode of a system gave alone.</summary>
    public IReadOnlyDictionary<string, AnalysisResult> Modes { get; }

    /// <summary>
    /// What a sweep gave at each value. With <c>across</c>, each is a whole sweep at one value of that name.
    /// </summary>
    public IReadOnlyList<(double Value, AnalysisResult At)> Points { get; }

    /// <summary>Its name and main figures on one line, and each warning on a line of its own.</summary>
    public override string ToString()
    {
        string figures = Result?.Figures ?? string.Join(' ', outcome.Headlines);
        return outcome.Caveats.Beneath(outcome.Analysis.Label + (figures == "" ? "" : $": {figures}"));
    }
}
