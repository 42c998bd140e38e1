namespace SimEngine.Pavement;

/// <summary>The model behind an FPS closed form, solved by FORM and by Monte Carlo.</summary>
public sealed class FpsCheck
{
    // Failure this many times as frequent as the design allows is worth a warning.
    private const double Tolerated = 1.5;

    internal FpsCheck(Problem problem, double reliability, RunOptions options)
    {
        long samples = (long)Math.Clamp(400 / (1 - reliability), 1e6, 4e7);
        Form = problem.Solve(new Form { Thorough = false, Check = false });
        Simulation = problem.Solve(new MonteCarlo { Samples = samples }, options);
        Caveats = Caveats.None.WarnIf(
            Simulation.IsSound && Simulation.ConfidenceInterval.Lower > Tolerated * (1 - reliability),
            Codes.ApproximationIsOff,
            "Simulating the same model gives the first period a reliability of only "
            + $"{(100 * Simulation.Reliability ?? double.NaN).Show(5)}%. The closed form takes log N as normal, but "
            + "its lower tail is longer.");
    }

    /// <summary>The model by FORM.</summary>
    public FormResult Form { get; }

    /// <summary>The model by Monte Carlo, with enough samples for about 400 failures.</summary>
    public MonteCarloResult Simulation { get; }

    /// <summary>A warning if the simulation falls clearly short of the reliability that was designed for.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    internal Caveats Caveats { get; }
}
