namespace SimEngine.Studies.Files;

/// <summary>The text of a YAML or JSON file, which has been read once.</summary>
/// <param name="Name">Its path, which messages show and from which its relative paths start.</param>
/// <param name="Text">What it holds.</param>
/// <param name="Warnings">Doubts about its encoding.</param>
internal sealed record Document(string Name, string Text, IReadOnlyList<Warning> Warnings)
{
    public YamlValue Root => field ??= YamlReader.Read(Text, Name);

    public static Document Load(string path) => Of(TextFile.ReadBytes(path, YamlReader.MostBytes), path);

    public static Document Read(Stream stream, string name) =>
        Of(TextFile.ReadBytes(name, YamlReader.MostBytes, () => stream), name);

    private static Document Of(byte[] bytes, string name)
    {
        List<Warning> warnings = [];
        string text = TextFile.Decode(bytes, name, warnings.Add);
        return new(name, text, warnings);
    }
}
