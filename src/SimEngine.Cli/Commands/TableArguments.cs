using System.CommandLine;
using SimEngine.Studies.Tables;

namespace SimEngine.Cli.Commands;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class TableArguments
{
    private readonly Option<string> sheet = Options.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<char?> mark = Options.Choice(
        "--decimal", TableOptions.DecimalMarks, "The decimal mark, where the table leaves it in doubt.");
    private readonly Option<string> encoding = Options.Text(
        "--encoding", "NAME", "The code page of text that is not Unicode. The default is windows-1252.");
    private readonly Option<Kept[]> keep = Options.Repeated(
        "--keep", "hidden|summaries|codes",
        "Read hidden rows, rows that seem to sum up others, or codes such as -999 as data. It may be repeated.",
        "hidden, summaries or codes", ReadKept);

    public Option[] All => [sheet, mark, encoding, keep];

    /// <summary>The rows that were used and left out, once a table has been read.</summary>
    public RowAccount? Rows { get; private set; }

    public static Argument<string> File(string content) =>
        new("TABLE") { Description = $"A CSV, TSV or Excel file {content}." };

    public TableOptions Read(ParseResult parsed, string path) =>
        new(path, parsed.GetValue(sheet), parsed.GetValue(mark), parsed.GetValue(encoding))
        {
            Keep = parsed.GetValue(keep) ?? [],
            OnRead = account => Rows = account,
        };

    private static Kept? ReadKept(string text) => Wording.Words<Kept>()
        .Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
        .Select(choice => (Kept?)choice.Meaning).FirstOrDefault();
}
