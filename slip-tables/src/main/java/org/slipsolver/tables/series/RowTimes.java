package org.slipsolver.tables.series;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.text.TextFile;

/**
 * The rows of a section that have a time t. Timestamps are sorted. Plain numbers stay in the file's
 * order, or in its reverse, so that a mistyped one shows. A row whose time cannot be read becomes
 * an error only if it may be needed.
 */
final class RowTimes {
  private final Section section;
  private final RawTable table;
  private final TimeColumns columns;
  private final Settings source;
  private final int[] rows;
  private final List<RowTime> timed;
  private final BitSet hasTime = new BitSet();

  /** The step from a place to the next in the direction of time. */
  private final int direction;

  private final Optional<Clock> clock;
  private final Optional<StampTimes> stamps;

  /** {@code rows} are the table's rows that were selected. */
  RowTimes(
      Section section,
      TimeColumns columns,
      int[] rows,
      Settings source,
      Optional<Clock> clock,
      Span span) {
    this.section = section;
    this.table = section.table();
    this.columns = columns;
    this.source = source;
    this.rows = rows;
    if (columns.columns().size() == 1 && columns.first().content() == Content.TIME_OF_DAY) {
      throw table.error(
          section.sample()[0],
          columns.first().label(),
          "the times of day have no date; add a column of dates and a [clock], or a column t of numbers");
    }
    this.clock =
        columns.stamped()
            ? Optional.of(clock.orElseThrow(() -> columns.needsClock(section)))
            : Optional.empty();
    stamps = this.clock.map(given -> readStamps(given, span));
    timed = stamps.map(StampTimes::times).orElseGet(this::readNumbers);
    boolean falls =
        stamps
            .map(StampTimes::falls)
            .orElseGet(() -> mostlyFall(timed.stream().mapToDouble(RowTime::time).toArray()));
    if (falls && stamps.isEmpty()) {
      Collections.reverse(timed);
    }
    direction = falls ? -1 : 1;
    timed.forEach(time -> hasTime.set(time.place()));
    if (timed.isEmpty()) {
      throw unreadable(0);
    }
  }

  private StampTimes readStamps(Clock given, Span span) {
    TextFile.requireHeap(table.file(), TypicalYear.HEAP_PER_ROW * rows.length);
    StampColumn column = new StampColumn(table, columns, rows, source, given);
    List<WallTime> read = column.read();
    if (read.isEmpty()) {
      throw unreadable(0);
    }
    return new StampTimes(section, columns, rows, read, column.isNumbered(), source, given, span);
  }

