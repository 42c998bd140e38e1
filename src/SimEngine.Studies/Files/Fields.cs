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
            string keyword = Keyword.Find(key.Text, allowed) ?? throw key.Place.Error(
                $"The key '{key.Text}' is unknown. {Spelling.Advise(key.Text, allowed, "keys allowed here")}");
            if (!values.TryAdd(keyword, value))
            {
                throw key.Place.Error($"Duplicate key '{key.Text}': it means '{keyword}', which is already on line "
                    + $"{values[keyword].Place.Line}. Give each key once.");
            }
        }
    }

    public Place Place { get; }

    /// <summary>The value of a key that must be there.</summary>
    public YamlValue this[string key] => Find(key) ?? throw Place.Error($"The key '{key}' is missing.");

    public YamlValue? Find(string key) => values.GetValueOrDefault(key);

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>Puts the usual spelling of a choice in place of the user's, for the results to show.</summary>
    public void Respell(string key, string word) => values[key] = new YamlScalar(this[key].Place, word);

    /// <summary>Refuses any of some keys, which are known but do not fit with the others.</summary>
    public void Refuse(IEnumerable<string> keys, string reason)
    {
        if (keys.FirstOrDefault(Has) is { } key)
        {
            throw this[key].Place.Error($"The key '{key}' does not belong here: {reason}.");
        }
    }
}
