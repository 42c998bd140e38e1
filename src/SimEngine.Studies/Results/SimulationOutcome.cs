using System.Text.Json.Serialization;

namespace SimEngine.Studies.Results;

/// <summary>What a simulation gave that has no figures of its own.</summary>
internal sealed record SimulationOutcome([property: JsonIgnore] SimulationResult Simulation)
    : ReliabilityOutcome(Simulation)
{
    protected override IEnumerable<ResultTable> Details() => [];
}
