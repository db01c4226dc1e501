package org.slipsolver.tables.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a field spells it.
 *
 * @param millis the time of day in milliseconds, up to 24:00, or {@link #NO_TIME}
 * @param zone an offset such as Z or +01:00, a name such as CEST or Europe/Berlin, both as in
 *     +01:00[Europe/Berlin], or {@link #MARKED}
 * @param end where the field is a range, its end
 */
public record Stamp(@Nullable Day day, long millis, @Nullable String zone, @Nullable Stamp end) {
  static final long NO_TIME = -1;
  public static final long MILLIS_PER_DAY = 86_400_000;

  /** Stands for a mark such as DST, which names no zone. */
  public static final String MARKED = "*";

  /** Which of year, month and day comes first. */
  public enum Order {
    YEAR,
    DAY,
    MONTH
  }

  /**
   * The three numbers of a date as they stand.
   *
   * @param order null unless the spelling settles it
   * @param dotted whether points join the numbers, as they do only where the day comes first
   */
  public record Day(int first, int second, int third, @Nullable Order order, boolean dotted) {
    /** Years of two digits lie from 1969 to 2068, as in POSIX. */
    private static final int FIRST_SHORT_YEAR = 69;

    /** Null if the calendar has no such day. */
    public @Nullable LocalDate date(Order assumed) {
      try {
        return switch (order == null ? assumed : order) {
          case YEAR -> LocalDate.of(year(first), second, third);
          case DAY -> LocalDate.of(year(third), second, first);
          case MONTH -> LocalDate.of(year(third), first, second);
        };
      } catch (DateTimeException e) {
        return null;
      }
    }

    private static int year(int written) {
      return written >= 100 ? written : written + (written < FIRST_SHORT_YEAR ? 2000 : 1900);
    }
  }

  /** Null if the field is no timestamp. */
  public static @Nullable Stamp read(String field) {
    Stamp stamp = StampScanner.read(field, false);
    return stamp == null && field.indexOf('-') > 0 ? StampScanner.read(field, true) : stamp;
  }

  /** This stamp as the start of a range. */
  public Stamp until(@Nullable Stamp rangeEnd) {
    return new Stamp(day, millis, zone, rangeEnd);
  }

  public boolean hasZone() {
    return zone != null && !zone.equals(MARKED);
  }

  /**
   * Each instant that this stamp may mean when it stands alone: with the day or the month first,
   * and in either pass of a repeated hour. It is in {@code usual} unless it names its own zone.
   */
  public List<ZonedDateTime> readings(ZoneId usual) {
    Optional<ZoneId> own =
        zone != null && hasZone() ? Zones.meaning(zone, usual) : Optional.of(usual);
    List<ZonedDateTime> readings = new ArrayList<>();
    for (LocalDateTime local : own.isPresent() ? locals() : List.<LocalDateTime>of()) {
      for (ZoneOffset offset : own.orElseThrow().getRules().getValidOffsets(local)) {
        readings.add(ZonedDateTime.ofInstant(local, offset, own.orElseThrow()));
      }
    }
    return readings;
  }

  /** The region that follows an offset in brackets. */
  public Optional<ZoneId> region() {
    return Optional.ofNullable(zone)
        .filter(name -> name.endsWith("]"))
        .flatMap(name -> Zones.meaning(name.replaceAll(".*\\[|]", ""), ZoneOffset.UTC));
  }

  /** What a clock on the wall shows, with the day first and with the month first. */
  public List<LocalDateTime> locals() {
    return day == null
        ? List.of()
        : Stream.of(Order.DAY, day.dotted() ? Order.DAY : Order.MONTH)
            .map(day::date)
            .filter(Objects::nonNull)
            .distinct()
            .map(date -> date.atStartOfDay().plus(Math.max(0, millis), ChronoUnit.MILLIS))
            .toList();
  }

  public boolean hasTime() {
    return millis != NO_TIME;
  }
}
