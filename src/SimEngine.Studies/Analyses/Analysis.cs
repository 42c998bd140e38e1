using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>One entry of a study's <c>analyses</c>.</summary>
/// <param name="method">The method's word in study files and results.</param>
/// <param name="name">Its name for people.</param>
/// <param name="surrogate">The surface that it runs on, if not on the model.</param>
internal abstract class Analysis(string method, string name, SurfaceSettings? surrogate = null)
{
    public string Method => method;

    public SurfaceSettings? Surrogate => surrogate;

    public string Label => surrogate is null ? name : $"{name} on surface";

    public abstract Outcome Run(RunContext context);
}

/// <summary>What the analyses of one run share.</summary>
internal sealed class RunContext(RunOptions options)
{
    public RunOptions Options => options;

    /// <summary>The surfaces fitted so far, so that none is paid for twice.</summary>
    public Dictionary<SurfaceSettings, ResponseSurface> Surfaces { get; } = [];
}
