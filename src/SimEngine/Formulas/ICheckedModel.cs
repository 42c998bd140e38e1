namespace SimEngine.Formulas;

/// <summary>
/// A model in the graph that knows which of its inputs are plausible. Its doubts reach the result of every problem that
/// uses it.
/// </summary>
internal interface ICheckedModel
{
    /// <summary>Its doubts about its inputs, and about a failure condition that it is part of.</summary>
    IEnumerable<Warning> DoubtsAbout(Condition failure);
}
