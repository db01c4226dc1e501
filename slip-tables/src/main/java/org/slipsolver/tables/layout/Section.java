package org.slipsolver.tables.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.ColumnNames;
import org.slipsolver.tables.format.CsvText;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.text.Spelling;

/** A header and the rows below it, apart from what else a file holds. */
public final class Section {
  private static final int MAX_SECTIONS = 20;
  private static final int SAMPLED_ROWS = 40;

  private final RawTable table;
  private final Header header;
  private final int[] rows;
  private final int[] sample;
  private final int columns;
  private final Map<Integer, Column> known = new HashMap<>();

  /**
   * The section whose data start in the row {@code first}. It pauses at words after an empty row
   * and at other headers, and goes on wherever its own header stands again.
   */
  private Section(RawTable table, Header header, int first, IntPredicate isOtherHeader) {
    this.table = table;
    this.header = header;
    BitSet found = new BitSet();
    BitSet repeats = header.repeats(first);
    boolean inBlocks = repeats.stream().anyMatch(header::startsAgainAt);
    boolean within = true;
    for (int row = first; row < table.rows(); row++) {
      if (repeats.get(row) && header.startsAgainAt(row)) {
        within = true;
        // The title of the next block is no row of this one.
        for (int above = row - 1; above > first && !table.holdsData(above, 1); above--) {
          found.clear(above);
        }
      } else if (within && !repeats.get(row)) {
        within =
            !table.startsPart(row) && !isOtherHeader.test(row) && !(inBlocks && header.isLike(row));
        found.set(row, within && !table.isComment(row));
      }
    }
    rows = found.stream().toArray();
    int count = Math.min(SAMPLED_ROWS, rows.length);
    sample =
        IntStream.range(0, count)
            .map(k -> rows[(int) ((long) k * (rows.length - 1) / Math.max(1, count - 1))])
            .filter(sampled -> table.holdsData(sampled, 1))
            .toArray();
    int[] widths = IntStream.of(sample).map(table::filledWidth).sorted().toArray();
    columns = widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  /** The sections with a column of this name, if need be without the unit that follows it. */
  public static List<Section> headed(RawTable table, String name) {
    String wanted = ColumnNames.normal(CsvText.plain(name).strip());
    return ColumnNames.tests(name).stream()
        .skip(1)
        .map(test -> headed(table, wanted, test))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Section> headed(RawTable table, String name, Predicate<String> matches) {
    String firstWord = name.split(" ", 2)[0];
    List<Integer> headers = new ArrayList<>();
    for (int row = 0; row < table.rows() && headers.size() < MAX_SECTIONS; row++) {
      boolean mayHead =
          !name.isEmpty()
              && (table.isComment(row) || table.hasFieldStartingWith(row, firstWord))
              && (headers.isEmpty() || !table.holdsData(row, 1));
      if (mayHead && table.names(row).stream().anyMatch(matches) && isNew(table, headers, row)) {
        headers.add(row);
      }
    }
    List<Section> sections = new ArrayList<>();
    for (int row : headers) {
      int first = row + 1;
      while (first < table.rows()
          && !headers.contains(first)
          && !table.holdsData(first, 1)
          && !Header.startsDamaged(table, first)) {
        first++;
      }
      sections.add(new Section(table, new Header(table, row, first), first, headers::contains));
    }
    sections.removeIf(section -> section.sample.length == 0 || section.isUnderTitle());
    return sections;
  }

  /** A header that is repeated, or a remark among the rows, does not start another section. */
  private static boolean isNew(RawTable table, List<Integer> headers, int row) {
    return headers.isEmpty()
        || (headers.stream().noneMatch(other -> table.names(row).equals(table.names(other)))
            && (!table.isComment(row) || table.isComment(row - 1)));
  }

  /** Whether the name was found in a title, which heads no single column of a wider table. */
  private boolean isUnderTitle() {
    return table.filledWidth(header.row()) == 1 && table.filledWidth(sample[0]) > 1;
  }

  /** The largest table of a file, from its first full row of data, with all its blocks. */
  public static Section largest(RawTable table) {
    RawTable.RowRange part = table.largestPart();
    if (!table.paths().isEmpty()) {
      return new Section(table, new Header(table, -1, 0), 0, row -> false);
    }
    int first = firstFullRow(table, part);
    int filled = Math.min(table.filledWidth(first), table.filledWidth((first + part.end()) / 2));
    Header header = Header.above(table, part.first(), first, filled, Integer.MAX_VALUE);
    int top =
        IntStream.range(0, header.row())
            .filter(header::startsAgainAt)
            .findFirst()
            .orElse(header.row());
    return new Section(table, header, first - (header.row() - top), row -> false);
  }

  /** Rows of another width above a header, such as a station's place, are no part of the table. */
  private static int firstFullRow(RawTable table, RawTable.RowRange part) {
    int middle = (part.first() + part.end()) / 2;
    int least = table.holdsData(middle, 2) || table.holdsData(part.end() - 1, 2) ? 2 : 1;
    int first = -1;
    for (int row = part.first(); row < part.end(); row++) {
      if (table.holdsData(row, least)) {
        first = first < 0 ? row : first;
        if (row >= middle || table.width(row) == table.width(middle)) {
          break;
        }
      } else if (row < middle
          && !table.holdsData(row, 1)
          && table.filledWidth(row) >= Math.max(2, table.filledWidth(middle))
          && table.holdsData(row + 1, least)) {
        first = -1;
      }
    }
    return first;
  }

  public RawTable table() {
    return table;
  }

  /** The table's rows in this section, without comments and repeated headings. */
  public int[] rows() {
    return rows;
  }

  /** Some rows of data from all over the section, in their order; at least one. */
  public int[] sample() {
    return sample;
  }

  /** The number of columns that most rows fill. */
  public int columns() {
    return columns;
  }

  public Header header() {
    return header;
  }

  public Column column(int index) {
    return known.computeIfAbsent(index, k -> new Column(table, k, header.of(k), sample));
  }

  /** All columns that the header or most rows have. */
  public Stream<Column> allColumns() {
    return IntStream.range(0, Math.max(columns, header.width())).mapToObj(this::column);
  }

  /** The column that a key gives by its heading, or by its number from 1. */
  public Column column(Settings source, String key) {
    return column(
        source.kind(key) == Settings.Kind.NUMBER
            ? source.integer(key, 1, Math.max(columns, header.width())) - 1
            : header.column(source.text(key)).orElseThrow(() -> unknown(source, key)));
  }

  public BadInputException unknown(Settings source, String key) {
    String name = source.text(key);
    List<String> names =
        allColumns().limit(Math.min(50, header.width())).map(Column::name).toList();
    return source.error(
        key,
        names.isEmpty()
            ? "'"
                + name
                + "' is not in "
                + table.file()
                + ", which has no header; give the column's number"
            : "'"
                + name
                + "' is not in the header "
                + names
                + " of "
                + table.file()
                + Spelling.nearest(name, names)
                    .map(other -> "; did you mean '" + other + "'?")
                    .orElse(""));
  }

  /** Where every row counts, the line above the first must not be a damaged row. */
  public void requireSoundHeader() {
    header.requireNoDamagedRow(rows[0], columns);
  }

  /**
   * Refuses a row with more numbers than the header has names, if that may have moved a column that
   * is used: a comma has split a number, or each row starts with a label that has no heading.
   */
  public void requireAligned(int row, int lastUsed) {
    int named = header.width() > 0 ? header.width() : columns();
    if (table.width(row) <= named) {
      return;
    }
    int width = table.filledWidth(row);
    boolean split =
        table.delimiter() == ','
            && IntStream.rangeClosed(0, lastUsed)
                .anyMatch(
                    k ->
                        table.field(row, k).matches("[+-]?\\d++")
                            && table.field(row, k + 1).matches("\\d++|\\d{3}\\.\\d++"));
    boolean shifted = columns() > named && Decimals.isNumeric(table.field(row, width - 1));
    if (width > named && (split || shifted)) {
      throw table.error(
          row,
          "there are %s fields, but %s columns, so some may have moved; ".formatted(width, named)
              + (split ? "put numbers that have a comma in quotes, or " : "")
              + "give each column a heading");
    }
  }
}
