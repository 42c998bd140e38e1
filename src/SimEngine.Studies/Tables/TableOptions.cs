using System.Text;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>What is left out of a table unless the user asks to keep it.</summary>
internal enum Kept
{
    Hidden,
    Summaries,
    Codes,
}

/// <summary>A table's file, and the user's answers to what the file itself may leave open.</summary>
/// <param name="Path">The file.</param>
/// <param name="Sheet">The sheet of a workbook.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Encoding">The code page of a text file that is not Unicode.</param>
/// <param name="InStudy">Whether these are keys of a study rather than options of a command.</param>
internal sealed record TableOptions(
    string Path, string? Sheet = null, char? DecimalMark = null, string? Encoding = null, bool InStudy = false)
{
    public static (string Word, char Mark)[] DecimalMarks { get; } = [("point", '.'), ("comma", ',')];

    /// <summary>The keys by which a study names a table.</summary>
    public static string[] Keys { get; } = ["table", "sheet", "decimal", "encoding", "keep"];

    /// <summary>What to read as data, although it does not seem to be.</summary>
    public Kept[] Keep { get; init; } = [];

    /// <summary>Given the account of the table's rows, which is whole once they have been used.</summary>
    public Action<RowAccount>? OnRead { get; init; }

    public static TableOptions Read(Fields fields) => new(
        fields["table"].AsPath(),
        fields.Find("sheet")?.AsText(),
        fields.Find("decimal")?.AsChoice(DecimalMarks),
        fields.Find("encoding")?.AsText(),
        InStudy: true)
    {
        Keep = [.. (fields.Find("keep")?.AsOneOrMany() ?? []).Select(word => word.AsChoice(Wording.Words<Kept>()))],
    };

    public bool Keeps(Kept kind) => Keep.Contains(kind);

    public string AdviseKeeping(Kept kind) => $"To read such as data, add {Spell("keep", Wording.Word(kind))}.";

    /// <summary>An option as this user would write it.</summary>
    public string Spell(string option, string value) => InStudy ? $"'{option}: {value}'" : $"--{option} {value}";

    public Encoding? FindEncoding()
    {
        try
        {
            return Encoding is null ? null : System.Text.Encoding.GetEncoding(Encoding);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new StudyException(
                $"The encoding '{Encoding}' is unknown; name one such as windows-1250, windows-1251 or shift_jis.");
        }
    }
}
