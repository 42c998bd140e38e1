using SimEngine.Studies;

namespace SimEngine.Cli.Terminal;

/// <summary>Where results and messages go, and whether a person is watching each.</summary>
internal sealed record Streams(
    TextWriter Output, TextWriter Error, bool OutputIsTerminal = false, bool ErrorIsTerminal = false)
{
    /// <summary>The argument that stands for standard input.</summary>
    public const string Piped = "-";

    /// <summary>Opens standard input.</summary>
    public Func<Stream> Input { get; init; } = () => Stream.Null;

    /// <summary>The file that an argument names, or standard input.</summary>
    public InputText Open(string argument) =>
        argument == Piped ? InputText.Read(Input(), "stdin") : InputText.Load(argument);

    /// <summary>Prints a result, for a program or for a person.</summary>
    public void Show(bool asJson, Answer answer)
    {
        if (asJson)
        {
            Output.Write(answer.ToJson());
            return;
        }

        IReadOnlyList<ResultTable> tables = answer.Tables;
        new TablePrinter(this).Print(tables.Count == 0 && answer is not StudyResult ? null : answer.Title, tables);
        Output.Write(answer.Snippet is null ? "" : $"To paste into a study:\n\n{UserText.Printable(answer.Snippet)}");
    }

    /// <summary>Saves a result, and says where its report is.</summary>
    public void Save(Answer answer, OutputFolder? folder, string? command = null)
    {
        if (folder is not null)
        {
            folder.Save(answer, command);
            Note($"The report is '{folder.ReportPath}'.");
        }
    }

    public void Say(string line) => Output.WriteLine(UserText.Printable(line));

    public void Note(string note) => Complain("note", note);

    public void Complain(string kind, string message) => Error.WriteLine($"{kind}: {UserText.Printable(message)}");
}
