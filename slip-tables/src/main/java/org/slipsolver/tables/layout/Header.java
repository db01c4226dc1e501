package org.slipsolver.tables.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.tables.format.ColumnNames;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;

/** The lines that name a table's columns: the main one, then units below it and groups above it. */
public final class Header {
  /** The lines above the data that are searched for the header. */
  private static final int SEARCHED_LINES = 100;

  private static final int MAX_LINES_BELOW = 7;
  private static final int MAX_LINES_ABOVE = 3;

  private static final Pattern NO_HEADING =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|na|n/a|null|#\\S++|[.,]?\\d\\S*)");
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+|[+-]?\\p{L}[.,]\\d++|.*\\d[.,]\\d.*");
  private static final Pattern NUMBER_AS_WORD = Pattern.compile("(^|[\\s.:=<>~])[+-]?\\d++(\\s|$)");

  private final RawTable table;
  private final int row;
  private final List<List<String>> lines = new ArrayList<>();

  /**
   * The header whose main line is {@code row}, or -1 for none, above the data from {@code first}.
   */
  Header(RawTable table, int row, int first) {
    this.table = table;
    this.row = row;
    if (!table.paths().stream().allMatch(path -> path.matches("(.*\\.)?\\d++|"))) {
      lines.add(table.paths().stream().map(path -> ColumnNames.endings(path).get(0)).toList());
      lines.add(table.paths());
    }
    if (row < 0) {
      return;
    }
    lines.add(table.names(row));
    IntStream.range(row + 1, first)
        .filter(below -> !table.isComment(below))
        .limit(MAX_LINES_BELOW)
        .forEach(below -> lines.add(table.names(below)));
    for (int above = row - 1;
        above >= Math.max(0, row - MAX_LINES_ABOVE) && !table.isAfterEmptyRow(above + 1);
        above--) {
      int names = filled(table, above);
      boolean groups =
          names > 1 && !table.isComment(above) && table.width(above) == table.width(row);
      if (!table.holdsData(above, 1) && (names == filled(table, row) || groups)) {
        lines.add(table.names(above));
      }
    }
  }

  /**
   * Finds the header of the data that start in the row {@code first}. It is the lowest line from
   * the row {@code from} on that has between {@code fewest} and {@code most} names, and a comment
   * only if there is no other.
   */
  static Header above(RawTable table, int from, int first, int fewest, int most) {
    int found = -1;
    for (int row = Math.max(from, first - SEARCHED_LINES); row < first; row++) {
      int names = filled(table, row);
      if (names >= fewest
          && names <= most
          && (found < 0 || table.isComment(found) || !table.isComment(row))) {
        found = row;
      }
    }
    return new Header(table, found, first);
  }

  private static int filled(RawTable table, int row) {
    return withoutEmptyEnd(table.names(row)).size();
  }

  private static List<String> withoutEmptyEnd(List<String> names) {
    int end = names.size();
    while (end > 0 && names.get(end - 1).isEmpty()) {
      end--;
    }
    return names.subList(0, end);
  }

  /** The table's row with the main line; -1 if there is none. */
  public int row() {
    return row;
  }

  /** The number of columns that the main line has room for; 0 without one. */
  public int width() {
    return lines.isEmpty() ? 0 : lines.get(0).size();
  }

  /** The main line, up to its last name. */
  List<String> names() {
    return lines.isEmpty() ? List.of() : withoutEmptyEnd(lines.get(0));
  }

  /** What each line says of a column, if anything. */
  List<String> of(int column) {
    return lines.stream()
        .filter(line -> column < line.size() && !line.get(column).isEmpty())
        .map(line -> line.get(column))
        .toList();
  }

