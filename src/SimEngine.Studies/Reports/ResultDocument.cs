using SimEngine.Studies.Tables;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Reports;

/// <summary>The SimEngine that is running.</summary>
internal static class Release
{
    public static string Version { get; } = typeof(Problem).Assembly.GetName().Version!.ToString(3);
}

/// <summary>A result as a whole JSON document.</summary>
internal sealed record ResultDocument
{
    public ResultDocument(Answer answer) => Answer = answer;

    /// <summary>The version of the layout. Keys are only ever added within one.</summary>
    public int Format { get; } = 1;

    /// <summary>The version of SimEngine that wrote it.</summary>
    public string Version { get; } = Release.Version;

    [Inline]
    public Answer Answer { get; }

    /// <summary>The rows that were used and left out, if it came from a table.</summary>
    [Omittable]
    public RowAccount? Rows => Answer.TableRows;
}

/// <summary>Warnings as two lists of equal length.</summary>
/// <param name="Warnings">The sentences, which may be reworded.</param>
/// <param name="WarningCodes">Their codes, which never change.</param>
internal sealed record WarningKeys(string[] Warnings, string[] WarningCodes)
{
    public WarningKeys(IEnumerable<Warning> warnings)
        : this([.. warnings.Select(one => one.Message)], [.. warnings.Select(one => one.Code)])
    {
    }
}
