namespace SimEngine.Studies;

/// <summary>A table of points at which a person is to run a program.</summary>
/// <param name="Program">The program's name in the study.</param>
/// <param name="Path">The file that was written.</param>
/// <param name="Points">Its number of rows to fill in.</param>
/// <param name="Outputs">The columns to fill in.</param>
public sealed record ExportedTable(string Program, string Path, int Points, IReadOnlyList<string> Outputs);
