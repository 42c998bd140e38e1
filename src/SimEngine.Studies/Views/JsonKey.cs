using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimEngine.Studies.Views;

/// <summary>Leaves a property out of the JSON when it is null or has no items.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OmittableAttribute : Attribute;

/// <summary>
/// Puts the keys of a property's record in the property's place. A key that is there already stays as it is.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InlineAttribute : Attribute;

/// <summary>A property of a result as its JSON has it, by the attributes of System.Text.Json and those above.</summary>
internal sealed class JsonKey(PropertyInfo property)
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, JsonKey[]> Known = new();

    public PropertyInfo Property => property;

    /// <summary>The type of its value, when it has one.</summary>
    public Type Type { get; } = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;

    public string Name { get; } = property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
        ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);

    public bool IsInline { get; } = property.IsDefined(typeof(InlineAttribute));

    public bool IsOmittable { get; } = property.IsDefined(typeof(OmittableAttribute));

    private int Order => property.GetCustomAttribute<JsonPropertyOrderAttribute>()?.Order ?? 0;

    /// <summary>The keys of a record in the order of their declaration, those of its base first.</summary>
    public static JsonKey[] Of(Type? record) => record is null ? [] : Known.GetOrAdd(record, Find);

    public bool Omits(object? value) => IsOmittable && value is (null or ICollection { Count: 0 });

    private static JsonKey[] Find(Type record)
    {
        IEnumerable<PropertyInfo> own =
            record.GetProperties(Declared).Where(IsWritten).OrderBy(one => one.MetadataToken);
        return [.. Of(record.BaseType).Concat(own.Select(one => new JsonKey(one))).OrderBy(key => key.Order)];
    }

    private static bool IsWritten(PropertyInfo property) => property.GetMethod!.IsPublic
        ? !property.IsDefined(typeof(JsonIgnoreAttribute))
        : property.IsDefined(typeof(JsonIncludeAttribute));
}
