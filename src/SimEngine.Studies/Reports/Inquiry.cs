using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Reports;

/// <summary>Work other than a study's, with the doubts about its input and the rows that it read.</summary>
/// <param name="onWarning">Told of each doubt as soon as it arises.</param>
internal sealed class Inquiry(Action<Warning>? onWarning)
{
    private readonly List<Warning> doubts = [];
    private RowAccount? rows;

    public void Warn(Warning doubt)
    {
        doubts.Add(doubt);
        onWarning?.Invoke(doubt);
    }

    /// <summary>The same table, whose rows the answer will account for.</summary>
    public TableOptions Watch(TableOptions table) => table with { OnRead = account => rows = account };

    /// <summary>An answer with those doubts before its own.</summary>
    public T Complete<T>(T answer)
        where T : Answer => answer with { Caveats = Caveats.Of(doubts).And(answer.Caveats), TableRows = rows };

    /// <summary>The same for work that may have no answer. The result then says why.</summary>
    public Answer Attempt(Func<Answer> work)
    {
        try
        {
            return Complete(work());
        }
        catch (AnalysisException failure)
        {
            return Complete(new BareAnswer { Caveats = Caveats.None.Reject(Codes.NoAnswer, failure.Message) });
        }
    }
}
