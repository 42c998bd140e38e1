using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>Every named quantity, with the variables at their means.</summary>
internal sealed class EvaluateAnalysis((string Name, Expression Value)[] quantities, UnitSystem? units)
    : Analysis("evaluate", "Values at the means")
{
    protected override Outcome Run(RunContext context)
    {
        (string Name, double Value)[] values =
            [.. quantities.Select(q => q.Name).Zip(Expression.AtMeans(quantities.Select(q => q.Value)))];
        string[] undefined = [.. values.Where(q => !double.IsFinite(q.Value)).Select(q => q.Name)];
        Caveats caveats = undefined.Length == 0 ? Caveats.None
            : Caveats.None.Reject(
                Codes.UndefinedSamples,
                $"Undefined or infinite with the variables at their means: {Wording.List(undefined)}.");

        // People know their own inputs, so the table leaves them out unless there is nothing else.
        var computed = values.Where(
            (_, i) => quantities[i].Value is not Variable variable || variable.Name != quantities[i].Name).ToArray();
        var table = new Table(
            units is null ? ""
                : units == UnitSystem.SI ? "pavement lengths in mm, stresses in MPa"
                : "pavement lengths in inches, stresses in psi",
            ["Quantity", "Value"],
            [.. (computed.Length > 0 ? computed : values).Select(q => new[] { q.Name, Cell.Figure(q.Value, 5) })]);
        return new Outcome(this, null, caveats, new JsonObject { ["values"] = Json.Numbers(values) }, [table]);
    }
}
