package org.slipsolver.tables.series;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;

/** The values of a series that an interval needs, checked, as the two columns t and value. */
final class Excerpt implements DataTable {
  /** What weather services write for a gap. */
  private static final double[] USUAL_MISSING = {-999, -9999};

  private final Section section;
  private final RawTable table;
  private final RowTimes rowTimes;
  private final Column column;
  private final Decimals decimals;
  private final double[] missing;
  private final boolean doubtsCodes;
  private final Holding holding;
  private final NeededRows needed;
  private final List<RowTime> used;
  private final double[] times;
  private final double[] values;

  Excerpt(
      Section section, Settings source, RowTimes rowTimes, Column column, Span span, boolean held) {
    this.section = section;
    this.table = section.table();
    this.rowTimes = rowTimes;
    this.column = column;
    decimals =
        new Decimals(
            table, section.rows(), column.index(), column.index() + 1, Decimals.mark(source));
    boolean bridged = source.flag("bridge_gaps", false);
    // Beside plain times, which any program may have computed, such a number may be a true one.
    doubtsCodes = !source.has("missing") && rowTimes.stamps().isEmpty() && !bridged;
    missing =
        source.has("missing")
            ? source.numbers("missing")
            : doubtsCodes ? new double[0] : USUAL_MISSING;
    holding = Holding.of(source, held, rowTimes.stamps(), table.file());
    requireOneSeries(span);
    needed = new NeededRows(rowTimes, span, holding, bridged, this::hasValue, column.label());
    used = needed.used();
    List<RowTime> atEnd = needed.atEnd().filter(row -> hasValue(row.place())).stream().toList();
    times =
        DoubleStream.concat(
                Arrays.stream(needed.starts()), atEnd.stream().mapToDouble(RowTime::time))
            .toArray();
    values = Stream.concat(used.stream(), atEnd.stream()).mapToDouble(this::number).toArray();
  }

  DataSource source(String key) {
    return rowTimes.source(
        key,
        List.of(column.title()),
        used,
        new Span(times[0], needed.reach()),
        holding.description(rowTimes.stamps()),
        warnings());
  }

  private List<String> warnings() {
    return IntStream.range(0, used.size())
        .filter(
            i -> doubtsCodes && Arrays.stream(USUAL_MISSING).anyMatch(code -> code == values[i]))
        .limit(1)
        .mapToObj(
            i ->
                "%s, %s, %s: '%s' was read as a number, but often stands for a missing value. Beside the file's name, add missing = [%s] if it does, or else missing = []"
                    .formatted(
                        table.file(),
                        table.lineName(table.line(row(used.get(i)))),
                        column.label(),
                        column.field(row(used.get(i))),
                        (int) values[i]))
        .toList();
  }

  @Override
  public int rows() {
    return values.length;
  }

  @Override
  public int columns() {
    return 2;
  }

  @Override
  public double value(int row, int column) {
    return (Objects.checkIndex(column, 2) == 0 ? times : values)[row];
  }

  @Override
  public List<String> header() {
    return List.of("t", "value");
  }

  @Override
  public BadInputException error(int row, String complaint) {
    return rowTimes.error(used.get(Math.min(row, used.size() - 1)), complaint);
  }

  /**
   * Where the time starts anew just as a label changes, the file holds a series for each label.
   * That is not so if all rows fall in with one even step, and the interval has no time twice.
   */
  private void requireOneSeries(Span span) {
    List<RowTime> rows = rowTimes.all().stream().filter(row -> !row.skipped()).toList();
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
        requireSameLabels(row(ordered.get(k - 1)), row(ordered.get(k)));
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

  private int row(RowTime time) {
    return rowTimes.row(time.place());
  }

  private boolean hasValue(int place) {
    String field = column.field(rowTimes.row(place));
    return Decimals.isNumeric(field) && !isMissing(Decimals.plainValue(field));
  }

  private boolean isMissing(double value) {
    for (double code : missing) {
      if (value == code) {
        return true;
      }
    }
    return false;
  }

  /** A field with a digit in it, such as 12 kWh, is a value to be mended, and no gap. */
  private double number(RowTime time) {
    int row = row(time);
    String field = column.field(row);
    section.requireAligned(row, Math.max(column.index(), rowTimes.columns().first().index()));
    boolean isWord = field.chars().noneMatch(Character::isDigit) && !field.startsWith("=");
    double value = isWord ? Double.NaN : decimals.value(row, column.index(), column::label);
    if (isWord || isMissing(value)) {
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
