using System.Text.RegularExpressions;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Programs;

/// <summary>
/// The runs of a program in a user's table, and in the tables of further rounds beside it. Those are named like
/// runs-round-2.csv, so that no file of the user's is ever changed.
/// </summary>
internal sealed class RunTable(TableOptions first, string[] inputs, string[] outputs)
{
    /// <summary>Inputs are written with no more digits than any spreadsheet keeps.</summary>
    public const int Digits = 7;

    private const string Round = "-round-";

    private readonly List<Row> rows = [];
    private int rounds = 1;

    public string Path => first.Path;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The rows that have been run, whether or not that gave a value.</summary>
    public IReadOnlyList<(double[] Arguments, double[] Results)> Runs =>
        [.. rows.Where(row => !row.IsPending).Select(row => (row.Inputs, row.Outputs))];

    public string NextPath => $"{System.IO.Path.ChangeExtension(Path, null)}{Round}{rounds + 1}.csv";

    public RunTable Read(Action<Warning> warn)
    {
        DataTable table = Add(first, warn);
        foreach (var (round, path) in LaterRounds())
        {
            Add(first with { Path = path, Sheet = null }, warn);
            rounds = round;
        }

        // A row that was copied into another table and filled in there is done.
        HashSet<string> done = [.. Runs.Select(run => RunLedger.KeyOf(run.Arguments))];
        rows.RemoveAll(row => row.IsPending && done.Contains(RunLedger.KeyOf(row.Inputs)));
        return rows.Exists(row => row.Outputs.All(double.IsFinite)) ? this : throw table.Place.Error(
            $"No row is filled in; give each the program's {Wording.List(outputs)}.");
    }

    /// <summary>Writes points with empty results, with the decimal mark that the table will be read by.</summary>
    public void Write(string path, IEnumerable<double[]> points)
    {
        IEnumerable<object?> empty = outputs.Select(_ => (object?)null);
        string text = Csv.Of(
            [.. inputs, .. outputs],
            points.Select(point => point.Select(x => (object?)Wording.ReadNumber(x.Show(Digits))).Concat(empty)));
        TextFile.Write(path, first.DecimalMark == ',' ? text.Replace(',', ';').Replace('.', ',') : text);
    }

    private DataTable Add(TableOptions file, Action<Warning> warn)
    {
        file = file with { SkipsWords = true, CodeAdvice = "write NA in its place" };
        DataTable table = DataTable.Read(file, [.. inputs, .. outputs], warn, textual: outputs);
        int[] filled = table.CompleteRows(outputs, warn: _ => { });
        int[] placed = table.CompleteRows(inputs, warn);
        HashSet<int> pending = [.. placed.Except(filled).Where(row => !IsMarked(row))];
        string lack = $"no value for {Wording.List(outputs, "or")}";
        table.ReportSkipped([.. pending], placed.Length - pending.Count, lack, warn);
        foreach (int row in placed)
        {
            rows.Add(new(Cells(inputs, row), Cells(outputs, row), file.Path, pending.Contains(row)));
        }

        return table;

        bool IsMarked(int row) =>
            Array.Exists(outputs, output => table.Texts(output)[row] != "" && double.IsNaN(table.Numbers(output)[row]));

        double[] Cells(string[] columns, int row) => Array.ConvertAll(columns, column => table.Numbers(column)[row]);
    }

    // A round may have been saved as a workbook, beside its CSV file or in place of it.
    private IEnumerable<(int Round, string Path)> LaterRounds()
    {
        string stem = Regex.Escape(System.IO.Path.GetFileNameWithoutExtension(Path));
        string folder = System.IO.Path.GetDirectoryName(Path) ?? "";
        return from name in Directory.GetFiles(folder == "" ? "." : folder).Select(System.IO.Path.GetFileName)
                   .Order(StringComparer.Ordinal)
               let match = Regex.Match(name, $@"^{stem}{Round}([0-9]{{1,6}})\.(?i:csv|xlsx?)$")
               where match.Success
               let round = (int)Wording.ReadNumber(match.Groups[1].Value)!.Value
               orderby round
               select (round, System.IO.Path.Join(folder, name));
    }

    /// <summary>One row.</summary>
    /// <param name="Inputs">The program's inputs.</param>
    /// <param name="Outputs">What it gave; NaN where there is no number.</param>
    /// <param name="File">The table that it is in.</param>
    /// <param name="IsPending">Whether a result is empty. One that is marked, as by NA, is a crash.</param>
    internal sealed record Row(double[] Inputs, double[] Outputs, string File, bool IsPending);
}
