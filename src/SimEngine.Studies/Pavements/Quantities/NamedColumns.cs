using System.Text.RegularExpressions;
using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Quantities;

/// <summary>
/// Finds the columns of a table by the words in their names, and their units there too. The study's <c>columns</c> and
/// its keys for units settle whatever the names leave open.
/// </summary>
internal sealed partial class NamedColumns
{
    private readonly Fields fields;
    private readonly Fields? chosen;
    private readonly Action<Warning> warn;
    private readonly List<string> free;

    /// <param name="fields">The keys that name the table.</param>
    /// <param name="roles">The keys of <c>columns</c>.</param>
    /// <param name="warn">Told whatever was skipped or assumed.</param>
    public NamedColumns(Fields fields, string[] roles, Action<Warning> warn)
    {
        (this.fields, this.warn, Options) = (fields, warn, TableOptions.Read(fields));
        chosen = fields.Find("columns")?.AsFields(roles);
        string[] taken = [.. roles.Select(role => chosen?.Find(role)?.AsText()).OfType<string>()];
        free = [.. DataTable.ColumnNames(Options).Where(name => !taken.Any(other => Header.Same(name, other)))];
    }

    public TableOptions Options { get; }

    /// <summary>The columns that have no role yet.</summary>
    public IReadOnlyList<string> Free => free;

    public static string[] WordsOf(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>
    /// The column for a role, by the first of some words that any free column has; null if there is none.
    /// </summary>
    public string? Find(string role, params string[] words)
    {
        if (chosen?.Find(role) is { } written)
        {
            return written.AsText();
        }

        string[] found = Candidates(words);
        if (found.Length > 1)
        {
            throw fields["table"].Place.Error(
                $"The columns {Wording.List(found.Select(name => $"'{name}'"))} could each be the {role}. "
                + Advice(role));
        }

        return Take(found).FirstOrDefault();
    }

    /// <summary>The columns that could have a role, unless the study has chosen one.</summary>
    public string[] CandidatesFor(string role, string[] words) => chosen?.Has(role) == true ? [] : Candidates(words);

    /// <summary>Gives some columns a role, so that they are no longer free.</summary>
    public string[] Take(params string[] names)
    {
        free.RemoveAll(names.Contains);
        return names;
    }

    public string Require(string role, params string[] words) => Find(role, words) ?? throw fields["table"].Place.Error(
        $"No column is named like the {role}, which must have a column of its own. "
        + $"{DataTable.ListColumns(Options, _ => { })} {Advice(role)}");

    /// <summary>Turns a column's numbers into the pavement's units.</summary>
    /// <param name="table">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="key">The key that may give its unit.</param>
    /// <param name="dimension">What it measures.</param>
    /// <param name="units">The pavement's units.</param>
    public Func<double, double> Converter(
        DataTable table, string column, string key, Dimension dimension, UnitSystem units)
    {
        if (fields.Find(key) is { } written)
        {
            return dimension.From(written.AsText(), units) ?? throw written.Place.Error(
                $"'{written.AsText()}' is not a choice here; it must be {dimension.Choices}.");
        }

        string name = table.NameOf(column), inCells = table.UnitOf(column);
        string bracketed = Bracketed().Match(name).Groups["unit"].Value;
        string stated = inCells != "" ? inCells : bracketed;
        if (stated != "")
        {
            return dimension.From(stated, units) ?? throw table.Place.Error(
                $"The column {name} is in '{stated}', which is not {dimension.Choices}. Give its unit as '{key}'.");
        }

        if (WordsOf(name) is [_, .., var last] && dimension.From(last, units) is { } ofName)
        {
            return ofName;
        }

        warn(new(
            Codes.AssumedUnit,
            $"{table.Place}: The column {name} names no unit, so it is taken to be in {dimension.UnitIn(units)}. "
            + $"To say which it is, add '{key}'."));
        return number => number;
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]+)[)\]] *$")]
    private static partial Regex Bracketed();

    private static string Advice(string role) => $"Name it, as in 'columns: {{{role}: NAME}}'.";

    // Short words must match whole, and longer ones may go on, as in temp and temperature.
    private static bool Has(string name, string word) =>
        WordsOf(name).Any(own => word.Length < 4 ? own == word : own.StartsWith(word, StringComparison.Ordinal));

    private string[] Candidates(string[] words) =>
        words.Select(word => free.FindAll(name => Has(name, word))).FirstOrDefault(names => names.Count > 0)?.ToArray()
        ?? [];
}
