using System.Text.Json.Nodes;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Plots;

namespace SimEngine.Studies.Results;

/// <summary>What one analysis gave.</summary>
/// <param name="Analysis">The analysis.</param>
/// <param name="Result">Its reliability, if it is a reliability method and it ran.</param>
/// <param name="Caveats">Its warnings, and whether it can be trusted.</param>
/// <param name="Figures">Its figures, for programs.</param>
/// <param name="Tables">Its details, for people.</param>
internal sealed record Outcome(
    Analysis Analysis, ReliabilityResult? Result, Caveats Caveats, JsonObject Figures, IReadOnlyList<Table> Tables)
{
    public double Seconds { get; init; }

    /// <summary>What each mode of a system gave alone.</summary>
    public IReadOnlyList<(string Name, Outcome Outcome)> Modes { get; init; } = [];

    /// <summary>What a sweep gave at each value.</summary>
    public IReadOnlyList<(double Value, Outcome At)> Points { get; init; } = [];

    /// <summary>What a design found.</summary>
    public DesignSolution? Design { get; init; }

    /// <summary>Its figures as comma-separated values, if they form a curve.</summary>
    public string? Csv { get; init; }

    /// <summary>Its answer in sentences, to lead a report.</summary>
    public IReadOnlyList<string> Headlines { get; init; } = [];

    /// <summary>Its plots. Costly ones are not made until they are asked for.</summary>
    public IEnumerable<Plot> Plots { get; init; } = [];

    /// <summary>The problem that gave its result.</summary>
    public Problem? Problem { get; init; }

    /// <summary>The surface that stood in for the model in it.</summary>
    public ResponseSurface? Surface { get; init; }

    /// <summary>What follows its name in a table: ! if it cannot be trusted, and ? if it has a warning.</summary>
    public string Mark => !Caveats.IsSound ? " !" : Caveats.Warnings.Count > 0 ? " ?" : "";

    public JsonObject ToJson() => Json.Join(Json.Of(Caveats), Figures);
}
