namespace SimEngine.Studies.Analyses;

/// <summary>Reports the progress of one of several equal parts as that of the whole.</summary>
internal sealed class PartProgress(IProgress<double>? whole, int parts) : IProgress<double>
{
    /// <summary>The part that is under way, from 0.</summary>
    public int Index { get; set; }

    public void Report(double value) => whole?.Report(Math.Min(1, (Index + value) / parts));
}
