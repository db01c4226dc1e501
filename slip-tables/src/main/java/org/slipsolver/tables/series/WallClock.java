package org.slipsolver.tables.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.Zones;

/**
 * Turns the readings of a clock on the wall into times t.
 *
 * @param zone that of the rows which name none
 */
record WallClock(TimeColumns columns, Clock clock, ZoneId zone, boolean marksEnds) {

  /** The readings must stand in the direction of time, and their own zones must be offsets. */
  List<RowTime> place(List<WallTime> readings) {
    List<RowTime> times = new ArrayList<>(readings.size());
    Map<ZoneOffsetTransition, List<Integer>> repeatedHours = new HashMap<>();
    boolean marksSummer = false;
    long day = Long.MIN_VALUE;
    ZoneOffset steady = null;
    for (WallTime reading : readings) {
      if (reading.count() / Stamp.MILLIS_PER_DAY != day) {
        day = reading.count() / Stamp.MILLIS_PER_DAY;
        steady = steadyOffset(day);
      }
      ZoneOffsetTransition change =
          reading.ownZone() == null && steady == null ? change(reading.local()) : null;
      if (change != null && change.isOverlap()) {
        repeatedHours.computeIfAbsent(change, unused -> new ArrayList<>()).add(times.size());
      }
      marksSummer |= change == null && Stamp.MARKED.equals(reading.zone());
      times.add(
          change != null && change.isGap()
              ? inSkippedHour(reading, change)
              : at(reading, time(reading, steady)));
    }
    for (Map.Entry<ZoneOffsetTransition, List<Integer>> hour : repeatedHours.entrySet()) {
      placeRepeated(readings, hour.getValue(), hour.getKey(), marksSummer, times);
    }
    return times;
  }

  /** The zone's offset, or null if it changes within two days. That spares most rows the rules. */
  private @Nullable ZoneOffset steadyOffset(long day) {
    Instant from = Instant.EPOCH.plus(day - 2, ChronoUnit.DAYS);
    ZoneOffsetTransition next = zone.getRules().nextTransition(from);
    return next == null || next.getInstant().isAfter(from.plus(5, ChronoUnit.DAYS))
        ? zone.getRules().getOffset(from)
        : null;
  }

  /** Both passes of the repeated hour may end with the same stamp. */
  private @Nullable ZoneOffsetTransition change(LocalDateTime local) {
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    if (change == null && marksEnds) {
      ZoneOffsetTransition ended = zone.getRules().getTransition(local.minusNanos(1));
      return ended != null && ended.isOverlap() ? ended : null;
    }
    return change;
  }

  /**
   * The period that ends at the change may be stamped by the old time. Other rows stand before it.
   */
  private RowTime inSkippedHour(WallTime reading, ZoneOffsetTransition change) {
    double time = clock.time(change.getInstant());
    if (marksEnds && reading.local().equals(change.getDateTimeBefore())) {
      return at(reading, time);
    }
    String fault =
        "the clocks of %s skip %s, yet the row has a value"
            .formatted(zone, columns.quoted(reading.index()));
    return new RowTime(
        reading.index(), Math.nextDown(time), Double.NaN, fault + fixedAdvice(), true);
  }

  /**
   * A reading belongs to the first pass if the same comes again later, or else as long as the time
   * has not gone back. So the passes may follow each other, or take turns.
   *
   * @param hour the places in {@code readings} that lie in the repeated hour
   * @param marksSummer whether rows outside it show that a mark such as DST stands for summer time
   */
  private void placeRepeated(
      List<WallTime> readings,
      List<Integer> hour,
      ZoneOffsetTransition change,
      boolean marksSummer,
      List<RowTime> times) {
    Map<LocalDateTime, Integer> left = new HashMap<>();
    hour.forEach(k -> left.merge(readings.get(k).local(), 1, Integer::sum));
    double latest = Double.NEGATIVE_INFINITY;
    boolean twice = false;
    for (int k : hour) {
      WallTime reading = readings.get(k);
      LocalDateTime local = reading.local();
      double early = clock.time(local.toInstant(change.getOffsetBefore()));
      boolean comesAgain = left.merge(local, -1, Integer::sum) > 0;
      boolean endsBoth = hour.size() == 1 && local.equals(change.getDateTimeBefore());
      boolean first =
          marksSummer ? reading.zone() != null : comesAgain || (early > latest && !endsBoth);
      times.set(
          k, at(reading, first ? early : clock.time(local.toInstant(change.getOffsetAfter()))));
      latest = Math.max(latest, times.get(k).time());
      twice |= !first;
    }
    int last = hour.get(hour.size() - 1);
    String fault = null;
    if (!twice && times.stream().anyMatch(time -> time.time() > times.get(last).time())) {
      fault =
          "but the file passes that hour once; add the missing rows or the offsets" + fixedAdvice();
    } else if (twice && !marksSummer && !standInOrder(readings, hour)) {
      fault =
          "and the rows are not in order, so its two passes cannot be told apart; add the offsets, or use a column in UTC";
    }
    for (int k = 0; k < hour.size() && fault != null; k++) {
      RowTime time = times.get(hour.get(k));
      times.set(
          hour.get(k),
          time.withFault(
              "the clocks of "
                  + zone
                  + " show "
                  + columns.quoted(time.index())
                  + " twice, "
                  + fault));
    }
  }

  /** Whether these rows stand together, after an earlier one and before a later one. */
  private static boolean standInOrder(List<WallTime> readings, List<Integer> hour) {
    int first = hour.get(0);
    int last = hour.get(hour.size() - 1);
    long from = readings.get(first).count();
    long to = readings.get(last).count();
    long reach = 3 * WallTime.HOUR;
    boolean sorted =
        IntStream.range(1, readings.size())
            .allMatch(
                k ->
                    (k > first && k <= last)
                        || readings.get(k).count() >= readings.get(k - 1).count());
    return last - first + 1 == hour.size()
        && (sorted
            || (first > 0
                && last + 1 < readings.size()
                && Math.abs(from - readings.get(first - 1).count() - reach / 2) < reach / 2
                && Math.abs(readings.get(last + 1).count() - to - reach / 2) < reach / 2));
  }

  /** Files name the end of a period at a clock change by either time, so the later counts. */
  private RowTime at(WallTime reading, double time) {
    WallTime until = reading.end();
    double end = until == null ? Double.NaN : time(until, null);
    if (until != null && until.ownZone() == null) {
      double length =
          clock.time(until.local().toInstant(ZoneOffset.UTC))
              - clock.time(reading.local().toInstant(ZoneOffset.UTC));
      end = reading.ownZone() == null ? Math.max(end, time + length) : time + length;
    }
    return new RowTime(reading.index(), time, end > time ? end : Double.NaN, null, false);
  }

  private double time(WallTime reading, @Nullable ZoneOffset steady) {
    String own = reading.ownZone();
    ZoneOffset offset =
        own != null
            ? ZoneOffset.of(own)
            : steady != null ? steady : zone.getRules().getOffset(reading.local());
    return clock.time(Instant.ofEpochMilli(reading.count() - 1000L * offset.getTotalSeconds()));
  }

  private String fixedAdvice() {
    return ". If the file keeps one offset all year, "
        + FileZone.advice(List.of(Zones.standard(zone), ZoneOffset.UTC));
  }
}
