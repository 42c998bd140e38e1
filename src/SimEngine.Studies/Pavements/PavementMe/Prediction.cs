using System.Text.Json.Serialization;
using SimEngine.Pavement;
using SimEngine.Studies.Results;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Pavements.PavementMe;

/// <summary>The closed form at one time, with its reliability if there is a limit.</summary>
internal sealed record Prediction
{
    public Prediction(ClosedForm form, ClosedFormQuestion question)
    {
        Form = form;
        Result = question.Limit is { } limit ? form.Against(limit) : null;
        Values = [.. question.Reliabilities.Select(reliability => new Level(reliability, form.ValueAt(reliability)))];
    }

    [Inline, Omittable]
    public ReliabilityFigures? Reliability => ReliabilityFigures.Of(Result);

    public double Predicted => Form.Predicted;

    public double StandardError => Form.StandardError;

    public double? Limit => Result?.Limit;

    /// <summary>The distress at the one reliability, if only one was asked for.</summary>
    public double? ValueAtReliability => Values is [var only] ? only.Value : null;

    /// <summary>The distress at each reliability.</summary>
    public IReadOnlyList<Level> Values { get; }

    [JsonIgnore]
    public ClosedForm Form { get; }

    [JsonIgnore]
    public PavementMeResult? Result { get; }

    /// <summary>The headers of <see cref="Cells"/>.</summary>
    public string[] Headers() =>
        ["Predicted", "Standard error", .. Values.Select(level => $"At {Cell.Level(level.Reliability)}")];

    public string[] Cells() => [Cell.Figure(Predicted, 4), Cell.Figure(StandardError, 4), .. Values.Select(Show)];

    public string Show(Level level) => Cell.Figure(level.Value, 4) + (level.Value == Form.Range.Upper ? " (cap)" : "");

    internal sealed record Level(double Reliability, double Value);
}
