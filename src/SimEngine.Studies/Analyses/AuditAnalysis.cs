using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Sampling;
using SimEngine.Studies.PavementMe;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>One design to audit.</summary>
internal sealed record AuditCase(ClosedFormRequest Request, JointDistribution Inputs, AuditSettings Settings)
{
    public ClosedFormAudit Run(RunOptions options) => new(Request.Predict(), Inputs, Settings, options);
}

/// <summary>Runs and reports <see cref="ClosedFormAudit"/> for the study as it stands, and over any sweep.</summary>
internal sealed class AuditAnalysis(
    AuditCase design, string? name, (double Value, AuditCase Case)[] sweep, EquationForm form)
    : Analysis("audit", "Audit")
{
    protected override Outcome Run(RunContext context)
    {
        ClosedFormAudit audit = design.Run(context.Part(0, sweep.Length + 1).Options);
        var (figures, tables) = AuditReport.Of(audit, design.Request);
        Caveats caveats = design.Request.Caveats
            .WarnIf(
                design.Request.Caveats.Warnings.Count > 0,
                Codes.TakenAtMean,
                "The audit's simulation holds the limit fixed too.")
            .And(audit.Caveats);
        var outcome = new Outcome(this, null, caveats, figures, tables)
        {
            Headlines = [.. audit.Verdicts(design.Request.Reliabilities, design.Request.Limit)
                .Select(verdict => $"{verdict.Question} {verdict.Sentence}")],
            Plots = ClosedFormPlots.Of(design.Request, audit),
        };
        if (name is null)
        {
            return outcome;
        }

        List<(double, AuditedPart[] Parts, Coverage)> points = [];
        foreach (var (value, one) in sweep)
        {
            ClosedFormAudit at = one.Run(context.Part(points.Count + 1, sweep.Length + 1).Options);
            points.Add((value, [.. at.Parts, at.Total], at.CoverageAt(0.9)));
            caveats = caveats.And(at.Caveats.At($"At {name} = {value.Show()}"));
        }

        (JsonObject swept, Table[] more, Caveats doubts) = ImpliedEquations.Of(name, [.. points], form);
        return outcome with
        {
            Caveats = caveats.And(doubts),
            Figures = Json.Join(figures, swept),
            Tables = [.. tables, .. more],
            Plots = outcome.Plots.Concat(
                ClosedFormPlots.Of(design.Request, name, points.SelectMany(point => point.Parts))),
        };
    }
}
