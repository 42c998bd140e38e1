using System.Text.Json.Nodes;
using SimEngine.Studies.Plots;

namespace SimEngine.Studies.Results;

/// <summary>What a command other than <c>run</c> gave.</summary>
/// <param name="Title">What it is the answer to.</param>
/// <param name="Figures">Its figures, for programs.</param>
/// <param name="Tables">The same for people.</param>
/// <param name="Caveats">Its warnings, and whether it can be trusted.</param>
internal sealed record Answer(string? Title, JsonObject Figures, IReadOnlyList<Table> Tables, Caveats Caveats)
{
    /// <summary>Lines to paste into a study.</summary>
    public string? Snippet { get; init; }

    /// <summary>Its answer in sentences, to lead a report.</summary>
    public IReadOnlyList<string> Headlines { get; init; } = [];

    /// <summary>Its plots. Costly ones are not made until they are asked for.</summary>
    public IEnumerable<Plot> Plots { get; init; } = [];

    public string ToJson()
    {
        var origin = new JsonObject { ["format"] = StudyOutcome.Format, ["version"] = StudyOutcome.Version };
        return Json.Text(Json.Join(Json.Join(origin, Json.Of(Caveats)), Figures));
    }
}
