using SimEngine.Formulas;

namespace SimEngine.Pavement.Roads;

/// <summary>The note on a distress that has no model error.</summary>
/// <param name="Distress">Its name, such as "the rut".</param>
internal sealed record InputScatterOnly(string Distress)
{
    private static readonly ModelCheck Check = failure => In(failure.Margin);

    /// <summary>A warning for each such distress that a quantity is computed from.</summary>
    public static IEnumerable<Warning> In(Expression quantity) =>
        from note in quantity.Node.Notes.OfType<InputScatterOnly>().Distinct()
        select new Warning(
            Codes.InputScatterOnly,
            $"No model error is given for {note.Distress}. Unless a variable of your own stands for it, the result "
            + "counts input scatter only, which overstates the reliability of a real road.");

    public Expression NotedOn(Expression distress) => new Expression(distress.Node.Noting(this)).CheckedBy(Check);
}
