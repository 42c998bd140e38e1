namespace SimEngine.Kernels.Graph;

/// <summary>
/// What the builders of a graph have noted on a node and on all that it is computed from. No evaluator reads notes.
/// Sets are joined by reference, so a node's cost does not grow with their number.
/// </summary>
internal sealed class NoteSet(object? note, params NoteSet?[] earlier)
{
    private readonly object? note = note;
    private readonly NoteSet?[] earlier = earlier;

    /// <summary>Null if neither holds anything.</summary>
    public static NoteSet? Join(NoteSet? first, NoteSet? second) =>
        first is null || first == second ? second : second is null ? first : new(null, first, second);

    /// <summary>Each note once.</summary>
    public IEnumerable<object> All()
    {
        HashSet<NoteSet> seen = [];
        var pending = new Stack<NoteSet?>([this]);
        while (pending.TryPop(out NoteSet? set))
        {
            if (set is null || !seen.Add(set))
            {
                continue;
            }

            if (set.note is not null)
            {
                yield return set.note;
            }

            Array.ForEach([.. set.earlier.Reverse()], pending.Push);
        }
    }
}
