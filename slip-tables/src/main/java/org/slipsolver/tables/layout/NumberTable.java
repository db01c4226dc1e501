package org.slipsolver.tables.layout;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;
import org.slipsolver.tables.format.DataFile;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.text.TextFile;
import org.slipsolver.tables.time.Stamp;

/**
 * The largest table of a file, of which every row counts, such as a matrix or a control. Lines of
 * text above its first number are a title and a header. A field is judged only when it is used.
 */
public final class NumberTable implements DataTable {
  private final RawTable table;
  private final int[] rows;

  private final Header heading;

  private final List<String> header;

  /** The columns at the left that are no part of the table: empty ones, and an unnamed index. */
  private final int skipped;

  private final int columns;

  private final Decimals decimals;

  /** Row after row; NaN until a field has been parsed. */
  private final double[] values;

  /** What a first row of numbers is. */
  public enum FirstRow {
    DATA,
    /** A header, unless one of words stands above it. */
    DECLARED_HEADER,
    /** The header 0, 1, 2… of pandas. */
    NUMBERED_HEADER
  }

  public NumberTable(RawTable table, FirstRow firstRow, Optional<Character> decimalMark) {
    this.table = table;
    boolean json = !table.paths().isEmpty();
    RawTable.RowRange part = table.largestPart();
    int first = json ? 0 : firstRow(part);
    if (first < part.end() - 1
        && (firstRow == FirstRow.NUMBERED_HEADER
            || (firstRow == FirstRow.DECLARED_HEADER
                && heading(part, first, table.filledWidth(first)).width() == 0))) {
      first++;
    }
    int end = json ? table.rows() : endWithoutLegend(part, first);
    rows = IntStream.range(first, end).filter(row -> !table.isComment(row)).toArray();
    if (rows.length == 0) {
      throw table.error(part.end() - 1, Decimals.complaint(table.field(part.end() - 1, 0)));
    }
    int filled = IntStream.of(rows).map(table::filledWidth).max().orElseThrow();
    heading = heading(part, first, filled);
    List<String> names = heading.names();
    int width = Math.max(filled, names.size());
    requireEqualWidths();
    if (firstRow != FirstRow.DECLARED_HEADER && !hasNumberedHeader()) {
      heading.requireNoDamagedRow(first, width);
    }
    skipped = skippedColumns(names, width);
    columns = width - skipped;
    header = names.isEmpty() ? names : names.subList(skipped, width);
    decimals = new Decimals(table, rows, skipped, width, decimalMark);
    TextFile.requireHeap(table.file(), 8L * rows.length * columns);
    values = new double[Math.multiplyExact(rows.length, columns)];
    Arrays.fill(values, Double.NaN);
  }

  /**
   * The table of a file that no problem file describes further. The number of {@code rows} that are
   * expected may show a first row 0, 1, 2… to be data.
   */
  public static NumberTable read(Path file, OptionalInt rows) {
    RawTable table = DataFile.read(file, DataFile.DecimalCommas.UNDER_A_HEADING).first();
    return NumberedHeader.settle(table, Optional.empty(), rows, Optional.empty());
  }

