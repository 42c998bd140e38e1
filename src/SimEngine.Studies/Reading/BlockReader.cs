using SimEngine.Pavement;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>A reader of a block in which any number may be a formula, or have a unit.</summary>
internal abstract class BlockReader(StudyScope scope)
{
    public abstract UnitSystem Units { get; }

    protected StudyScope Scope => scope;

    /// <summary>Where each input was written.</summary>
    protected Dictionary<object, Place> Places { get; } = [];

    // Each use gets an object of its own, so that an error about it leads back to its line.
    protected Expression Number(YamlValue value, Dimension? dimension = null, bool mayBePercent = false)
    {
        double? number = mayBePercent && value.AsText().EndsWith('%')
            ? value.AsFraction()
            : Dimension.Read(value, dimension, Units, scope.Names);
        Expression read = number is null ? scope.Formula(value) : number.Value;
        var expression = new Expression(read.Node);
        Places[expression] = value.Place;
        return expression;
    }

    protected Expression? Optional(Fields? fields, string key, Dimension? dimension = null) =>
        fields?.Find(key) is { } value ? Number(value, dimension) : null;

    protected T Blame<T>(Place place, Func<T> action) => place.Blame(action, Places.GetValueOrDefault);
}
