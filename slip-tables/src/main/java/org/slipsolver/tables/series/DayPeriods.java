package org.slipsolver.tables.series;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.tables.layout.Column;

/**
 * A column that numbers the hours of each day, or shorter periods. Where a clock change gives a day
 * fewer or more of them, they count what has elapsed since midnight.
 */
final class DayPeriods {
  static final Pattern PERIOD =
      Pattern.compile("(?i).*(period|interval|quarter|viertel|slot).*|ptu|isp|mtu|sp");

  /** The lengths that periods have, in minutes. */
  private static final int[] LENGTHS = {60, 30, 15, 10, 5, 1};

  private static final int DAY = 24 * 60;
  private static final int LONGEST_DAY = 25 * 60;

  private final ZoneId zone;
  private final int first;

  /** How many periods each day has, up to its highest number. */
  private final Map<LocalDate, Integer> counts = new HashMap<>();

  private final int usual;
  private final int minutes;

  /** Each of the times is as many hours after midnight as its number says. */
  DayPeriods(List<WallTime> times, ZoneId zone) {
    this.zone = zone;
    first = times.stream().anyMatch(time -> time.millis() == 0) ? 0 : 1;
    times.forEach(time -> counts.merge(time.date(), number(time) - first + 1, Math::max));
    usual = counts.values().stream().sorted().skip(counts.size() / 2).findFirst().orElse(0);
    minutes =
        IntStream.of(LENGTHS).filter(length -> usual * length <= LONGEST_DAY).findFirst().orElse(1);
  }

  /** Whether the numbers are hours, which name a time, and not periods, which have two ends. */
  private boolean areHours() {
    return minutes == 60;
  }

  /** Only a day that is there in full shows how long a period is. */
  void requireWholeDay(TimeColumns columns, int row) {
    Column column = columns.last();
    boolean plain = areHours() && !column.isNamed(PERIOD);
    if (!plain
        && counts.entrySet().stream()
            .noneMatch(day -> fills(day.getKey(), day.getValue(), minutes))) {
      throw columns
          .table()
          .error(
              row,
              column.label(),
              "the column counts periods, up to %s a day, which make no whole day in %s; give whole days and their zone, or a column with the time of day"
                  .formatted(usual, zone));
    }
  }

  /** How a value counts, for the summary; empty for hours. */
  Optional<String> description() {
    return areHours()
        ? Optional.empty()
        : Optional.of("each value counts for its numbered period of " + minutes + " min");
  }

  /**
   * The rows at their times of day. Those of a day that counts otherwise than the rest get a fault.
   */
  List<WallTime> place(List<WallTime> numbered, Map<Integer, String> faults) {
    List<WallTime> placed = new ArrayList<>();
    for (WallTime row : numbered) {
      int length = length(row.date());
      Optional.ofNullable(place(row, length)).ifPresent(placed::add);
      if (length != minutes) {
        faults.put(
            row.index(),
            "the column counts %s periods on this day, but %s on others; give such days a file of their own"
                .formatted(counts.get(row.date()), usual));
      }
    }
    return placed;
  }

  /** The time of day that a number stands for; null if its day has none. */
  private @Nullable WallTime place(WallTime numbered, int length) {
    LocalDate day = numbered.date();
    long start =
        areHours() && length == 60
            ? 60L * number(numbered)
            : (long) length * (number(numbered) - first);
    if (minutesOf(day) != DAY && (long) counts.getOrDefault(day, 0) * length == minutesOf(day)) {
      ZonedDateTime moment = day.atStartOfDay(zone).plusMinutes(start);
      return WallTime.of(
          numbered.index(),
          moment,
          areHours() ? null : WallTime.of(numbered.index(), moment.plusMinutes(length), null));
    }
    WallTime end =
        areHours()
            ? null
            : new WallTime(numbered.index(), numbered.day(), 60_000 * (start + length), null, null);
    return (number(numbered) - first + 1) * length > DAY
        ? null
        : new WallTime(numbered.index(), numbered.day(), 60_000 * start, numbered.zone(), end);
  }

  /**
   * A day with too many periods for the usual length, or with just enough of another, has its own.
   */
  private int length(LocalDate day) {
    int count = counts.getOrDefault(day, 0);
    return IntStream.of(LENGTHS)
        .filter(length -> fills(day, count, length))
        .findFirst()
        .orElse(count * minutes > LONGEST_DAY ? Math.max(1, DAY / count) : minutes);
  }

  private boolean fills(LocalDate day, int count, int length) {
    long total = (long) count * length;
    return total == DAY || total == minutesOf(day);
  }

  private long minutesOf(LocalDate day) {
    return Duration.between(day.atStartOfDay(zone), day.plusDays(1).atStartOfDay(zone)).toMinutes();
  }

  private static int number(WallTime time) {
    return (int) (time.millis() / WallTime.HOUR);
  }
}
