namespace SimEngine.Tests.Architecture;

/// <summary>A source file's use of a type, or of one of its members.</summary>
/// <param name="File">The file that uses the type. Paths start at the repository, and have forward slashes.</param>
/// <param name="Type">The type's name, without its namespace.</param>
/// <param name="DeclaredIn">The file that declares the type, or the member if the type is partial.</param>
internal sealed record Use(string File, string Type, string DeclaredIn)
{
    public bool IsFrom(string folder) => File.StartsWith(folder + "/", StringComparison.Ordinal);

    public bool IsOf(string folder) => DeclaredIn.StartsWith(folder + "/", StringComparison.Ordinal);

    public override string ToString() => $"{File} -> {Type} ({DeclaredIn})";
}
