using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>What the analyses of one run share.</summary>
internal sealed record RunContext(RunOptions Options)
{
    /// <summary>The surfaces fitted so far, so that none is paid for twice.</summary>
    public Dictionary<(Problem, Surrogate), ResponseSurface> Surfaces { get; } = [];

    /// <summary>A fresh context for one of several equal parts of the work.</summary>
    public RunContext Part(int index, int parts) => new(Options.Part(index, parts));
}

/// <summary>Reports the progress of one of several equal parts as that of the whole.</summary>
internal static class Parts
{
    public static RunOptions Part(this RunOptions whole, int index, int parts) =>
        whole with { Progress = new PartProgress(whole.Progress, index, parts) };

    private sealed class PartProgress(IProgress<double>? whole, int index, int parts) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(Math.Min(1, (index + value) / parts));
    }
}
