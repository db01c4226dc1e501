package org.slipsolver.tables.series;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Section;

/** The rows of a series that an interval needs, checked, as the two columns t and value. */
final class Excerpt implements DataTable {
  /** What weather services write for a gap. */
  private static final double[] USUAL_MISSING = {-999, -9999};

  private final Section section;
  private final RawTable table;
  private final TimeColumns timeColumns;
  private final RowTimes rowTimes;
  private final int column;
  private final String label;
  private final Decimals decimals;
  private final double[] missing;
  private final boolean doubtsCodes;
  private final double from;
  private final double to;
  private final double slack;

  /** The places, in the direction of time, of the rows whose values are used. */
  private final int[] used;

  private double[] times;
  private double[] values;

  /** The time up to which the rows reach. */
  private double reach;

  Excerpt(
      Section section,
      Settings source,
      TimeColumns timeColumns,
      RowTimes rowTimes,
      int column,
      double from,
      double to,
      boolean held) {
    this.section = section;
    this.table = section.table();
    this.timeColumns = timeColumns;
    this.rowTimes = rowTimes;
    this.column = column;
    this.label = section.label(column);
    this.decimals = new Decimals(table, section.rows(), column, column + 1, Decimals.mark(source));
    boolean bridged = source.flag("bridge_gaps", false);
    // Beside plain times, which any program may have computed, such a number may well be a true
    // one.
    doubtsCodes = !source.has("missing") && !timeColumns.stamped() && !bridged;
    this.missing =
        source.has("missing")
            ? source.numbers("missing")
            : doubtsCodes ? new double[0] : USUAL_MISSING;
    this.from = from;
    this.to = to;
    this.slack = 1e-9 * (to - from);
    boolean marksEnds = marksEnds(source, held);
    requireOneSeries();
    if (bridged) {
      IntStream.range(0, rowTimes.size()).filter(k -> !hasValue(k)).forEach(rowTimes::skip);
    }
    int[] around = around();
    if (!bridged) {
      requireNoGaps(around, held && !marksEnds);
    }
    int last = around[around.length - 1];
    times = IntStream.of(around).mapToDouble(rowTimes::time).toArray();
    reach = rowTimes.time(last);
    if (!held) {
      used = around;
    } else if (marksEnds) {
      used = heldBackward(around);
    } else {
      used = heldForward(around);
    }
    if (times.length == 0 || times[0] > from + slack || reach < to - slack) {
      throw uncovered(times.length == 0 || times[0] > from + slack);
    }
    values = IntStream.of(used).mapToDouble(this::number).toArray();
    if (held && !marksEnds && last != used[used.length - 1]) {
      addValueAtEnd(last);
    }
  }

  DataSource source(String key) {
    return rowTimes.source(
        key,
        List.of(section.title(column)),
        used[0],
        used[used.length - 1],
        times[0],
        reach,
        warnings());
  }

