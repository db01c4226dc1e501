package org.slipsolver.core.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.layout.NumberTable;
import org.slipsolver.tables.time.Stamp;

/**
 * When the rows of a schedule start, or when they end: as a time t, as a timestamp, or as both.
 *
 * @param numbers the column of times t
 * @param stamps the column of timestamps, which without a clock are remarks
 */
record ScheduleTimes(
    NumberTable table, OptionalInt numbers, OptionalInt stamps, Optional<Clock> clock) {
  private static final Pattern SECONDS = Pattern.compile(":\\d\\d:");

  ScheduleTimes {
    stamps = clock.isPresent() ? stamps : OptionalInt.empty();
  }

  boolean isPresent() {
    return numbers.isPresent() || stamps.isPresent();
  }

  boolean hasStamps() {
    return stamps.isPresent();
  }

  /**
   * By how much the row's timestamp lies after its time t, which is taken as {@code usual} if the
   * file has none. It is not 0 if the schedule was made for another start of the clock.
   */
  double shift(int row, double usual) {
    double t = numbers.isEmpty() ? usual : table.value(row, numbers.getAsInt());
    if (stamps.isEmpty() || (agrees(row, t) && !SECONDS.matcher(quoted(row)).find())) {
      return 0;
    }
    Clock given = clock.orElseThrow();
    return Arrays.stream(readings(row))
        .mapToObj(reading -> given.at(reading).equals(given.at(t)) ? 0 : reading - t)
        .min(Comparator.comparingDouble(Math::abs))
        .orElse(0.0);
  }

  /**
   * The time t of a row, whose number is off by the {@link #shift}. A timestamp beside it may be
   * empty, but must not say otherwise.
   */
  double of(int row, double shift) {
    if (numbers.isEmpty()) {
      double[] readings = readings(row);
      if (readings.length != 1) {
        throw table.error(
            row,
            quoted(row)
                + (readings.length == 0
                    ? " is no time that the clock shows"
                    : " can be read in two ways")
                + "; write it as in "
                + clock.orElseThrow().timestamp(0));
      }
      return readings[0];
    }
    double t = table.value(row, numbers.getAsInt());
    if (stamps.isPresent()
        && !table.text(row, stamps.getAsInt()).isEmpty()
        && !agrees(row, t + shift)) {
      throw table.error(
          row,
          "%s disagrees with %s = %s, which is %s. Mend one, or delete either the columns start and end or the columns from and to"
              .formatted(
                  quoted(row),
                  table.header().get(numbers.getAsInt()),
                  t,
                  clock.orElseThrow().timestamp(t + shift)));
    }
    return t + shift;
  }

  /** A spreadsheet may have dropped the seconds. */
  private boolean agrees(int row, double t) {
    Clock given = clock.orElseThrow();
    double minute = given.time(given.at(0).toInstant().plusSeconds(60));
    for (double reading : readings(row)) {
      if (Math.abs(reading - t) < (given.at(reading).getSecond() == 0 ? minute : minute / 60)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Each time t that the timestamp may mean, with the day or the month first, and in either pass of
   * a repeated hour.
   */
  private double[] readings(int row) {
    Stamp stamp = Stamp.read(table.text(row, stamps.getAsInt()));
    Clock given = clock.orElseThrow();
    return stamp == null
        ? new double[0]
        : stamp.readings(given.at(0).getZone()).stream()
            .mapToDouble(reading -> given.time(reading.toInstant()))
            .toArray();
  }

  private String quoted(int row) {
    return table.header().get(stamps.getAsInt())
        + " = '"
        + table.text(row, stamps.getAsInt())
        + "'";
  }
}