  @Override
  public int rows() {
    return rows.length;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double value(int row, int column) {
    int index = row * columns + Objects.checkIndex(column, columns);
    if (Double.isNaN(values[index])) {
      values[index] = decimals.value(rows[row], skipped + column, () -> label(column));
    }
    return values[index];
  }

  @Override
  public List<String> header() {
    return header;
  }

  /** Looks in every line that could be the header, since a line of units may follow the names. */
  @Override
  public OptionalInt column(String name) {
    OptionalInt found =
        table.paths().isEmpty()
            ? heading.column(name, List.of(name::equalsIgnoreCase))
            : heading.column(name);
    return found.stream()
        .map(place -> place - skipped)
        .filter(k -> k >= 0 && k < columns)
        .findFirst();
  }

  @Override
  public BadInputException error(int row, String complaint) {
    return table.error(rows[row], complaint);
  }

  /** A field as the file spells it. */
  public String text(int row, int column) {
    return table.field(rows[row], skipped + column);
  }

  public RawTable raw() {
    return table;
  }

  public int line(int row) {
    return table.line(rows[row]);
  }

  /** A column's place in the file, counted from 1. */
  public int place(int column) {
    return skipped + column + 1;
  }

  /** Whether every row has words or a timestamp here, and none what may stand for a number. */
  public boolean holdsLabels(int column) {
    return IntStream.of(rows)
        .mapToObj(row -> table.field(row, skipped + column))
        .noneMatch(
            field ->
                field.isEmpty()
                    || Decimals.isNumeric(field)
                    || (Header.isNoHeading(field) && Stamp.read(field) == null));
  }

  /** Whether a header of the numbers 0, 1, 2… was found, as pandas writes it. */
  boolean hasNumberedHeader() {
    return heading.row() >= 0 && NumberedHeader.counts(table, heading.row());
  }

  /** The table's rows that hold the data. */
  int[] rawRows() {
    return rows;
  }

  /** Whether every row ends in a delimiter, and no header shows if a column follows it. */
  public boolean mayHaveEmptyLastColumn() {
    return heading.width() == 0
        && IntStream.of(rows).allMatch(row -> table.width(row) > skipped + columns);
  }

  private String label(int column) {
    return header.isEmpty() || header.get(column).isEmpty() || hasNumberedHeader()
        ? "column " + place(column)
        : "column '" + header.get(column) + "'";
  }

  /** The first row that starts with a number; if all start with labels, the first with a number. */
  private int firstRow(RawTable.RowRange part) {
    boolean labelled =
        IntStream.range(part.first(), part.end())
            .noneMatch(row -> startsWithNumber(row) && !NumberedHeader.counts(table, row));
    int row = part.first();
    while (row < part.end() && !(labelled ? isLabelledData(row) : startsWithNumber(row))) {
      row++;
    }
    return row;
  }

  private boolean isLabelledData(int row) {
    return startsWithNumber(row) || (table.holdsData(row, 1) && !NumberedHeader.counts(table, row));
  }

  private boolean startsWithNumber(int row) {
    String field = table.field(row, 0);
    return !table.isComment(row) && (Header.isNoHeading(field) || RawTable.isDatum(field));
  }

  /** Without an empty line above it, a line with a number, or in a single column, is a row. */
  private int endWithoutLegend(RawTable.RowRange part, int first) {
    int end = part.end();
    if (first == end || !startsWithNumber(first)) {
      return end;
    }
    while (table.filledWidth(first) == 1 && end < table.rows() && !table.startsPart(end)) {
      end++;
    }
    for (int row = end - 1; !startsWithNumber(row); row--) {
      end =
          table.isAfterEmptyRow(row) && !table.isComment(row) && !table.field(row, 0).isEmpty()
              ? row
              : end;
    }
    return end;
  }

  /** A header may name more columns than are filled, if the rows have room for them. */
  private Header heading(RawTable.RowRange part, int first, int filled) {
    int room = table.sheet().isPresent() ? Integer.MAX_VALUE : table.width(first);
    return Header.above(table, part.first(), first, filled, Math.max(filled, room));
  }

  /** Without a header, nothing else shows that a row has gained a field, or which it has lost. */
  private void requireEqualWidths() {
    int expected = heading.width() == 0 ? table.width(rows[0]) : heading.width();
    for (int row : rows) {
      if (table.filledWidth(row) > expected) {
        throw table.error(
            row,
            "there are "
                + table.filledWidth(row)
                + " values, but "
                + expected
                + " in the rows above");
      }
    }
  }

  private int skippedColumns(List<String> names, int width) {
    int count = 0;
    while (count < width - 1
        && isEmptyColumn(count)
        && (names.isEmpty() ? table.sheet().isPresent() : names.get(count).isEmpty())) {
      count++;
    }
    boolean index = count < names.size() - 1 && names.get(count).matches("|Unnamed: 0");
    return index ? count + 1 : count;
  }

  private boolean isEmptyColumn(int column) {
    return IntStream.of(rows).allMatch(row -> table.field(row, column).isEmpty());
  }
}