  private List<RowTime> readNumbers() {
    if (source.keys().contains("year")) {
      throw source.error(
          "year", "the times in " + table.file() + " are plain numbers, and have no year");
    }
    Column column = columns.first();
    Decimals decimals =
        new Decimals(table, rows, column.index(), column.index() + 1, Decimals.mark(source));
    List<RowTime> times = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      if (Decimals.isNumeric(column.field(rows[k]))) {
        times.add(
            new RowTime(
                k,
                decimals.value(rows[k], column.index(), column::label),
                Double.NaN,
                null,
                false));
      }
    }
    return times;
  }

  /** Whether the newest row comes first. */
  static boolean mostlyFall(double[] times) {
    return IntStream.range(1, times.length).map(k -> Double.compare(times[k - 1], times[k])).sum()
        > 0;
  }

  List<RowTime> all() {
    return timed;
  }

  /**
   * As they stand in the file, or in its reverse. Rows that stand for any year keep their order.
   */
  List<RowTime> inFileOrder() {
    return stamps.filter(StampTimes::isAnyYear).isPresent()
        ? timed
        : timed.stream().sorted(Comparator.comparingInt(row -> direction * row.place())).toList();
  }

  /** Empty for plain numbers. */
  Optional<StampTimes> stamps() {
    return stamps;
  }

  TimeColumns columns() {
    return columns;
  }

  /** The table's row at a place among the selected rows. */
  int row(int place) {
    return rows[place];
  }

  /** The places without a time that come right after a row, for 1, or right before it, for -1. */
  IntStream untimedBeside(RowTime row, int side) {
    int step = side * direction;
    return IntStream.iterate(
        row.place() + step,
        place -> place >= 0 && place < rows.length && !hasTime.get(place),
        place -> place + step);
  }

  /** Whether no row with a time stands between these two in the file. */
  boolean follows(RowTime earlier, RowTime later) {
    return earlier.place() + direction * (1 + untimedBeside(earlier, 1).count()) == later.place();
  }

  /** Whether the row starts as one of data does, and not as a legend or a total. */
  boolean startsLikeTime(int place) {
    return columns.columns().stream()
        .allMatch(column -> column.field(rows[place]).matches("|\\W{0,3}\\d.*|.?.?\\d[\\d.,:]*+"));
  }

  /** The error for a place without a time. */
  BadInputException unreadable(int place) {
    String field = columns.first().field(rows[place]);
    return table.error(
        rows[place],
        columns.first().label(),
        !columns.stamped() || field.isEmpty()
            ? Decimals.complaint(field)
            : columns.quoted(rows[place]) + " is no date and time that SLIP can read");
  }

  BadInputException error(RowTime row, String complaint) {
    return table.error(rows[row.place()], complaint);
  }

  BadInputException error(RowTime row, String label, String complaint) {
    return table.error(rows[row.place()], label, complaint);
  }

  /** Refuses these rows unless their times are sound and increase. */
  void requireIncreasing(List<RowTime> needed) {
    for (RowTime row : needed) {
      if (row.fault() != null) {
        throw table.error(rows[row.place()], columns.first().label(), row.fault());
      }
    }
    for (int k = 1; k < needed.size(); k++) {
      RowTime before = needed.get(k - 1);
      RowTime row = needed.get(k);
      if (row.time() <= before.time()) {
        throw error(
            row,
            "times must increase, but %s follows %s of %s in %s; %s"
                .formatted(
                    columns.quoted(rows[row.place()]),
                    columns.quoted(rows[before.place()]),
                    table.lineName(table.line(rows[before.place()])),
                    columns.first().label(),
                    orderAdvice(before, row)));
      }
    }
  }

  private String orderAdvice(RowTime before, RowTime row) {
    Column column = columns.first();
    if (columns.columns().size() == 1 && column.content() == Content.DATE) {
      Optional<Column> counter =
          section
              .allColumns()
              .filter(
                  other ->
                      Math.abs(other.number(rows[row.place()]) - other.number(rows[before.place()]))
                              == 1
                          && Decimals.isWhole(other.field(rows[row.place()])))
              .findFirst();
      return "if another column has the time of day, name both"
          + counter
              .map(
                  other -> ", as in time = [" + column.reference() + ", " + other.reference() + "]")
              .orElse(" in a list by the key time");
    }
    if (stamps.filter(StampTimes::isAnyYear).isPresent()) {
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

  /**
   * Describes the rows that were used.
   *
   * @param holding how a value counts in time, in words; empty where only the times are used
   */
  DataSource source(
      String key,
      List<String> valueColumns,
      List<RowTime> used,
      Span covered,
      String holding,
      List<String> warnings) {
    int[] lines = used.stream().mapToInt(row -> table.line(rows[row.place()])).sorted().toArray();
    String zone = stamps.map(StampTimes::description).orElse("times are plain numbers, taken as t");
    return new DataSource(
        key,
        table.file(),
        table.sheet(),
        columns.columns().stream().map(Column::title).toList(),
        valueColumns,
        lines[0],
        lines[lines.length - 1],
        OptionalDouble.of(covered.from()),
        OptionalDouble.of(covered.to()),
        Stream.concat(stamps.stream().flatMap(it -> it.warnings().stream()), warnings.stream())
            .toList(),
        holding.isEmpty() ? zone : zone + "; " + holding);
  }
}
