package org.slipsolver.tables.series;

import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.series.TimeReading.Years;

/**
 * The rows of a section that have a time t. A row whose time cannot be read becomes an error only
 * if it may be needed.
 */
final class RowTimes {
  final TimeColumns columns;
  final TimeReading reading;
  private final RawTable table;
  private final BitSet hasTime = new BitSet();

  /** Empty for plain numbers. */
  private final Optional<Clock> clock;

  RowTimes(TimeColumns columns, Optional<Clock> clock, Span span) {
    this.columns = columns;
    table = columns.table();
    if (columns.isOne(Content.TIME_OF_DAY)) {
      throw columns.error(
          columns.section().sample()[0],
          "the times of day have no date; add a column of dates and a [clock], or a column t of numbers");
    }
    this.clock =
        columns.stamped() ? Optional.of(clock.orElseThrow(columns::needsClock)) : Optional.empty();
    reading =
        columns.stamped()
            ? new StampTimes(columns, clock.orElseThrow(), span).read()
            : TimeReading.plain(columns, span.holding());
    reading.times().forEach(time -> hasTime.set(time.index()));
    if (hasTime.isEmpty()) {
      throw columns.unreadable(columns.rows().nextSetBit(0));
    }
  }

  /** Whether each time is later than that of the row before it in the file, or in its reverse. */
  boolean risesThroughout() {
    List<RowTime> times = reading.times();
    for (int k = 1; k < times.size(); k++) {
      RowTime before = times.get(k - 1);
      if (times.get(k).time() <= before.time() || !follows(before, times.get(k))) {
        return false;
      }
    }
    return true;
  }

  /** Without those in the hour that the clocks skip. */
  List<RowTime> unskipped() {
    return reading.times().stream().filter(row -> !row.skipped()).toList();
  }

  /**
   * As they stand in the file, or in its reverse. Rows that stand for any year keep their order.
   */
  List<RowTime> inFileOrder() {
    int direction = reading.falls() ? -1 : 1;
    return reading.years() == Years.IGNORED
        ? reading.times()
        : reading.times().stream()
            .sorted(Comparator.comparingInt(row -> direction * row.index()))
            .toList();
  }

  /**
   * The table's rows without a time that come right after a row, for 1, or right before it, for -1.
   */
  IntStream untimedBeside(RowTime row, int side) {
    return IntStream.iterate(
        next(row.index(), side), k -> k >= 0 && !hasTime.get(k), k -> next(k, side));
  }

  /** Whether {@link #untimedBeside} has any after a row. Most have none, and this is quick. */
  boolean hasUntimedAfter(RowTime row) {
    int next = next(row.index(), 1);
    return next >= 0 && !hasTime.get(next);
  }

  /** Whether no row with a time stands between these two in the file. */
  boolean follows(RowTime earlier, RowTime later) {
    int next = next(earlier.index(), 1);
    while (next >= 0 && !hasTime.get(next)) {
      next = next(next, 1);
    }
    return next == later.index();
  }

  /** The selected row after this one in the direction of time, for 1, or before it; or else -1. */
  private int next(int index, int side) {
    return (side < 0) == reading.falls()
        ? columns.rows().nextSetBit(index + 1)
        : columns.rows().previousSetBit(index - 1);
  }

  /** Refuses these rows unless their times are sound and increase. */
  void requireIncreasing(List<RowTime> needed) {
    for (RowTime row : needed) {
      if (row.fault() != null) {
        throw columns.error(row.index(), row.fault());
      }
    }
    for (int k = 1; k < needed.size(); k++) {
      RowTime before = needed.get(k - 1);
      RowTime row = needed.get(k);
      if (row.time() <= before.time()) {
        throw table.error(
            row.index(),
            "times must increase, but %s follows %s of %s in %s; %s"
                .formatted(
                    columns.quoted(row.index()),
                    columns.quoted(before.index()),
                    table.lineName(before.index()),
                    columns.first().label(),
                    orderAdvice(before.index(), row)));
      }
    }
  }

  private String orderAdvice(int before, RowTime row) {
    if (columns.isOne(Content.DATE)) {
      String how =
          columns
              .section()
              .allColumns()
              .filter(other -> Math.abs(other.number(row.index()) - other.number(before)) == 1)
              .filter(other -> Decimals.isWhole(other.field(row.index())))
              .findFirst()
              .map(
                  other ->
                      ", as in time = ["
                          + columns.first().reference()
                          + ", "
                          + other.reference()
                          + "]")
              .orElse(" in a list by the key time");
      return "if another column has the time of day, name both" + how;
    }
    if (reading.years() == Years.IGNORED) {
      return "a typical year may have each day only once";
    }
    Optional<ZonedDateTime> when = clock.map(given -> given.at(row.time()));
    return when.filter(at -> at.getZone().getRules().isFixedOffset() && at.getHour() <= 4)
            .isPresent()
        ? "if the clocks go back here, give [clock] a zone such as \"Europe/Berlin\""
        : (clock.isPresent() ? "remove one" : "sort the rows")
            + ", or choose another column by the key time, or some rows by the key where";
  }

  /** A minute in the unit of t; 0 for rows without timestamps. */
  double minute() {
    return clock.map(given -> given.time(given.at(0).toInstant().plusSeconds(60))).orElse(0.0);
  }

  /** A time as the file would show it. */
  String show(double t) {
    return clock.map(given -> given.timestamp(t)).orElse(Double.toString(t));
  }

  /** Describes the rows that were used, which cover the times from {@code from} to {@code to}. */
  DataSource source(
      String key,
      Optional<Column> values,
      List<RowTime> used,
      double from,
      double to,
      Stream<String> warnings) {
    IntSummaryStatistics indices = used.stream().mapToInt(RowTime::index).summaryStatistics();
    return new DataSource(
        key,
        table.file(),
        table.sheet(),
        columns.columns().stream().map(Column::title).toList(),
        values.stream().map(Column::title).toList(),
        table.line(indices.getMin()),
        table.line(indices.getMax()),
        OptionalDouble.of(from),
        OptionalDouble.of(to),
        Stream.concat(reading.warnings().stream(), warnings).toList(),
        reading.words() + (values.isEmpty() ? "" : "; " + reading.holdingWords()));
  }
}
