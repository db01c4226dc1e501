package org.slipsolver.tables.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a file's rows show of clock changes, and whether these matter.
 *
 * @param times the rows; none where their numbers count through the day
 * @param from the start of the span that is needed, and {@code to} its end
 */
record ClockChanges(List<WallTime> times, Instant from, Instant to) {
  /** The hours around a change in which rows are counted, and as many before and after them. */
  private static final int WINDOW = 5;

  /** Whether two zones show the same time throughout the span that is needed. */
  boolean agree(ZoneId one, ZoneId other) {
    return Stream.of(
            Stream.of(from, to),
            changes(one, from, to).map(ZoneOffsetTransition::getInstant),
            changes(other, from, to).map(ZoneOffsetTransition::getInstant))
        .flatMap(Function.identity())
        .allMatch(at -> one.getRules().getOffset(at).equals(other.getRules().getOffset(at)));
  }

  /**
   * Whether the rows lose an hour in spring or gain one in autumn as a zone's clocks do. Empty if
   * they pass no change in even steps of an hour or less.
   */
  Optional<Boolean> follows(ZoneId zone) {
    long[] counts =
        times.stream()
            .filter(time -> time.ownZone() == null)
            .mapToLong(WallTime::count)
            .sorted()
            .toArray();
    Optional<Boolean> follows = Optional.empty();
    if (counts.length == 0) {
      return follows;
    }
    for (ZoneOffsetTransition change :
        changes(
                zone,
                Instant.ofEpochMilli(counts[0]),
                Instant.ofEpochMilli(counts[counts.length - 1]))
            .toList()) {
      LocalDateTime hour = change.isGap() ? change.getDateTimeBefore() : change.getDateTimeAfter();
      long start = hour.minusHours(WINDOW / 2).toInstant(ZoneOffset.UTC).toEpochMilli();
      long length = WINDOW * WallTime.HOUR;
      int around = between(counts, start, length);
      int usual =
          Math.max(
              between(counts, start - length, length), between(counts, start + length, length));
      if (usual >= WINDOW && usual % WINDOW == 0) {
        if (around == usual + (change.isGap() ? -1 : 1) * usual / WINDOW
            && counts[0] <= start
            && counts[counts.length - 1] >= start + length) {
          return Optional.of(true);
        }
        // In spring, a file in local time may have empty rows for the hour that is skipped.
        follows = around == usual && change.isOverlap() ? Optional.of(false) : follows;
      }
    }
    return follows;
  }

  private static int between(long[] counts, long start, long length) {
    return below(counts, start + length) - below(counts, start);
  }

  private static int below(long[] counts, long limit) {
    int at = Arrays.binarySearch(counts, limit);
    while (at > 0 && counts[at - 1] == limit) {
      at--;
    }
    return at < 0 ? -at - 1 : at;
  }

  private static Stream<ZoneOffsetTransition> changes(ZoneId zone, Instant from, Instant to) {
    ZoneRules rules = zone.getRules();
    return Stream.iterate(
        rules.nextTransition(from),
        change -> change != null && change.getInstant().isBefore(to),
        change -> rules.nextTransition(change.getInstant()));
  }
}
