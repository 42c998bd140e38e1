using SimEngine.Pavement.Fps;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Pavements.Fps;

/// <summary>Reads <c>user_delay</c>.</summary>
internal static class WorkZoneReader
{
    public static WorkZone Read(YamlValue value, double greatestDailyTraffic)
    {
        Fields fields = value.AsFields(
            "value_of_time", "hourly_share", "hours_per_day", "density", "production", "approach_speed", "lanes",
            "lane_capacity", "overlay_direction", "other_direction");
        double speed = fields.Positive("approach_speed");
        int lanes = (int)fields.Number(
            "lanes", null, x => x is >= 2 and <= 20 && x % 2 == 0, "an even number from 2 to 20") / 2;
        var zone = new WorkZone(
            fields.NotNegative("value_of_time"), fields.Share("hourly_share"),
            fields.Number("hours_per_day", null, x => x is > 0 and <= 24, "above 0 and at most 24"),
            fields.Positive("density") / fields.Positive("production"), speed, lanes,
            fields.Positive("lane_capacity", 1400),
            [.. new[] { fields["overlay_direction"], fields.Find("other_direction") }.OfType<YamlValue>()
                .Select(Passage)]);
        return zone.Arrivals(greatestDailyTraffic) < lanes * WorkZone.FreeCapacity
            ? zone
            : throw fields["hourly_share"].Place.Error(
            $"{zone.Arrivals(greatestDailyTraffic).Show(4)} vehicles an hour would arrive in each direction. That "
            + $"must be below the {(lanes * WorkZone.FreeCapacity).Show()} that the whole road carries, or a queue "
            + "would never clear.");

        Passage Passage(YamlValue direction)
        {
            Fields passage = direction.AsFields("open_lanes", "speed", "distance", "detour");
            return new(
                (int?)passage.Find("open_lanes")?.AsWhole(1, lanes) ?? lanes,
                passage.Number(
                    "speed", null, x => x > 0 && x <= speed, $"above 0 and at most the approach speed, {speed.Show()}"),
                passage.NotNegative("distance"),
                passage.NotNegative("detour", 0));
        }
    }
}
