using System.Text.Json;
using System.Text.Json.Serialization;

namespace SimEngine.Studies.Views;

/// <summary>
/// Writes records as JSON. A property's name in snake_case is its key, and a figure that does not exist is null.
/// </summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new FiniteOrNull(), new Records() },
    };

    public static string Text<T>(T document) => JsonSerializer.Serialize(document, Options) + "\n";

    /// <summary>Whether a type is one of SimEngine's, and so is written by its properties.</summary>
    public static bool IsRecord(Type type) =>
        !type.IsArray && type.Namespace?.StartsWith(nameof(SimEngine), StringComparison.Ordinal) == true;

    // Results are written and never read.
    private abstract class WritingConverter<T> : JsonConverter<T>
    {
        public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }

    private sealed class FiniteOrNull : WritingConverter<double>
    {
        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }

    // The serializer's own converter for objects cannot inline, writes a record as the type that it is held as, and
    // takes a fifth of a second to start.
    private sealed class Records : WritingConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) => IsRecord(typeToConvert);

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
        {
            if (value is Interval(var lower, var upper))
            {
                JsonSerializer.Serialize<double[]>(writer, [lower, upper], options);
                return;
            }

            writer.WriteStartObject();
            WriteKeys(writer, value, written: [], options);
            writer.WriteEndObject();
        }

        private static void WriteKeys(
            Utf8JsonWriter writer, object record, HashSet<string> written, JsonSerializerOptions options)
        {
            foreach (JsonKey key in JsonKey.Of(record.GetType()))
            {
                object? value = key.Property.GetValue(record);
                if (key.Omits(value))
                {
                    continue;
                }

                if (key.IsInline)
                {
                    WriteKeys(writer, value!, written, options);
                }
                else if (written.Add(key.Name))
                {
                    writer.WritePropertyName(key.Name);
                    JsonSerializer.Serialize(writer, value, value is null ? typeof(string) : key.Type, options);
                }
            }
        }
    }
}
