package org.slipsolver.tables.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.series.TimeReading.Years;

/**
 * The rows that an interval needs: from the last at or before its start to the first at or after
 * its end. They are checked for damage and gaps. What is wrong with other rows does no harm.
 */
final class NeededRows {

  /** In a typical year, a step of more minutes than this leaves its months. */
  private static final double TWO_MONTHS = 62 * 24 * 60;

  private static final String ANY_YEAR = "add year = \"any\" beside the file's name";

  private static final String MIXED_YEARS =
      "; the months come from different years, so " + ANY_YEAR;

  private final RowTimes times;
  private final TimeColumns columns;
  private final Span span;
  private final Holding holding;
  private final boolean bridged;
  private final IntPredicate hasValue;
  private final String label;

  /** All rows with a time, and those of them that count. */
  private final List<RowTime> all;

  private final List<RowTime> rows;
  private final Steps steps;
  private int first;
  private int last;

  /** With {@code bridged}, the table's rows that fail {@code hasValue} are passed over. */
  NeededRows(RowTimes times, Span span, boolean bridged, IntPredicate hasValue, String label) {
    this.label = label;
    this.times = times;
    this.span = span;
    this.bridged = bridged;
    this.hasValue = hasValue;
    columns = times.columns;
    holding = times.reading.holding();
    all = new ArrayList<>(times.reading.times());
    all.removeIf(row -> row.skipped() && !hasValue.test(row.index()));
    rows = bridged ? all.stream().filter(row -> hasValue.test(row.index())).toList() : all;
    steps = new Steps(rows, columns.stamped());
    if (rows.isEmpty()) {
      throw columns.table().error(times.reading.times().get(0).index(), "no row has a value");
    }
    bracket();
    times.requireIncreasing(
        rows.subList(first, endsAtLast() && time(last) > time(last - 1) ? last : last + 1));
    requireNoDamage();
    IntStream.range(first, last).forEach(this::requireNoGapAfter);
    if (!span.isByStart(start()) || !span.reachesEnd(reach()) || used().isEmpty()) {
      throw uncovered();
    }
  }

  /** The rows whose values count. */
  List<RowTime> used() {
    return rows.subList(startsAtFirst() ? first + 1 : first, endsAtLast() ? last : last + 1);
  }

  /** The time from which each value counts. */
  double[] starts() {
    if (holding != Holding.BACKWARD) {
      return used().stream().mapToDouble(RowTime::time).toArray();
    }
    double[] ends = rows.subList(first, last).stream().mapToDouble(RowTime::time).toArray();
    return startsAtFirst()
        ? ends
        : DoubleStream.concat(DoubleStream.of(start()), Arrays.stream(ends)).toArray();
  }

  /**
   * A held value lasts until the next row; the last to its stated end, or as long as the one
   * before.
   */
  double reach() {
    if (holding != Holding.FORWARD || endsAtLast()) {
      return time(last);
    }
    return Double.isNaN(rows.get(last).end())
        ? time(last) + ownStep(last, -1)
        : rows.get(last).end();
  }

  /** The row whose value starts at the interval's very end, which a terminal cost sees. */
  Optional<RowTime> atEnd() {
    return Optional.of(rows.get(last))
        .filter(
            row -> endsAtLast() && row.time() <= span.to() + span.slack() && row.fault() == null);
  }

  /**
   * Whether rows with values stand on both sides of the interval's rows, so that gaps can be
   * bridged.
   */
  boolean canBridge(RowTime row) {
    return all.stream()
            .anyMatch(
                other ->
                    other.time() < row.time()
                        && (holding == Holding.BACKWARD || span.isByStart(other.time()))
                        && hasValue.test(other.index()))
        && all.stream()
            .anyMatch(other -> other.time() > row.time() && hasValue.test(other.index()));
  }

  /** Held backward, the first value lasts as long as the one after it. */
  private double start() {
    return holding == Holding.BACKWARD && !startsAtFirst()
        ? time(first) - ownStep(first, 1)
        : time(first);
  }

  /** Whether the first row only marks the time from which the next one's value counts. */
  private boolean startsAtFirst() {
    return holding == Holding.BACKWARD && span.isByStart(time(first));
  }

  /** Whether the last row only marks the time up to which the value before it counts. */
  private boolean endsAtLast() {
    return holding == Holding.FORWARD && last > first && span.reachesEnd(time(last));
  }

  private void bracket() {
    // Of the latest time by the start, the first row counts; of those before the end, the last.
    double low = Double.NEGATIVE_INFINITY;
    for (RowTime row : rows) {
      low = span.isByStart(row.time()) ? Math.max(low, row.time()) : low;
    }
    first = -1;
    for (int k = 0; k < rows.size(); k++) {
      if (time(k) >= low && !span.reachesEnd(time(k))) {
        first = first < 0 ? k : first;
        last = k;
      }
    }
    first = Math.max(0, first);
    while (startsAtFirst() && first < last && time(first + 1) == time(first)) {
      first++;
    }
    int next =
        IntStream.range(last, rows.size())
            .filter(k -> span.reachesEnd(time(k)))
            .findFirst()
            .orElse(-1);
    if (next >= 0) {
      // A mistyped time beyond the end shows in the row after it, which goes on with the series.
      boolean outlier = time(next + 1) < time(next) && span.reachesEnd(time(next + 1));
      boolean doubled =
          time(next + 1) == time(next) && holding != Holding.FORWARD && columns.stamped();
      last = outlier || doubled ? next + 1 : next;
    }
  }

