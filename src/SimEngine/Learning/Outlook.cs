namespace SimEngine.Learning;

/// <summary>The forecast at one point. Margins are in standard deviations, and negative in failure.</summary>
/// <param name="Margin">As predicted.</param>
/// <param name="Low">The lowest that is within <see cref="Forecast.Reach"/>.</param>
/// <param name="High">The highest.</param>
/// <param name="Clearance">Negative where the model is presumed to crash.</param>
internal readonly record struct Outlook(double Margin, double Low, double High, double Clearance)
{
    /// <summary>The standard errors between the prediction and the limit, with a sign (Echard's U).</summary>
    public double Score => Forecast.Reach * Margin / (Margin > 0 ? Margin - Low : High - Margin);

    /// <summary>The same, with margins that are negative in the rarer outcome. An undefined one is not safe.</summary>
    public Outlook Towards(bool rareIsSafe)
    {
        const double FarBelow = -1e6;
        Outlook defined = double.IsNaN(Margin) ? new(FarBelow, FarBelow, FarBelow, Clearance) : this;
        return rareIsSafe ? new(-defined.Margin, Low: -defined.High, High: -defined.Low, Clearance) : defined;
    }
}
