namespace SimEngine.Pavement.Roads;

/// <summary>The note on a distress that has a model error, which an audit must not add again.</summary>
internal sealed record WithModelError
{
    public static bool IsIn(Expression quantity) => quantity.Node.Notes.OfType<WithModelError>().Any();

    public static Expression Times(Expression distress, Expression factor) =>
        new((distress * Domain.Positive(factor, "The model error")).Node.Noting(new WithModelError()));
}
