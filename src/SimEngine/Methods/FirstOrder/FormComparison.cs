namespace SimEngine;

/// <summary>FORM against a simulation of the same model.</summary>
public sealed class FormComparison
{
    // FORM is an approximation, so enough samples always tell it from Monte Carlo. Within this share it is good enough.
    private const double Tolerance = 0.1;

    /// <param name="approximate">FORM's failure probability.</param>
    /// <param name="simulation">A simulation that has an estimate.</param>
    /// <param name="pair">What to call the two.</param>
    internal FormComparison(double approximate, SimulationResult simulation, string pair)
    {
        var (lower, upper) = simulation.ConfidenceInterval;
        double sampled = simulation.FailureProbability!.Value;
        double rarer = Math.Min(sampled, 1 - sampled);
        bool isInside = approximate >= lower && approximate <= upper;
        bool isClose = Math.Abs(approximate - sampled) <= Tolerance * rarer;
        bool mayBeClose = Math.Abs(approximate - Math.Clamp(approximate, lower, upper)) <= Tolerance * rarer;

        // Near 1, three digits of a failure probability would say nothing.
        bool showsReliability = sampled > 0.99;
        string figures = $"{(showsReliability ? "reliability" : "failure probability")} {Show(approximate)} against "
            + Show(sampled);
        string interval = showsReliability ? $"{Show(upper)} to {Show(lower)}" : $"{Show(lower)} to {Show(upper)}";
        (Agree, Verdict) = (isInside, isClose) switch
        {
            (true, _) when upper - lower > rarer => ((bool?)null, TooRough()),
            (true, _) => (true, $"{pair} agree: {figures}, within the sampling error."),
            (false, true) => (true, $"{pair} agree to within {(100 * Tolerance).Show()}%: {figures}."),
            _ when mayBeClose => (null, TooRough()),
            _ => (false, $"{pair} do not agree: {figures} (95% interval {interval}). "
                + "FORM takes the limit state as flat at one point, so prefer the simulation."),
        };

        string Show(double probability) => (showsReliability ? 1 - probability : probability).Show(3);

        string TooRough() => $"{pair} cannot be compared well: {figures}, whose interval is wide. Draw more samples.";
    }

    /// <summary>
    /// Whether FORM is inside the simulation's interval, or within 10% of its rarer outcome's probability. It is null
    /// if the simulation is too rough to tell.
    /// </summary>
    public bool? Agree { get; }

    /// <summary>The same in a sentence, with both figures.</summary>
    public string Verdict { get; }

    /// <summary>The verdict.</summary>
    public override string ToString() => Verdict;

    /// <summary>FORM's warnings with this verdict. A figure that has been compared is no longer unchecked.</summary>
    internal Caveats AppliedTo(Caveats form)
    {
        bool IsAnswered(Warning warning) => Agree is not null && warning.Code == Codes.CheckNotRun;

        Caveats rest = form with { Coded = [.. form.Coded.Where(warning => !IsAnswered(warning))] };
        return rest.WarnIf(Agree == false, Codes.MethodsDisagree, Verdict);
    }
}