  /** The column with this heading, by {@link ColumnNames#tests}, or in JSON with this path. */
  public OptionalInt column(String name) {
    if (table.paths().isEmpty()) {
      return column(name, ColumnNames.tests(name));
    }
    int[] found = ColumnNames.ofPaths(table.paths(), name);
    if (found.length > 1) {
      throw table.error(
          "two columns are named '%s'; give the path, such as \"%s\""
              .formatted(name, table.paths().get(found[0])));
    }
    return IntStream.of(found).findFirst();
  }

  /** The column whose heading, in any line, passes the first of these tests that any passes. */
  OptionalInt column(String name, List<Predicate<String>> tests) {
    for (Predicate<String> test : tests) {
      for (List<String> line : lines) {
        int[] found = ColumnNames.passing(line, test);
        if (found.length > 1) {
          throw table.error(
              Math.max(0, row),
              "two columns are named '%s'; rename one, or give the whole heading or the column's number, %s or %s"
                  .formatted(name, found[0] + 1, found[1] + 1));
        }
        if (found.length == 1) {
          return OptionalInt.of(found[0]);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** Whether another block of the same table starts here. Equal units under other names do not. */
  boolean startsAgainAt(int other) {
    if (!isRepeatedIn(other) || !lines.get(0).equals(table.names(other))) {
      return false;
    }
    boolean underNames =
        row > 0
            && width() > 2
            && filled(table, row - 1) == names().size()
            && !table.holdsData(row - 1, 1)
            && !table.isAfterEmptyRow(row);
    return !underNames || (other > 0 && table.names(other - 1).equals(table.names(row - 1)));
  }

  /** Whether a row has as many names as this header, and so is that of another table. */
  boolean isLike(int other) {
    return row >= 0
        && width() > 2
        && !table.isComment(other)
        && table.width(other) == width()
        && !table.holdsData(other, 1)
        && table.names(other).stream()
            .allMatch(
                name ->
                    name.length() > 1
                        && !isNoHeading(name)
                        && name.chars().anyMatch(Character::isLetter));
  }

  /** The rows from {@code first} on that say one of the header's lines again. */
  BitSet repeats(int first) {
    BitSet repeats = new BitSet();
    for (int other = first; other < table.rows() && row >= 0; other++) {
      if (isRepeatedIn(other)) {
        repeats.set(other);
      }
    }
    return repeats;
  }

  private boolean isRepeatedIn(int other) {
    for (List<String> line : lines) {
      if (row >= 0
          && line.size() == table.width(other)
          && (table.isComment(other) || line.get(0).equals(table.field(other, 0)))
          && line.equals(table.names(other))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where every row counts, no line from the header down to the row {@code first} may look like
   * data, or a damaged first row would be lost as a heading.
   */
  void requireNoDamagedRow(int first, int columns) {
    for (int line = row; line < first && row >= 0 && !table.isComment(row); line++) {
      boolean likeData =
          table.filledWidth(line) == 0
              || table.names(line).stream().anyMatch(field -> isLikeNumber(field, columns));
      if (!table.isComment(line) && (likeData || startsDamaged(table, line))) {
        throw table.error(
            line,
            "column 1",
            Decimals.complaint(table.field(line, 0))
                + "; mend the row, or start the line with # if it is a title or a header");
      }
    }
  }

  /** Whether a field starts as a number does, or stands in for one, such as NaN. */
  static boolean isNoHeading(String field) {
    return NO_HEADING.matcher(field).matches();
  }

  /** Whether a row without any number starts with what may have been one, such as NaN or 1x. */
  static boolean startsDamaged(RawTable table, int row) {
    String field = table.field(row, 0);
    return !table.isComment(row)
        && (table.filledWidth(row) == 0
            || isNoHeading(field)
            || isLikeNumber(field, table.filledWidth(row)));
  }

  /** In a single column, no other field shows that a line such as "about 1" was meant as a row. */
  private static boolean isLikeNumber(String field, int columns) {
    return Decimals.isNumeric(field)
        || DAMAGED_NUMBER.matcher(field).matches()
        || (columns == 1 && NUMBER_AS_WORD.matcher(field).find());
  }
}
