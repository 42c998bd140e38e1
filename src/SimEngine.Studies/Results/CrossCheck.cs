using SimEngine.Methods;

namespace SimEngine.Studies.Results;

/// <summary>FORM against Monte Carlo on the same model or surface.</summary>
/// <param name="Form">The index of the FORM analysis.</param>
/// <param name="MonteCarlo">The index of the Monte Carlo analysis.</param>
/// <param name="Agree">Whether they agree; null if the simulation is too rough to tell.</param>
/// <param name="Verdict">The same in a sentence.</param>
internal sealed record CrossCheck(int Form, int MonteCarlo, bool? Agree, string Verdict)
{
    // FORM is an approximation, so enough samples always tell it from Monte Carlo. Within this share it is good enough.
    private const double Tolerance = 0.1;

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

    /// <summary>FORM's outcome with this verdict. A figure that has been compared is no longer unchecked.</summary>
    public Outcome AppliedTo(Outcome form)
    {
        string[] answered = Agree is null ? [] : [FirstOrderCheck.Unchecked("FORM")];
        Caveats caveats = form.Caveats with { Warnings = [.. form.Caveats.Warnings.Except(answered)] };
        return form with { Caveats = caveats.WarnIf(Agree == false, Verdict) };
    }

    private static CrossCheck Of(int form, int monteCarlo, IReadOnlyList<Outcome> outcomes)
    {
        var simulation = (SimulationResult)outcomes[monteCarlo].Result!;
        var (lower, upper) = simulation.ConfidenceInterval;
        double approximate = outcomes[form].Result!.FailureProbability!.Value,
            sampled = simulation.FailureProbability!.Value;
        double rarer = Math.Min(sampled, 1 - sampled), difference = Math.Abs(approximate - sampled);
        string pair = $"FORM ({form + 1}) and {outcomes[monteCarlo].Analysis.Name} ({monteCarlo + 1})";
        string figures = $"failure probability {approximate.Show(3)} against {sampled.Show(3)}";
        var (agree, verdict) =
            (Inside: approximate >= lower && approximate <= upper, Close: difference <= Tolerance * rarer) switch
            {
                (true, _) when upper - lower > rarer =>
                    ((bool?)null,
                        $"{pair} cannot be compared well: {figures}, whose interval is wide. Draw more samples."),
                (true, _) => (true, $"{pair} agree: {figures}, within the sampling error."),
                (false, true) => (true, $"{pair} agree to within {(100 * Tolerance).Show()}%: {figures}."),
                _ => (false, $"{pair} do not agree: {figures} (95% interval {lower.Show(3)} to {upper.Show(3)}). "
                    + "FORM takes the limit state as flat at one point, so prefer the simulation."),
            };
        return new CrossCheck(form, monteCarlo, agree, verdict);
    }
}
