namespace SimEngine;

/// <summary>One point of the search for a design point.</summary>
/// <param name="Distance">Its distance from the origin of standard space.</param>
/// <param name="Margin">The limit-state function there; negative in the failure region.</param>
/// <param name="Step">The fraction of the full step that led to it; 0 at the start.</param>
public readonly record struct FormIteration(double Distance, double Margin, double Step);
