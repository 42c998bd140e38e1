using System.Text.Json.Nodes;
using SimEngine.Studies.Analyses;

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
}
