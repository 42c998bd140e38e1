using SimEngine.Studies.Views;

namespace SimEngine.Studies.Analyses;

/// <summary>Every named quantity, with the variables at their means.</summary>
/// <param name="quantities">The quantities.</param>
/// <param name="units">What is known of their units, in words.</param>
internal sealed class EvaluateAnalysis((string Name, Expression Value)[] quantities, string units)
    : Analysis(new("evaluate", "Values at the means"))
{
    protected override AnalysisResult Run(RunContext context)
    {
        string[] names = [.. quantities.Select(quantity => quantity.Name)];
        var values = names.Zip(Expression.AtMeans(quantities.Select(quantity => quantity.Value))).Named();
        string[] undefined = Array.FindAll(names, name => !double.IsFinite(values[name]));

        // People know their own inputs, so the table leaves them out unless there is nothing else.
        string[] computed = [.. from one in quantities where (one.Value as Variable)?.Name != one.Name select one.Name];
        return new EvaluateResult(values, computed.Length > 0 ? computed : names, units)
        {
            Caveats = Caveats.None.RejectIf(
                undefined.Length > 0,
                Codes.UndefinedSamples,
                $"Undefined or infinite with the variables at their means: {Wording.List(undefined)}."),
        };
    }
}
