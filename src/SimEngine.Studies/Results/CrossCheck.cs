namespace SimEngine.Studies.Results;

/// <summary>A FORM analysis of a study against one of its simulations of the same model or surface.</summary>
/// <param name="Form">The index of the FORM analysis.</param>
/// <param name="MonteCarlo">The index of the simulation.</param>
/// <param name="Comparison">How they compare.</param>
internal sealed record CrossCheck(int Form, int MonteCarlo, FormComparison Comparison)
{
    /// <summary>Each FORM result against the largest sound simulation of the same thing.</summary>
    public static IEnumerable<CrossCheck> All(IReadOnlyList<Outcome> outcomes) =>
        from form in outcomes.Index()
        where form.Item.Result is FormResult { ReliabilityIndex: not null }
        from simulation in outcomes.Index()
            .Where(other => other.Item is { Result: SimulationResult, Caveats.IsSound: true }
                && other.Item.Analysis.Surrogate == form.Item.Analysis.Surrogate)
            .OrderByDescending(other => other.Item.Result!.Evaluations)
            .Take(1)
        select Of(form.Index, simulation.Index, outcomes);

    public Outcome AppliedTo(Outcome form) => form with { Caveats = Comparison.AppliedTo(form.Caveats) };

    private static CrossCheck Of(int form, int monteCarlo, IReadOnlyList<Outcome> outcomes)
    {
        string pair = $"FORM ({form + 1}) and {outcomes[monteCarlo].Analysis.Name} ({monteCarlo + 1})";
        double approximate = outcomes[form].Result!.FailureProbability!.Value;
        return new(form, monteCarlo, new(approximate, (SimulationResult)outcomes[monteCarlo].Result!, pair));
    }
}
