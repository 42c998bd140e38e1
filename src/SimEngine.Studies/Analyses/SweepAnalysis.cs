namespace SimEngine.Studies.Analyses;

/// <summary>The reliability at each of some values of a constant or a mean.</summary>
internal sealed class SweepAnalysis(Varied varied, Func<double, Analysis> analysisAt) : Analysis(new("sweep", "Sweep"))
{
    protected override AnalysisResult Run(RunContext context)
    {
        SweepPoint[] points = AttemptEach(context, varied.Values, analysisAt);

        // A warning that many values share is given once.
        IEnumerable<Warning> warnings =
            from point in points
            from warning in point.At.Warnings
            group point.Value.Show(10) by warning into values
            select values.Key.At($"At {varied.Name} = {Wording.List(values)}");
        return new SweepResult(varied, points) { Caveats = new([.. warnings], points.All(point => point.At.IsSound)) };
    }
}
