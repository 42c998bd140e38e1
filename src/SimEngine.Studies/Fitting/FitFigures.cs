using System.Text.Json.Serialization;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Fitting;

/// <summary>One fitted distribution, with its goodness tests.</summary>
internal sealed record FitFigures([property: JsonIgnore] DistributionFit Fit, [property: JsonIgnore] GoodnessOfFit Test)
{
    public string Distribution => Wording.Word(Fit.Family);

    public IReadOnlyDictionary<string, double> Parameters =>
        Fit.Parameters.Select(pair => (pair.Key, pair.Value.Value)).Named();

    public IReadOnlyDictionary<string, double> StandardErrors =>
        Fit.Parameters.Select(pair => (pair.Key, pair.Value.StandardError ?? double.NaN)).Named();

    public double LogLikelihood => Fit.LogLikelihood;

    public double Aic => Fit.Aic;

    public double Mean => Fit.Distribution.Mean;

    public double Sd => Fit.Distribution.StandardDeviation;

    public FitTest? AndersonDarling => Test.AndersonDarling;

    public FitTest? KolmogorovSmirnov => Test.KolmogorovSmirnov;

    public FitTest? ChiSquare => Test.ChiSquare;

    // Its p-values stand beside these, so a poor fit needs no sentence.
    [Inline]
    public WarningKeys Notes =>
        new(Test.Note is null ? Fit.CodedWarnings : Fit.CodedWarnings.Append(new(Codes.UntestedFit, Test.Note)));
}
