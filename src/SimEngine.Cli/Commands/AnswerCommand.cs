using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Results;
using SimEngine.Studies.Storage;

namespace SimEngine.Cli.Commands;

/// <summary>A command that computes one <see cref="Answer"/>, and prints and saves it.</summary>
internal abstract class AnswerCommand : Command
{
    private readonly Option<bool> json = Commands.Options.Json();
    private readonly Option<string> output = Commands.Options.Output(
        "Also write report.html, its plots and result.json to this folder.");

    protected AnswerCommand(string name, string description, Streams streams, CancellationToken cancellation)
        : base(name, description) => SetAction(parsed => (int)Run(parsed, streams, cancellation));

    /// <summary>The options of a command that reads a table. Its answer then says which rows were used.</summary>
    protected TableArguments Table { get; } = new();

    /// <summary>Adds the command's own options, and then those that all share.</summary>
    protected void AddOptions(params IEnumerable<Option> options) =>
        options.Concat([json, output]).ToList().ForEach(Add);

    /// <summary>
    /// Does the work. It tells <paramref name="warn"/> of any doubt about the input as soon as it arises.
    /// </summary>
    protected abstract Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn);

    private ExitStatus Run(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        using OutputFolder? folder = parsed.GetValue(output) is { } path ? new(path) : null;
        Caveats early = Caveats.None;
        Answer answer;
        using (var progress = new ProgressLine(streams))
        {
            progress.Start($"simengine {Name}");
            try
            {
                answer = Compute(parsed, new RunOptions { Progress = progress, Cancellation = cancellation }, Warn);
            }
            catch (AnalysisException exception)
            {
                answer = new Answer(null, [], [], Caveats.None.Reject(Codes.NoAnswer, exception.Message));
            }
        }

        if (Table.Rows is { } rows)
        {
            answer.Figures["rows"] = rows.Figures();
            answer = answer with { Headlines = [.. answer.Headlines, rows.Summary] };
            streams.Complain("note", rows.Summary);
        }

        Answer whole = answer with { Caveats = early.And(answer.Caveats) };
        streams.Show(parsed.GetValue(json), whole);
        answer.Caveats.Warnings.ToList()
            .ForEach(warning => streams.Complain(answer.Tables.Count == 0 ? "error" : "warning", warning));
        if (folder is not null)
        {
            string command = string.Join(' ', parsed.Tokens.Select(token => token.Value).Prepend("simengine"));
            folder.Replace([(OutputFolder.Result, whole.ToJson()), .. Report.Of(whole, command).Files()]);
            streams.Complain("note", folder.Note);
        }

        return answer.Caveats.IsSound ? ExitStatus.Sound : ExitStatus.Doubtful;

        void Warn(Warning warning)
        {
            early = early.Warn(warning);
            streams.Warn(warning);
        }
    }
}
