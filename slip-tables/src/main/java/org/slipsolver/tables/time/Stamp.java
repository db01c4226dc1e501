package org.slipsolver.tables.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a field spells it.
 *
 * @param millis the time of day in milliseconds, up to 24:00, or {@link #NO_TIME}
 * @param end where the field is a range, its end
 */
public record Stamp(
    @Nullable Day day, long millis, @Nullable ZoneOffset offset, @Nullable Stamp end) {
  static final long NO_TIME = -1;
  public static final long MILLIS_PER_DAY = 86_400_000;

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

  public boolean hasTime() {
    return millis != NO_TIME;
  }
}