  /** A row without a time may be one that is needed, unless the steps leave no room for it. */
  private void requireNoDamage() {
    for (int k = first; k < last; k++) {
      if (!times.hasUntimedAfter(rows.get(k)) || isOutsideAfter(k)) {
        continue;
      }
      boolean noRoom = steps.leavesNoRoomAfter(k);
      boolean inTurn = times.follows(rows.get(k), rows.get(k + 1));
      IntPredicate spoilsTurn =
          row -> inTurn && columns.startsLikeTime(row) && !columns.last().field(row).isEmpty();
      refuse(
          times
              .untimedBeside(rows.get(k), 1)
              .filter(row -> hasValue.test(row) || !bridged)
              .filter(row -> !noRoom || spoilsTurn.test(row)));
    }
    IntPredicate likeData = row -> columns.startsLikeTime(row) && hasValue.test(row);
    if (!span.isByStart(time(first))
        && !(holding == Holding.BACKWARD && span.isByStart(steps.knownStart(first)))) {
      refuse(times.untimedBeside(rows.get(first), -1).limit(1).filter(likeData));
    }
    if (!span.reachesEnd(time(last))
        && !(holding == Holding.FORWARD && span.reachesEnd(steps.knownEnd(last)))) {
      refuse(times.untimedBeside(rows.get(last), 1).limit(1).filter(likeData));
    }
  }

  private void refuse(IntStream untimed) {
    OptionalInt row = untimed.findFirst();
    if (row.isPresent()) {
      throw columns.unreadable(row.getAsInt());
    }
  }

  /** Whether all that may be missing between a row and the next lies outside the interval. */
  private boolean isOutsideAfter(int k) {
    return holding == Holding.FORWARD
        ? span.reachesEnd(steps.knownEnd(k))
        : holding == Holding.BACKWARD && span.isByStart(steps.knownStart(k + 1));
  }

  /**
   * A row that states its end shows a gap by that, and others by a break in their even steps. Where
   * the rows had to be sorted, one may have been mistyped, so a single equal step is enough.
   */
  private void requireNoGapAfter(int k) {
    RowTime row = rows.get(k);
    double next = time(k + 1);
    double usual = steps.usual(k);
    Years years = times.reading.years();
    boolean leavesYear = years != Years.AS_WRITTEN && steps.after(k) > TWO_MONTHS * times.minute();

    boolean moved =
        columns.stamped()
            && !times.follows(row, rows.get(k + 1))
            && Steps.isSame(steps.after(k), 2 * usual);
    double end =
        Double.isNaN(row.end()) && (leavesYear || moved || steps.breaksAfter(k))
            ? row.time() + (usual < steps.after(k) ? usual : 0)
            : row.end();
    // Some files end a period with its last minute.
    double grace = span.slack() + Math.min(times.minute(), (end - row.time()) / 10);
    boolean needed =
        end + grace < (holding == Holding.FORWARD ? Math.min(span.to(), next) : next)
            && !(holding == Holding.BACKWARD && span.isByStart(next - (end - row.time())));
    if (needed && (leavesYear || !bridged)) {
      String advice =
          !leavesYear
              ? "; fill them in, or add bridge_gaps = true beside the file's name"
              : years == Years.MIXED ? MIXED_YEARS : "";
      throw columns
          .table()
          .error(
              row.index(),
              label,
              "values are missing from %s to %s%s"
                  .formatted(times.show(end), times.show(next), advice));
    }
  }

  private BadInputException uncovered() {
    double start = rows.stream().mapToDouble(RowTime::time).min().orElseThrow();
    double end = rows.stream().mapToDouble(RowTime::time).max().orElseThrow();
    String advice = "";
    if (!columns.stamped() && start > 30_000 && end < 80_000) {
      advice = "; if these are a spreadsheet's dates, they need format = \"excel\" and a [clock]";
    } else if (times.reading.years() == Years.MIXED) {
      advice = MIXED_YEARS;
    } else if (columns.stamped()
        && Math.max(start - span.to(), span.from() - end) > 6 * TWO_MONTHS * times.minute()) {
      advice = "; if the file is a typical year, " + ANY_YEAR;
    }
    return columns
        .table()
        .error(
            rows.get(span.isByStart(start()) ? rows.size() - 1 : 0).index(),
            "the data cover %s to %s by %s, but must cover %s to %s%s"
                .formatted(
                    times.show(Math.min(start, start())),
                    times.show(Math.max(end, reach())),
                    columns.first().label(),
                    times.show(span.from()),
                    times.show(span.to()),
                    advice));
  }

  private double time(int k) {
    return steps.time(k);
  }

  /**
   * The time from a row to its neighbour on one side; 0 if it has none. A neighbour that was passed
   * over counts if the steps are even there.
   */
  private double ownStep(int k, int side) {
    int at = bridged ? all.indexOf(rows.get(k)) : k;
    Steps whole = new Steps(all, false);
    int toward = Math.min(0, side);
    double step = whole.after(at + toward);
    step = Steps.isSame(step, whole.after(at + toward + side)) ? step : steps.after(k + toward);
    return step > 0 ? step : 0;
  }
}