  private List<String> warnings() {
    return IntStream.range(0, used.length)
        .filter(
            i -> doubtsCodes && Arrays.stream(USUAL_MISSING).anyMatch(code -> code == values[i]))
        .limit(1)
        .mapToObj(
            i ->
                "%s, line %s, %s: '%s' was read as a number, but often stands for a missing value. Beside the file's name, add missing = [%s] if it does, or else missing = []"
                    .formatted(
                        table.file(),
                        table.line(rowTimes.row(used[i])),
                        label,
                        field(used[i]),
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
    return table.error(rowTimes.row(used[Math.min(row, used.length - 1)]), complaint);
  }

  private boolean marksEnds(Settings source, boolean held) {
    String stamp = source.text("stamp", "start");
    if (!stamp.equals("end") && !stamp.equals("start")) {
      throw source.error("stamp", "must be \"start\" or \"end\", but is '" + stamp + "'");
    }
    if (held
        && !source.has("stamp")
        && (timeColumns.isHeadedAsEnd(section) || rowTimes.countsHoursFromOne())) {
      throw source.error(
          "stamp",
          "the times in "
              + table.file()
              + " seem to mark the end of each value's period; say so by"
              + " stamp = \"end\", or else give stamp = \"start\"");
    }
    if (!held && stamp.equals("end")) {
      throw source.error("stamp", "only held values have a period; add interpolation = \"hold\"");
    }
    return stamp.equals("end");
  }

  /** Where the time starts anew just as a label changes, the file holds a series for each label. */
  private void requireOneSeries() {
    int before = -1;
    for (int k = 0; k < rowTimes.size(); k++) {
      if (Double.isNaN(rowTimes.time(k))) {
        continue;
      }
      if (before >= 0 && rowTimes.time(k) <= rowTimes.time(before)) {
        requireSameLabels(rowTimes.row(before), rowTimes.row(k));
      }
      before = k;
    }
  }

  private void requireSameLabels(int earlier, int row) {
    for (int other = 0; other < table.width(row); other++) {
      String first = table.field(earlier, other);
      String second = table.field(row, other);
      if (other != column
          && !first.equals(second)
          && !first.isEmpty()
          && !second.isEmpty()
          && !section.name(other).isEmpty()
          && section.content(other) == Section.Content.TEXT) {
        throw table.error(
            row,
            "the file holds several series, such as '%s' and '%s'; choose one, as where = { \"%s\" = \"%s\" }"
                .formatted(first, second, section.name(other), first));
      }
    }
  }

  /**
   * The places from the last row at or before the interval's start to the first at or after its
   * end, as far as there are such rows. They and all rows between them are sound and in order.
   */
  private int[] around() {
    double low = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rowTimes.size(); k++) {
      low = rowTimes.time(k) <= from + slack ? Math.max(low, rowTimes.time(k)) : low;
    }
    int first = -1;
    int last = -1;
    for (int k = 0; k < rowTimes.size(); k++) {
      if (rowTimes.time(k) >= low && rowTimes.time(k) < to - slack) {
        first = first < 0 ? k : first;
        last = k;
      }
    }
    int next = last + 1;
    while (next < rowTimes.size() && !(rowTimes.time(next) >= to - slack)) {
      next++;
    }
    if (first < 0 && next == rowTimes.size()) {
      rowTimes.requireSound(0);
    }
    first = first < 0 ? next : first;
    // A damaged row next to data that stop short may be the one that is needed.
    first -= low == Double.NEGATIVE_INFINITY && isDamaged(first - 1) ? 1 : 0;
    if (next < rowTimes.size()) {
      // A mistyped time beyond the end shows in the row after it, which goes on with the series.
      boolean outlier =
          next + 1 < rowTimes.size()
              && rowTimes.time(next + 1) < rowTimes.time(next)
              && rowTimes.time(next + 1) >= to - slack;
      last = outlier ? next + 1 : next;
    } else if (isDamaged(last + 1) && !(rowTimes.end(last) >= to - slack)) {
      last++;
    }
    int[] around =
        IntStream.rangeClosed(first, last)
            .filter(k -> !rowTimes.isSkipped(k) || hasValue(k))
            .toArray();
    rowTimes.requireIncreasing(around);
    return around;
  }

  /** A row that states its end shows a gap by that; others, by a break in their even steps. */
  private void requireNoGaps(int[] around, boolean heldForward) {
    for (int i = 0; i + 1 < around.length; i++) {
      int k = around[i];
      double next = rowTimes.time(around[i + 1]);
      double end = rowTimes.end(k);
      if (Double.isNaN(end) && rowTimes.lacksRowsAfter(k)) {
        end = rowTimes.time(k) + step(k, -1);
      }
      // Some files end a period with its last minute.
      double grace = slack + Math.min(rowTimes.minute(), (end - rowTimes.time(k)) / 10);
      if (end + grace < (heldForward ? Math.min(to, next) : next)) {
        throw table.error(
            rowTimes.row(k),
            label,
            "values are missing from %s to %s; fill them in, or add bridge_gaps = true beside the file's name"
                .formatted(rowTimes.show(end), rowTimes.show(next)));
      }
    }
  }

  private boolean isDamaged(int k) {
    return k >= 0
        && k < rowTimes.size()
        && Double.isNaN(rowTimes.time(k))
        && rowTimes.startsLikeTime(k)
        && Decimals.isNumeric(field(k));
  }

  /**
   * Each value lasts until the next row; the last to its stated end, or as long as the one before.
   */
  private int[] heldForward(int[] around) {
    int count = around.length;
    int last = around[count - 1];
    if (reach >= to - slack && count > 1) {
      count--;
    } else {
      reach = Double.isNaN(rowTimes.end(last)) ? reach + step(last, -1) : rowTimes.end(last);
    }
    times = Arrays.copyOf(times, count);
    return Arrays.copyOf(around, count);
  }

  /** Each value lasts from the row before it; the first as long as the one after it. */
  private int[] heldBackward(int[] around) {
    if (times[0] <= from + slack) {
      times = Arrays.copyOf(times, around.length - 1);
      return Arrays.copyOfRange(around, 1, around.length);
    }
    System.arraycopy(times, 0, times, 1, times.length - 1);
    times[0] -= step(around[0], 1);
    return around;
  }

  /** The time from a row to its neighbour in one direction; 0 if it has none. */
  private double step(int k, int direction) {
    for (int other = k + direction; other >= 0 && other < rowTimes.size(); other += direction) {
      if (!Double.isNaN(rowTimes.time(other))) {
        return Math.max(0, direction * (rowTimes.time(other) - rowTimes.time(k)));
      }
    }
    return 0;
  }

  /** A terminal cost sees the value that starts at the interval's very end, if there is one. */
  private void addValueAtEnd(int k) {
    if (rowTimes.time(k) <= to + slack && hasValue(k)) {
      times = Arrays.copyOf(times, times.length + 1);
      values = Arrays.copyOf(values, times.length);
      times[times.length - 1] = rowTimes.time(k);
      values[times.length - 1] = number(k);
    }
  }

  private BadInputException uncovered(boolean atStart) {
    int[] timed =
        IntStream.range(0, rowTimes.size()).filter(k -> !Double.isNaN(rowTimes.time(k))).toArray();
    double start = IntStream.of(timed).mapToDouble(rowTimes::time).min().orElseThrow();
    double end = IntStream.of(timed).mapToDouble(rowTimes::time).max().orElseThrow();
    return table.error(
        rowTimes.row(timed[atStart ? 0 : timed.length - 1]),
        "the data cover %s to %s by %s, but must cover %s to %s%s"
            .formatted(
                rowTimes.show(start),
                rowTimes.show(Math.max(end, reach)),
                section.label(timeColumns.columns().get(0)),
                rowTimes.show(from),
                rowTimes.show(to),
                !timeColumns.stamped() && start > 30_000 && end < 80_000
                    ? "; if these are a spreadsheet's dates, they need format = \"excel\" and a [clock]"
                    : ""));
  }

  private String field(int k) {
    return table.field(rowTimes.row(k), column);
  }

  private boolean hasValue(int k) {
    return Decimals.isNumeric(field(k)) && !isMissing(Decimals.plainValue(field(k)));
  }

  private boolean isMissing(double value) {
    for (double code : missing) {
      if (value == code) {
        return true;
      }
    }
    return false;
  }

  private double number(int k) {
    int row = rowTimes.row(k);
    section.requireAligned(row, Math.max(column, timeColumns.columns().get(0)));
    double value = decimals.value(row, column, () -> label);
    if (isMissing(value)) {
      throw table.error(
          row,
          label,
          "'"
              + field(k)
              + "' stands for a missing value; if it is a true one, add missing = [] beside the file's name");
    }
    return value;
  }
}
