using System.Text.Json.Nodes;
using SimEngine.Studies.Files;
using SimEngine.Studies.Results;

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
    public Document Open(string argument) =>
        argument == Piped ? Document.Read(Input(), "stdin") : Document.Load(argument);

    /// <summary>Prints a command's result, for a program or for a person.</summary>
    public void Show(bool asJson, Answer answer)
    {
        if (asJson)
        {
            Output.Write(answer.ToJson());
            return;
        }

        new TablePrinter(this).Print(answer.Tables.Count == 0 ? null : answer.Title, answer.Tables);
        Output.Write(answer.Snippet is null ? "" : $"To paste into a study:\n\n{Wording.Printable(answer.Snippet)}");
    }

    public void Show(bool asJson, JsonObject figures, Table table, bool isSound = true) =>
        Show(asJson, new Answer(null, figures, [table], new Caveats([], isSound)));

    public void Say(string line) => Output.WriteLine(Wording.Printable(line));

    public void Warn(Warning warning) => Complain("warning", warning.Message);

    public void Complain(string kind, string message) => Error.WriteLine($"{kind}: {Wording.Printable(message)}");
}
