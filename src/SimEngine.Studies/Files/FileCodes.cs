namespace SimEngine.Studies.Files;

/// <summary>The codes of warnings about how a file was read. A code never changes.</summary>
internal static class FileCodes
{
    public const string Encoding = "encoding";
    public const string DoubtfulNumber = "doubtful-number";
    public const string UnitInCells = "unit-in-cells";
    public const string SkippedRows = "skipped-rows";
    public const string DoubtfulRow = "doubtful-row";
    public const string JoinedTables = "joined-tables";
    public const string MissingValue = "missing-value";
    public const string HiddenPart = "hidden-part";
    public const string LabelsFilledDown = "labels-filled-down";
}
