namespace SimEngine.Studies.Files;

/// <summary>A mapping whose keys have been checked against those allowed.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, YamlValue> values = [];

    public Fields(YamlValue map, string[] allowed)
    {
        Place = map.Place;
        foreach (var (key, value) in map.AsEntries())
        {
            values[key.Text] = allowed.Contains(key.Text)
                ? value
                : throw key.Place.Error(
                    $"The key '{key.Text}' is unknown. {Spelling.Advise(key.Text, allowed, "keys allowed here")}");
        }
    }

    public Place Place { get; }

    /// <summary>The value of a key that must be there.</summary>
    public YamlValue this[string key] => Find(key) ?? throw Place.Error($"The key '{key}' is missing.");

    public YamlValue? Find(string key) => values.GetValueOrDefault(key);

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>Refuses any of some keys, which are known but do not fit with the others.</summary>
    public void Refuse(IEnumerable<string> keys, string reason)
    {
        if (keys.FirstOrDefault(Has) is { } key)
        {
            throw this[key].Place.Error($"The key '{key}' does not belong here: {reason}.");
        }
    }
}
