using System.Text.Json.Serialization;

namespace SimEngine.Studies.Results;

/// <summary>A FORM analysis of a study against one of its simulations of the same model or surface.</summary>
/// <param name="Form">The index of the FORM analysis, from 0.</param>
/// <param name="MonteCarlo">The index of the simulation.</param>
/// <param name="Comparison">How they compare.</param>
internal sealed record CrossCheck(int Form, int MonteCarlo, [property: JsonIgnore] FormComparison Comparison)
{
    public bool? Agree => Comparison.Agree;

    public string Verdict => Comparison.Verdict;

    /// <summary>Each FORM result against the largest sound simulation of the same thing.</summary>
    public static IEnumerable<CrossCheck> All(IReadOnlyList<AnalysisResult> results) =>
        from form in results.Index()
        where form.Item.Result is FormResult { ReliabilityIndex: not null }
        from simulation in results.Index()
            .Where(other => other.Item is { Result: SimulationResult, IsSound: true }
                && other.Item.Kind.Surrogate == form.Item.Kind.Surrogate)
            .OrderByDescending(other => other.Item.Result!.Evaluations)
            .Take(1)
        select Of(form.Index, simulation.Index, results);

    private static CrossCheck Of(int form, int monteCarlo, IReadOnlyList<AnalysisResult> results)
    {
        string pair = $"FORM ({form + 1}) and {results[monteCarlo].Kind.Name} ({monteCarlo + 1})";
        double approximate = results[form].Result!.FailureProbability!.Value;
        return new(form, monteCarlo, new(approximate, (SimulationResult)results[monteCarlo].Result!, pair));
    }
}
