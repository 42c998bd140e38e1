using System.Security.Cryptography;
using System.Text;

namespace SimEngine.Studies.Files;

/// <summary>Short hashes, by which stored work is matched to what it was done for, and damage is seen.</summary>
internal static class Digest
{
    public static string Of(params IEnumerable<string?> texts) =>
        Short(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', texts))));

    public static string OfFile(string path) => TextFile.Reading(path, file => Short(SHA256.HashData(file)));

    /// <summary>Of what a value says, whatever its layout, comments or way of writing numbers.</summary>
    /// <param name="value">The value.</param>
    /// <param name="ignored">Keys to leave out, at any depth.</param>
    public static string Of(YamlValue? value, params string[] ignored) => value switch
    {
        YamlScalar scalar => Of(Wording.ReadNumber(scalar.Written)?.ShowExactly() ?? scalar.Written),
        YamlList list => Of(list.Items.Select(item => Of(item, ignored)).Prepend("[")),
        YamlMap map => Of(map.Entries.Where(entry => Keyword.Find(entry.Key.Text, ignored) is null)
            .SelectMany(entry => new[] { entry.Key.Written, Of(entry.Value, ignored) }).Prepend("{")),
        _ => "",
    };

    private static string Short(byte[] hash) => Convert.ToHexStringLower(hash, 0, 8);
}
