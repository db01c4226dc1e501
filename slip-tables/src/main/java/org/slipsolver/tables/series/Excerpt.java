package org.slipsolver.tables.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.NumberView;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;

/** The values of a series that an interval needs, checked, as the two columns t and value. */
final class Excerpt {
  /** What weather services write for a gap. */
  private static final double[] USUAL_MISSING = {-999, -9999};

  private final Section section;
  private final RawTable table;
  private final RowTimes rowTimes;
  private final Column column;
  private final Decimals decimals;
  private final double[] missing;
  private final boolean doubtsCodes;

  private final NeededRows needed;
  private final List<RowTime> used;
  private final double[] times;
  private final double[] values;

  Excerpt(RowTimes rowTimes, Column column, Span span) {
    this.rowTimes = rowTimes;
    this.column = column;
    section = rowTimes.columns.section();
    table = section.table();
    Settings source = rowTimes.columns.source();
    decimals = column.decimals(section.rows(), source);
    boolean bridged = source.flag("bridge_gaps", false);
    // Beside plain times, which any program may have computed, such a number may be a true one.
    doubtsCodes = !source.has("missing") && !rowTimes.columns.stamped() && !bridged;
    missing =
        source.has("missing")
            ? source.numbers("missing")
            : doubtsCodes ? new double[0] : USUAL_MISSING;

    if (!rowTimes.risesThroughout()) {
      requireOneSeries(span);
    }
    needed = new NeededRows(rowTimes, span, bridged, this::hasValue, column.label());
    used = needed.used();
    List<RowTime> atEnd = needed.atEnd().filter(row -> hasValue(row.index())).stream().toList();
    times =
        DoubleStream.concat(
                Arrays.stream(needed.starts()), atEnd.stream().mapToDouble(RowTime::time))
            .toArray();
    values = Stream.concat(used.stream(), atEnd.stream()).mapToDouble(this::number).toArray();
  }

  DataTable numbers() {
    return new NumberView(
        values.length,
        2,
        List.of("t", "value"),
        (row, k) -> (k == 0 ? times : values)[row],
        (row, complaint) ->
            table.error(used.get(Math.min(row, used.size() - 1)).index(), complaint));
  }

  DataSource source(String key) {
    Stream<String> warnings =
        IntStream.range(0, doubtsCodes ? used.size() : 0)
            .filter(i -> isAmong(values[i], USUAL_MISSING))
            .limit(1)
            .mapToObj(i -> doubt(used.get(i).index(), values[i]));
    return rowTimes.source(key, Optional.of(column), used, times[0], needed.reach(), warnings);
  }

  private String doubt(int row, double code) {
    String complaint =
        "'%s' was read as a number, but often stands for a missing value. Beside the file's name, add missing = [%s] if it does, or else missing = []"
            .formatted(column.field(row), (int) code);
    return String.valueOf(table.error(row, column.label(), complaint).getMessage());
  }

  /**
   * Where the time starts anew just as a label changes, the file holds a series for each label.
   * That is not so if all rows fall in with one even step, and the interval has no time twice.
   */
  private void requireOneSeries(Span span) {
    List<RowTime> rows = rowTimes.unskipped();
    double[] steps =
        IntStream.range(1, rows.size())
            .mapToDouble(k -> rows.get(k).time() - rows.get(k - 1).time())
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 3];
    boolean even =
        usual > 0
            && Arrays.stream(steps)
                .allMatch(
                    step -> step >= 0 && Math.abs(Math.IEEEremainder(step, usual)) < 1e-3 * usual);
    List<RowTime> ordered = even ? rows : rowTimes.inFileOrder();
    for (int k = 1; k < ordered.size(); k++) {
      double time = ordered.get(k).time();
      if (time <= ordered.get(k - 1).time()
          && (!even || (time > span.from() - usual && time < span.to() + usual))) {
        requireSameLabels(ordered.get(k - 1).index(), ordered.get(k).index());
      }
    }
  }

  private void requireSameLabels(int earlier, int row) {
    for (Column other : section.allColumns().toList()) {
      String first = other.field(earlier);
      String second = other.field(row);
      if (!other.equals(column)
          && !first.equals(second)
          && !first.isEmpty()
          && !second.isEmpty()
          && !other.name().isEmpty()
          && other.content() == Content.TEXT) {
        throw table.error(
            row,
            "the file holds several series, such as '%s' and '%s'; choose one, as where = { %s = \"%s\" }"
                .formatted(first, second, other.reference(), first));
      }
    }
  }

  private boolean hasValue(int row) {
    String field = column.field(row);
    return Decimals.isNumeric(field) && !isAmong(Decimals.plainValue(field), missing);
  }

  private static boolean isAmong(double value, double[] codes) {
    for (double code : codes) {
      if (value == code) {
        return true;
      }
    }
    return false;
  }

  /** A field with a digit in it, such as 12 kWh, is a value to be mended, and no gap. */
  private double number(RowTime time) {
    int row = time.index();
    String field = column.field(row);
    section.requireAligned(row, Math.max(column.index(), rowTimes.columns.first().index()));
    boolean isWord = field.chars().noneMatch(Character::isDigit) && !field.startsWith("=");
    double value = isWord ? Double.NaN : decimals.value(row, column.index(), column::label);
    if (isWord || isAmong(value, missing)) {
      throw table.error(
          row,
          column.label(),
          (isWord ? Decimals.complaint(field) : "'" + field + "' stands for a missing value")
              + (needed.canBridge(time)
                  ? "; to pass over such rows, add bridge_gaps = true beside the file's name"
                  : "")
              + (isWord ? "" : ". If it is a true value, add missing = [] beside the file's name"));
    }
    return value;
  }
}
