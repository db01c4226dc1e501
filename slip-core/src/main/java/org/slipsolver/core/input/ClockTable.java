package org.slipsolver.core.input;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.Zones;

/** Reads the table {@code [clock]} of a problem file. */
final class ClockTable {
  static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d.*)?");

  private ClockTable() {}

  static Clock read(Settings table) {
    Optional<ZoneId> zone = Zones.ofKey(table);
    String text = table.kind("start") == Settings.Kind.NUMBER ? "a number" : table.text("start");
    Stamp stamp = parse(table, "start", text);
    ChronoUnit unit = unit(table);
    if (zone.isEmpty() && !stamp.hasZone()) {
      return Clock.of(stamp.locals().get(0), unit);
    }
    ZonedDateTime start = only(table, "start", stamp, zone.orElse(ZoneOffset.UTC));
    return Clock.of(
        start.withZoneSameInstant(zone.or(stamp::region).orElse(start.getZone())), unit);
  }

  /** A time t under a key: a formula, or with a clock also a timestamp. */
  static double time(TableSettings table, String key, String text) {
    Clock clock = table.loading.clock.orElse(null);
    if (clock == null || !(DATE.matcher(text).matches() || text.contains(":"))) {
      return table.finite(key, text);
    }
    Stamp stamp = parse(table, key, text);
    if (stamp.hasZone() && clock.zone().isEmpty()) {
      throw table.error(key, text + " has an offset, but the clock has none; give [clock] a zone");
    }
    return clock.time(only(table, key, stamp, clock.at(0).getZone()).toInstant());
  }

  private static ZonedDateTime only(Settings table, String key, Stamp stamp, ZoneId zone) {
    List<ZonedDateTime> readings = stamp.readings(zone);
    LocalDateTime local = stamp.locals().get(0);
    if (readings.size() > 1) {
      throw table.error(
          key,
          "the clocks of %s show %s twice; add the offset, %s or %s"
              .formatted(
                  readings.get(0).getZone(),
                  local,
                  readings.get(0).getOffset(),
                  readings.get(1).getOffset()));
    }
    if (readings.isEmpty()) {
      throw table.error(
          key,
          stamp.hasZone()
              ? local
                  + " in "
                  + stamp.zone()
                  + " is no certain time; give an offset, such as +01:00"
              : "the clocks of " + zone + " skip " + local + "; give a time before or after it");
    }
    return readings.get(0);
  }

  /** A problem file's dates must show the order of day and month by their spelling. */
  private static Stamp parse(Settings table, String key, String text) {
    Stamp stamp = Stamp.read(text.strip());
    Stamp.Day day = stamp == null ? null : stamp.day();
    if (stamp == null
        || day == null
        || day.order() == null
        || stamp.end() != null
        || stamp.locals().isEmpty()) {
      throw table.error(
          key,
          "expected a date and time such as 2031-03-30T06:00:00, with an offset or without, but found "
              + text);
    }
    return stamp;
  }

  private static ChronoUnit unit(Settings table) {
    String unit = table.text("unit");
    return switch (unit) {
      case "s" -> ChronoUnit.SECONDS;
      case "min" -> ChronoUnit.MINUTES;
      case "h" -> ChronoUnit.HOURS;
      case "d" -> ChronoUnit.DAYS;
      default ->
          throw table.error(
              "unit", "must be \"s\", \"min\", \"h\" or \"d\", but is '" + unit + "'");
    };
  }
}
