using System.CommandLine;
using SimEngine.Studies;

namespace SimEngine.Cli.Arguments;

/// <summary>The options of every command that reads a table.</summary>
internal sealed class TableArguments
{
    private readonly Option<string> sheet = Flags.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly Option<char?> mark = Flags.Choice(
        "--decimal", [("point", '.'), ("comma", ',')], "The decimal mark, where the table leaves it in doubt.");
    private readonly Option<string> encoding = Flags.Text(
        "--encoding", "NAME", "The code page of text that is not Unicode. The default is windows-1252.");
    private readonly Option<Kept[]> keep = Flags.Repeated(
        "--keep",
        "hidden|summaries|codes",
        "Read hidden rows, rows that seem to sum up others, or codes such as -999 as data. It may be repeated.",
        "hidden, summaries or codes",
        text => Flags.Meaning(text, Flags.Words<Kept>()));

    public Option[] All => [sheet, mark, encoding, keep];

    public static Argument<string> File(string content) =>
        new("TABLE") { Description = $"A CSV, TSV or Excel file {content}." };

    public TableOptions Read(ParseResult parsed, string path) => new(path)
    {
        Sheet = parsed.GetValue(sheet),
        DecimalMark = parsed.GetValue(mark),
        Encoding = parsed.GetValue(encoding),
        Keep = parsed.GetValue(keep) ?? [],
    };
}
