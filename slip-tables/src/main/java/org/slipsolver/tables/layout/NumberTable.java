package org.slipsolver.tables.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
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
  private static final Pattern NO_HEADING =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|na|n/a|null|#\\S++|[.,]?\\d\\S*)");
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+|[+-]?\\p{L}[.,]\\d++|.*\\d[.,]\\d.*");
  private static final Pattern NUMBER_AS_WORD = Pattern.compile("(^|[\\s.:=<>~])[+-]?\\d++(\\s|$)");

  /** The lines above the numbers that are searched for the header. */
  private static final int MAX_HEADINGS = 100;

  private final RawTable table;
  private final int[] rows;

  /** The rows with a name for each column: the lowest first, and comments last. */
  private final List<Integer> headers;

  private final List<String> header;

  /** The columns at the left that are no part of the table: empty ones, and an unnamed index. */
  private final int skipped;

  private final int columns;
  private final Optional<Character> decimalMark;
  private final Decimals decimals;

  /** Row after row; NaN until a field has been parsed. */
  private final double[] values;

  /**
   * Finds the table.
   *
   * @param hasHeader whether a first row of numbers is a header, if the problem file says so
   */
  public NumberTable(RawTable table, Optional<Boolean> hasHeader, Optional<Character> decimalMark) {
    this.table = table;
    this.decimalMark = decimalMark;
    RawTable.RowRange part = table.largestPart();
    int first = firstRow(part);
    if (first < part.end() - 1
        && hasHeader.orElse(isNumberedHeader(first, part.end()))
        && (!hasTextHeader(part, first) || hasHeader.isEmpty())) {
      first++;
    }
    int end = endWithoutLegend(part, first);
    rows = IntStream.range(first, end).filter(row -> !table.isComment(row)).toArray();
    if (rows.length == 0) {
      throw table.error(part.end() - 1, Decimals.complaint(table.field(part.end() - 1, 0)));
    }
    int filled = IntStream.of(rows).map(table::filledWidth).max().orElseThrow();
    headers = headers(part.first(), first, filled);
    List<String> names =
        headers.isEmpty() ? List.of() : withoutEmptyEnd(table.names(headers.get(0)));
    int width = Math.max(filled, names.size());
    requireEqualWidths();
    if (!headers.isEmpty()
        && !table.isComment(headers.get(0))
        && !hasHeader.orElse(false)
        && !hasNumberedHeader()) {
      for (int row = headers.get(0); row < first; row++) {
        rejectDamagedRow(table, row, width);
      }
    }
    skipped = skippedColumns(names, width);
    columns = width - skipped;
    header = names.isEmpty() ? names : names.subList(skipped, width);
    decimals = new Decimals(table, rows, skipped, width, decimalMark);
    TextFile.requireHeap(table.file(), 8L * rows.length * columns);
    values = new double[Math.multiplyExact(rows.length, columns)];
    Arrays.fill(values, Double.NaN);
  }

  /** The table of a file that no problem file describes further. */
  public static NumberTable read(Path file) {
    return new NumberTable(DataFile.first(file), Optional.empty(), Optional.empty());
  }

  /**
   * Takes a header 0, 1, 2… for data after all, if that gives the number of rows that is needed.
   */
  public NumberTable withRows(int needed) {
    return hasNumberedHeader()
            && skipped == 0
            && !table.isComment(headers.get(0))
            && rows.length + 1 == needed
        ? new NumberTable(table, Optional.of(false), decimalMark)
        : this;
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
    for (int row : headers) {
      List<String> names = table.names(row);
      int[] found =
          IntStream.range(0, columns)
              .filter(k -> names.get(skipped + k).equalsIgnoreCase(name))
              .toArray();
      if (found.length > 1) {
        throw table.error(row, "two columns are named '" + name + "'; rename one");
      }
      if (found.length == 1) {
        return OptionalInt.of(found[0]);
      }
    }
    return OptionalInt.empty();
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
                    || (NO_HEADING.matcher(field).matches() && Stamp.read(field) == null));
  }

  /** Whether a header of the numbers 0, 1, 2… was found, as pandas writes it. */
  public boolean hasNumberedHeader() {
    return !headers.isEmpty() && isNumbered(headers.get(0));
  }

  /** Whether the first row reads 0, 1, 2… and might be such a header. */
  public boolean mayHaveNumberedHeader() {
    return headers.isEmpty() && rows.length > 1 && isNumbered(rows[0]);
  }

  /** Whether every row ends in a delimiter, and no header shows if a column follows it. */
  public boolean mayHaveEmptyLastColumn() {
    return headers.isEmpty()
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
            .noneMatch(row -> startsWithNumber(row) && !isNumbered(row));
    int row = part.first();
    while (row < part.end() && !(labelled ? isLabelledData(row) : startsWithNumber(row))) {
      row++;
    }
    return row;
  }

  private boolean isLabelledData(int row) {
    return startsWithNumber(row) || (table.holdsData(row, 1) && !isNumbered(row));
  }

  private boolean startsWithNumber(int row) {
    String field = table.field(row, 0);
    return !table.isComment(row)
        && (NO_HEADING.matcher(field).matches() || RawTable.isDatum(field));
  }

  private boolean hasTextHeader(RawTable.RowRange part, int first) {
    return !headers(part.first(), first, table.filledWidth(first)).isEmpty();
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

  /** Whether the fields are 0, 1, 2…, perhaps after the empty heading of an index. */
  private boolean isNumbered(int row) {
    int start = table.field(row, 0).isEmpty() ? 1 : 0;
    return table.filledWidth(row) > start
        && IntStream.range(start, table.filledWidth(row))
            .allMatch(column -> table.field(row, column).equals(String.valueOf(column - start)));
  }

  /** A first row 0, 1, 2… is a header if all others show a decimal mark, in whole numbers too. */
  private boolean isNumberedHeader(int first, int end) {
    if (!isNumbered(first)) {
      return false;
    }
    boolean wholeWithMark = false;
    for (int row = first + 1; row < end; row++) {
      for (int column = 0; column < table.width(row) && !table.isComment(row); column++) {
        String field = table.field(row, column);
        if (Decimals.isWhole(field.startsWith("-") ? field.substring(1) : field)) {
          return false;
        }
        wholeWithMark |= field.endsWith(".0") || field.endsWith(",0");
      }
    }
    return wholeWithMark || table.filledWidth(first) >= 3;
  }

  /** A header may name more columns than are filled, if the rows have room for them. */
  private List<Integer> headers(int from, int first, int filled) {
    List<Integer> found = new ArrayList<>();
    int room = table.sheet().isPresent() ? Integer.MAX_VALUE : table.width(first);
    for (int row = first - 1; row >= Math.max(from, first - MAX_HEADINGS); row--) {
      int names = withoutEmptyEnd(table.names(row)).size();
      boolean fits =
          found.isEmpty()
              ? names >= filled && names <= Math.max(filled, room)
              : names == withoutEmptyEnd(table.names(found.get(0))).size();
      if (fits) {
        found.add(row);
      }
    }
    found.sort(Comparator.comparing(table::isComment));
    return found;
  }

  private static List<String> withoutEmptyEnd(List<String> names) {
    int end = names.size();
    while (end > 0 && names.get(end - 1).isEmpty()) {
      end--;
    }
    return names.subList(0, end);
  }

  /** Without a header, nothing else shows that a row has gained a field, or which it has lost. */
  private void requireEqualWidths() {
    int expected = headers.isEmpty() ? table.width(rows[0]) : table.names(headers.get(0)).size();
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

  /** In a single column, no other field shows that a line such as "about 1" was meant as a row. */
  private static boolean isLikeNumber(String field, int columns) {
    return Decimals.isNumeric(field)
        || DAMAGED_NUMBER.matcher(field).matches()
        || (columns == 1 && NUMBER_AS_WORD.matcher(field).find());
  }

  /** Whether a row without any number starts with what may have been one, such as NaN or 1x. */
  static boolean startsDamaged(RawTable table, int row) {
    String field = table.field(row, 0);
    return !table.isComment(row)
        && (table.filledWidth(row) == 0
            || NO_HEADING.matcher(field).matches()
            || isLikeNumber(field, table.filledWidth(row)));
  }

  /** A header must not look like data, or a damaged first row would be lost as one. */
  static void rejectDamagedRow(RawTable table, int header, int columns) {
    boolean likeData =
        withoutEmptyEnd(table.names(header)).stream()
                .anyMatch(field -> isLikeNumber(field, columns))
            || table.filledWidth(header) == 0;
    if (likeData && !table.isComment(header)) {
      throw table.error(
          header,
          "column 1",
          Decimals.complaint(table.field(header, 0))
              + "; mend the row, or start the line with # if it is a title or a header");
    }
  }
}
