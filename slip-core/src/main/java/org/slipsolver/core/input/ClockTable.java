package org.slipsolver.core.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.time.Zones;

/** Reads the table {@code [clock]} of a problem file. */
final class ClockTable {
  private ClockTable() {}

  static Clock read(Settings table) {
    Optional<ZoneId> zone = Zones.ofKey(table);
    String text = table.kind("start") == Settings.Kind.NUMBER ? "a number" : table.text("start");
    TemporalAccessor start = parse(table, "start", text);
    ChronoUnit unit = unit(table);
    if (start instanceof ZonedDateTime exact) {
      return Clock.of(exact.withZoneSameInstant(zone.orElse(exact.getZone())), unit);
    }
    LocalDateTime local = LocalDateTime.from(start);
    return zone.isEmpty()
        ? Clock.of(local, unit)
        : Clock.of(inZone(table, "start", local, zone.get()), unit);
  }

  /** The time t of a timestamp that a table gives under a key. */
  static double time(Clock clock, Settings table, String key, String text) {
    TemporalAccessor stamp = parse(table, key, text);
    if (stamp instanceof ZonedDateTime exact) {
      if (clock.zone().isEmpty()) {
        throw table.error(
            key, text + " has an offset, but the clock has none; give [clock] a zone");
      }
      return clock.time(exact.toInstant());
    }
    return clock.time(
        inZone(table, key, LocalDateTime.from(stamp), clock.at(0).getZone()).toInstant());
  }

  private static ZonedDateTime inZone(
      Settings table, String key, LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      throw table.error(
          key,
          offsets.isEmpty()
              ? "the clocks of " + zone + " skip " + local + "; give a time before or after it"
              : "the clocks of %s show %s twice; add the offset, %s or %s"
                  .formatted(zone, local, offsets.get(0), offsets.get(1)));
    }
    return local.atZone(zone);
  }

  private static TemporalAccessor parse(Settings table, String key, String text) {
    try {
      String iso =
          text.strip().replaceFirst(" ", "T").replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
      return iso.contains(":")
          ? DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from)
          : LocalDate.parse(iso).atStartOfDay();
    } catch (DateTimeException e) {
      throw table.error(
          key,
          "expected a date and time such as 2031-03-30T06:00:00, with an offset or without, but found "
              + text);
    }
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
