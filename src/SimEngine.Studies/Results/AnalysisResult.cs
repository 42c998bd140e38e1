using System.Text.Json.Serialization;
using SimEngine.Studies.Results;
using SimEngine.Studies.Views;

namespace SimEngine.Studies;

/// <summary>What one analysis of a study gave.</summary>
public abstract record AnalysisResult : Answer
{
    private protected AnalysisResult()
    {
    }

    /// <summary>Its method, as a study names it.</summary>
    [JsonIgnore]
    public string Method => Kind.Method;

    /// <summary>The kind of device that evaluated its samples: cpu, gpu or ilgpu-cpu.</summary>
    public string Device { get; internal init; } = SimEngine.Device.Cpu.Kind;

    /// <summary>The result of a reliability method, such as a <see cref="FormResult"/>; otherwise null.</summary>
    [JsonIgnore]
    public ReliabilityResult? Result { get; internal init; }

    /// <summary>The surface that stood in for the model; null if none did.</summary>
    [JsonIgnore]
    public ResponseSurface? Surface { get; internal init; }

    /// <summary>What each mode of a system gave alone.</summary>
    [Omittable, JsonPropertyOrder(int.MaxValue)]
    public IReadOnlyDictionary<string, AnalysisResult> Modes { get; internal init; } =
        new OrderedDictionary<string, AnalysisResult>();

    internal AnalysisKind Kind { get; init; } = AnalysisKind.Unknown;

    /// <summary>Itself, and its modes at every depth.</summary>
    internal IEnumerable<AnalysisResult> WithModes => Modes.Values.SelectMany(mode => mode.WithModes).Prepend(this);

    /// <summary>Whether a device failed during it, so that some of its work is still to do.</summary>
    internal bool LostDevice => Caveats.Coded.Any(warning => warning.Code == Codes.DeviceFailed);

    /// <summary>What follows its name in a table: ! if it cannot be trusted, and ? if it has a warning.</summary>
    internal string Mark => !IsSound ? " !" : Warnings.Count > 0 ? " ?" : "";

    /// <summary>Its figures as comma-separated values, if they form a curve.</summary>
    internal virtual string? ToCsv() => null;

    /// <summary>Its name as the analysis with an index in a study.</summary>
    internal string NumberedLabel(int index) => $"{index + 1}. {Kind.Label}";

    private protected override string Describe()
    {
        string figures = Result?.Figures ?? string.Join(' ', Headlines);
        return Caveats.Beneath(string.Join(": ", new[] { Kind.Label, figures }.Where(part => part != "")));
    }
}
