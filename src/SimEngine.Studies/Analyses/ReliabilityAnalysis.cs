using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>Solves a problem, which is that of a surface if one is given.</summary>
internal delegate ReliabilityOutcome Solver(Problem problem, ResponseSurface? surface, RunOptions options);

/// <summary>
/// An analysis that solves the study's problem, and each mode of a system, on the model or on surfaces.
/// </summary>
internal sealed class ReliabilityAnalysis(AnalysisKind kind, Problem problem, Solver solve)
    : Analysis(kind with { GivesReliability = true })
{
    /// <summary>Refuses a problem that the method cannot take, before any run is spent on a mode alone.</summary>
    public Action<Problem>? Vet { get; init; }

    /// <summary>
    /// Solves a system and its modes all at once, and gives a solver that only looks up their results.
    /// </summary>
    public Func<RunOptions, Solver>? SolveTogether { get; init; }

    // A mode without an answer is marked, but the system's answer does not rest on it.
    protected override AnalysisResult Run(RunContext context)
    {
        Vet?.Invoke(problem);
        return problem.System is not null && SolveTogether is not null
            ? new ReliabilityAnalysis(Kind, problem, SolveTogether(context.Options)).Run(context)
            : SolveWithModes(problem, context);
    }

    private ReliabilityOutcome SolveWithModes(Problem system, RunContext context)
    {
        if (system.System is null)
        {
            return SolveAlone(system, context);
        }

        OrderedDictionary<string, AnalysisResult> modes = [];
        foreach (var (name, mode) in system.Modes)
        {
            modes[name] = Attempt(context, own => SolveWithModes(mode, own));
        }

        ReliabilityOutcome whole = Solve(Kind.Surrogate is null ? system : OnSurfaces(system, context), null, context);
        IEnumerable<Warning> ofModes = modes.SelectMany(mode => mode.Value.Caveats.At($"For {mode.Key} alone").Coded);
        return whole with { Modes = modes, Caveats = whole.Caveats.And(Caveats.Of(ofModes)) };
    }

    private ReliabilityOutcome SolveAlone(Problem part, RunContext context)
    {
        if (Kind.Surrogate is not { } surrogate)
        {
            return Solve(part, null, context);
        }

        bool isNew = !context.Surfaces.ContainsKey((part, surrogate));
        ResponseSurface surface = SurfaceOf(part, context);
        return Solve(surface.Problem, surface, context) with { IsSurfaceNew = isNew };
    }

    private ReliabilityOutcome Solve(Problem solved, ResponseSurface? surface, RunContext context) =>
        solve(solved, surface, context.Options) with { Kind = Kind, Problem = solved, Surface = surface };

    // One quadratic cannot follow the kinks between modes, so each mode has its own.
    private Problem OnSurfaces(Problem system, RunContext context)
    {
        Caveats caveats = Caveats.None.RejectIf(
            system.Leaves.Any(mode => !SurfaceOf(mode, context).Problem.Caveats.IsSound),
            Codes.PoorSurface,
            "The surface of a mode cannot be trusted.");
        return system.Rebuilt(mode => SurfaceOf(mode, context).Problem.Failure, system.Inputs, caveats);
    }

    private ResponseSurface SurfaceOf(Problem part, RunContext context)
    {
        Surrogate surrogate = Kind.Surrogate!;
        if (context.Surfaces.TryGetValue((part, surrogate), out ResponseSurface? known))
        {
            return known;
        }

        ResponseSurface surface = surrogate.Loaded ?? ResponseSurface.Fit(part, surrogate.Settings, context.Options);
        context.Surfaces[(part, surrogate)] = surface;
        if (surrogate.SaveTo is { } path && context.Options.Ranks is null or { Rank: 0 })
        {
            SurfaceFile.Save(surface, path);
        }

        return surface;
    }
}
