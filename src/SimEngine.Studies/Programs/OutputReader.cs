using System.Text.RegularExpressions;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Programs;

/// <summary>Reads what a program wrote. Anything but a whole, finite number is a failure, never a guess.</summary>
internal static partial class OutputReader
{
    /// <exception cref="InputException">An output cannot be read.</exception>
    public static RunOutcome[] Read(ExternalProgram program, string folder, int points)
    {
        double[][] columns = Array.ConvertAll(program.Outputs, output =>
        {
            string file = output.File ?? ChildProcess.StandardOutput, path = Path.Combine(folder, file);
            return !File.Exists(path) ? throw InputException.Final($"it wrote no {file}")
                : program.Batch is null ? [Number(TextFile.Read(path, _ => { }), output, file)]
                : Column(path, output, points);
        });
        return [.. Enumerable.Range(0, points).Select(row => Array.ConvertAll(columns, column => column[row]))
            .Select(values => Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var gap
                ? new RunOutcome(null, $"it gave no number for {program.Outputs[gap].Name}")
                : new RunOutcome(values))];
    }

    // Programs that iterate print a label many times, and the last is the answer. "rut" is not found in "rut_base".
    private static double Number(string text, ProgramOutput output, string file)
    {
        string rest = text.Trim();
        if (output.Label is { } label)
        {
            string pattern = (IsWord(label[0]) ? @"(?<!\w)" : "") + string.Join(@"\s+", label.Split(' ',
                StringSplitOptions.RemoveEmptyEntries).Select(Regex.Escape)) + (IsWord(label[^1]) ? @"(?!\w)" : "");
            rest = Regex.Match(text, pattern, RegexOptions.RightToLeft) is { Success: true } found
                ? text[(found.Index + found.Length)..]
                : throw InputException.Final($"'{label}' is not in {file}");
        }

        string field = output.Label is null ? rest : Field().Matches(rest).ElementAtOrDefault(output.Field - 1)?.Value
            ?? "";
        return Wording.ReadNumber(field.Replace('D', 'E').Replace('d', 'e')) ?? throw InputException.Final(
            $"{file} has '{Wording.Shorten(field).ReplaceLineEndings(" ")}' where {output.Name} should be, "
            + "which is not one number");

        static bool IsWord(char c) => char.IsLetterOrDigit(c) || c == '_';
    }

    private static double[] Column(string path, ProgramOutput output, int points)
    {
        string name = output.Label ?? output.Name;
        double[] values = DataTable.Read(new TableOptions(path) { DecimalMark = '.' }, [name], _ => { }).Numbers(name);
        return values.Length == points
            ? values
            : throw InputException.Final($"it gave {values.Length} rows for {points}");
    }

    // A comma between digits stays in its field, so that 1,5 is refused and never read as 1.
    [GeneratedRegex("""(?:[^\s=:;,|"'{}\[\]()]|(?<=[0-9]),(?=[0-9]))+""")]
    private static partial Regex Field();
}
