using System.Text.Json.Serialization;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Runs;

/// <summary>What <c>simengine check</c> read in a study.</summary>
internal sealed record StudyCheck([property: JsonIgnore] LoadedStudy Study) : Answer
{
    public IReadOnlyDictionary<string, Moments> Variables => Study.Model.Inputs.Variables
        .Select(one => (one.Name, new Moments(one.Distribution.Mean, one.Distribution.StandardDeviation)))
        .Named();

    public IEnumerable<string> Methods => Study.Analyses.Select(analysis => analysis.Kind.Method);

    internal override IEnumerable<ResultTable> Tabulate()
    {
        string analyses = Wording.List(Study.Analyses.Select(analysis => analysis.Kind.Label));
        IEnumerable<string> commands = Study.Programs.Commands.Select(one => $"\nWith --allow-programs it runs\n{one}");
        yield return new(
            "The variables as they were read",
            ["Variable", "Mean", "SD", "1%", "99%"],
            [.. Study.Model.Inputs.Variables.Select(Row)],
            $"Analyses: {analyses}.{string.Concat(commands)}");
    }

    private static string[] Row(Variable variable)
    {
        Distribution of = variable.Distribution;
        double[] figures = [of.Mean, of.StandardDeviation, of.Quantile(0.01), of.Quantile(0.99)];
        return [variable.Name, .. figures.Select(figure => Cell.Figure(figure, 5))];
    }

    internal sealed record Moments(double Mean, double Sd);
}
