using System.Text;
using SimEngine.Methods;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Runs;

/// <summary>A study's samples as CSV: a column for each random variable, then for each named quantity.</summary>
internal sealed class SampleTable
{
    private const int CharactersInPiece = 1 << 16;

    private readonly LoadedStudy study;
    private readonly string[] names;
    private readonly Expression[] columns;

    public SampleTable(LoadedStudy study, IEnumerable<string> quantities)
    {
        this.study = study;
        names = [.. study.Model.Inputs.Random.Select(variable => variable.Name).Union(quantities)];
        columns = Array.ConvertAll(names, name => study.Model.Scope.Find(name) ?? throw InputException.Final(
            $"The quantity '{name}' is unknown. {Spelling.Advise(name, study.Model.Scope.Names, "names")}"));
        if (names.Length == 0)
        {
            throw InputException.Final("The study has no random variable, so there is nothing to sample.");
        }
    }

    /// <summary>Writes the rows as they are drawn, and gives any warning about them.</summary>
    public Caveats Write(TextWriter output, long samples, RunOptions options)
    {
        long[] gaps = new long[names.Length];
        var piece = new StringBuilder(Csv.Line(names));
        try
        {
            foreach (double[] row in new Realizations(study.Model.Inputs, columns, study.Seeded(options)).Rows(samples))
            {
                for (int j = 0; j < row.Length; j++)
                {
                    gaps[j] += double.IsFinite(row[j]) ? 0 : 1;
                }

                piece.Append(Csv.Line(row.Cast<object>()));
                if (piece.Length > CharactersInPiece)
                {
                    output.Write(piece.ToString());
                    piece.Clear();
                }
            }
        }
        catch (AnalysisException) when (options.Cancellation.IsCancellationRequested)
        {
            output.Write(piece.ToString());
            return Caveats.None.Reject(Codes.Interrupted, "The run was interrupted. The rows so far are whole.");
        }

        output.Write(piece.ToString());
        string[] partial = [.. names.Zip(gaps, (name, count) => count > 0 ? $"{count.Show()} of {name}" : null)
            .OfType<string>()];
        return Caveats.Of(study.Programs.Finish().SelectMany(program => program.Warnings)).WarnIf(
            partial.Length > 0,
            Codes.UndefinedSamples,
            $"Undefined or infinite values are empty cells: {Wording.List(partial)}.");
    }
}
