using SimEngine.Studies.Views;

namespace SimEngine.Studies;

/// <summary>What <c>evaluate</c> gave.</summary>
public sealed record EvaluateResult : AnalysisResult
{
    private readonly string[] shown;
    private readonly string units;

    /// <param name="values">Every quantity.</param>
    /// <param name="shown">The names of those that its table shows.</param>
    /// <param name="units">What is known of their units, in words.</param>
    internal EvaluateResult(IReadOnlyDictionary<string, double> values, string[] shown, string units) =>
        (Values, this.shown, this.units) = (values, shown, units);

    /// <summary>Every named quantity, with the variables at their means.</summary>
    public IReadOnlyDictionary<string, double> Values { get; }

    internal override IEnumerable<ResultTable> Tabulate() =>
        [new(units, ["Quantity", "Value"], [.. shown.Select(name => new[] { name, Cell.Figure(Values[name], 5) })])];
}
