namespace SimEngine.Formulas;

/// <summary>
/// A model's doubts about its inputs, and about a failure condition that it is part of. They reach the result of every
/// problem that uses the model.
/// </summary>
internal delegate IEnumerable<Warning?> ModelCheck(Condition failure);
