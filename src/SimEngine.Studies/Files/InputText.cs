using SimEngine.Studies.Files;

namespace SimEngine.Studies;

/// <summary>The text of a study or an FPS design, in YAML or JSON, with the name that messages give it.</summary>
public sealed class InputText
{
    internal InputText(string name, string text, IReadOnlyList<Warning> warnings) =>
        (Name, Text, Warnings) = (name, text, warnings);

    /// <summary>Its path or its name. The paths in it are relative to this.</summary>
    public string Name { get; }

    internal string Text { get; }

    /// <summary>Doubts about its encoding.</summary>
    internal IReadOnlyList<Warning> Warnings { get; }

    internal YamlValue Root => field ??= YamlReader.Read(Text, Name);

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">It is missing, too large or not text.</exception>
    public static InputText Load(string path) => Of(TextFile.ReadBytes(path, YamlReader.MostBytes), path);

    /// <summary>Reads a stream, such as standard input, to its end, and closes it.</summary>
    /// <exception cref="InputException">It is too large or not text.</exception>
    public static InputText Read(Stream stream, string name) =>
        Of(TextFile.ReadBytes(name, YamlReader.MostBytes, () => stream), name);

    private static InputText Of(byte[] bytes, string name)
    {
        List<Warning> warnings = [];
        string text = TextFile.Decode(bytes, name, warnings.Add);
        return new(name, text, warnings);
    }
}
