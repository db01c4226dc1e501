package org.slipsolver.tables.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slipsolver.tables.time.Stamp;

/**
 * What a row says that the clock on the wall shows.
 *
 * @param index the row's place in the table
 * @param day since 1970
 * @param millis since midnight; a day or more where hours or periods are numbered
 * @param zone as {@link Stamp#zone}
 * @param end the end of the row's period, if it states one
 */
record WallTime(int index, long day, long millis, @Nullable String zone, @Nullable WallTime end) {
  static final long HOUR = 3_600_000;

  /** The heap that a row takes on its way to a time t. */
  static final long HEAP_PER_ROW = 300;

  /** The same moment as an instant with its own offset. */
  static WallTime of(int index, ZonedDateTime moment, @Nullable WallTime end) {
    return new WallTime(
        index,
        moment.toLocalDate().toEpochDay(),
        moment.toLocalTime().toNanoOfDay() / 1_000_000,
        moment.getOffset().getId(),
        end);
  }

  LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }

  LocalDateTime local() {
    return date().atStartOfDay().plus(millis, ChronoUnit.MILLIS);
  }

  /** A count of milliseconds that orders the readings of one clock. */
  long count() {
    return day * Stamp.MILLIS_PER_DAY + millis;
  }

  /** Null if the zone is that of the file. */
  @Nullable String ownZone() {
    return Stamp.MARKED.equals(zone) ? null : zone;
  }

  WallTime in(@Nullable String other) {
    return new WallTime(index, day, millis, other, end);
  }

  WallTime on(long other) {
    return new WallTime(
        index, other, millis, zone, end == null ? null : end.on(end.day + other - day));
  }
}
