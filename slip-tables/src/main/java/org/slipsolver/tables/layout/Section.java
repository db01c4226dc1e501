package org.slipsolver.tables.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.CsvText;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.text.Spelling;
import org.slipsolver.tables.time.Stamp;

/** A header and the rows below it, apart from what else a file holds. */
public final class Section {
  private static final int MAX_SECTIONS = 20;
  private static final int MAX_HEADING_LINES = 8;
  private static final int MAX_PREAMBLE_LINES = 100;
  private static final int SAMPLED_ROWS = 40;
  private static final Pattern UNIT = Pattern.compile("(?<=.) ?([(\\[].*| in .*| / .*)");

  /** What most of a column's fields are. */
  public enum Content {
    NUMBER,
    DATE,
    TIME_OF_DAY,
    DATE_AND_TIME,
    TEXT
  }

  private final RawTable table;

  /** The header, then the lines of units below it and of groups above it. */
  private final List<List<String>> headings = new ArrayList<>();

  private final int header;
  private final int[] rows;
  private final int[] sample;
  private final int columns;
  private final Map<Integer, Content> contents = new HashMap<>();

  /** The section below the row {@code header}, or -1 for none. It ends at the latest at end. */
  private Section(RawTable table, int header, int first, int end) {
    this.table = table;
    this.header = header;
    int row = first;
    if (header >= 0) {
      headings.add(table.names(header));
      for (;
          row < end && !table.holdsData(row, 1) && !NumberTable.startsDamaged(table, row);
          row++) {
        addHeading(row);
      }
      for (int above = header - 1; above >= Math.max(0, header - 2); above--) {
        if (!table.holdsData(above, 1) && table.width(above) == table.width(header)) {
          addHeading(above);
        }
      }
    }
    IntStream.Builder found = IntStream.builder();
    for (; row < end && (!table.startsPart(row) || repeatsHeading(row)); row++) {
      if (!table.isComment(row) && !repeatsHeading(row)) {
        found.add(row);
      }
    }
    rows = found.build().toArray();
    int count = Math.min(SAMPLED_ROWS, rows.length);
    sample =
        IntStream.range(0, count)
            .map(k -> rows[(int) ((long) k * (rows.length - 1) / Math.max(1, count - 1))])
            .filter(sampled -> table.holdsData(sampled, 1))
            .toArray();
    int[] widths = IntStream.of(sample).map(table::filledWidth).sorted().toArray();
    columns = widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  private void addHeading(int row) {
    if (headings.size() < MAX_HEADING_LINES && !table.isComment(row)) {
      headings.add(table.names(row));
    }
  }

  private boolean repeatsHeading(int row) {
    for (List<String> heading : headings) {
      if (heading.size() == table.width(row)
          && heading.get(0).equals(table.field(row, 0))
          && heading.equals(table.names(row))) {
        return true;
      }
    }
    return false;
  }

  /** The sections with a column of this name, if need be without the unit that follows it. */
  public static List<Section> headed(RawTable table, String name) {
    String wanted = normal(name);
    List<Section> found = headed(table, wanted, wanted::equalsIgnoreCase);
    return found.isEmpty()
        ? headed(table, wanted, heading -> withoutUnit(heading).equalsIgnoreCase(wanted))
        : found;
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
    for (int k = 0; k < headers.size(); k++) {
      int end = k + 1 < headers.size() ? headers.get(k + 1) : table.rows();
      sections.add(new Section(table, headers.get(k), headers.get(k) + 1, end));
    }
    sections.removeIf(section -> section.sample.length == 0 || section.isUnderTitle());
    return sections;
  }

  /** A header that is repeated, or a remark among the rows, does not start another section. */
  private static boolean isNew(RawTable table, List<Integer> headers, int row) {
    if (headers.isEmpty()) {
      return true;
    }
    int last = headers.get(headers.size() - 1);
    return !table.names(row).equals(table.names(last))
        && (!table.isComment(row) || table.isComment(row - 1));
  }

  /** Whether the name was found in a title, which heads no single column of a wider table. */
  private boolean isUnderTitle() {
    return table.filledWidth(header) == 1 && table.filledWidth(sample[0]) > 1;
  }

  /** The largest table of a file, with the line above its first full row of data as its header. */
  public static Section largest(RawTable table) {
    RawTable.RowRange part = table.largestPart();
    int least =
        table.holdsData((part.first() + part.end()) / 2, 2) || table.holdsData(part.end() - 1, 2)
            ? 2
            : 1;
    int first = part.first();
    while (!table.holdsData(first, least)) {
      first++;
    }
    int header = first - 1;
    boolean isHeader =
        header >= part.first() && table.names(header).size() >= table.filledWidth(first);
    return new Section(table, isHeader ? header : -1, first, table.rows());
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

  /** The number of columns that the header has room for; 0 without one. */
  public int headerWidth() {
    return headings.isEmpty() ? 0 : headings.get(0).size();
  }

  /** The column's heading; empty if it has none. */
  public String name(int column) {
    return headings.stream()
        .filter(heading -> column < heading.size() && !heading.get(column).isEmpty())
        .map(heading -> heading.get(column))
        .findFirst()
        .orElse("");
  }

  /** The column's heading with the lines below and above it, which may name a unit or a zone. */
  public String wholeHeading(int column) {
    return headings.stream()
        .filter(line -> column < line.size())
        .map(line -> line.get(column))
        .collect(Collectors.joining(" "));
  }

  /** Whether any line of the header gives the column such a name, without its unit. */
  public boolean isNamed(int column, Pattern name) {
    return headings.stream()
        .anyMatch(
            line -> column < line.size() && name.matcher(withoutUnit(line.get(column))).matches());
  }

  /** The column as the summary lists it. */
  public String title(int column) {
    return name(column).isEmpty() ? "column " + (column + 1) : name(column);
  }

  /** The column as an error names it. */
  public String label(int column) {
    return name(column).isEmpty()
        ? title(column)
        : String.format(Locale.ROOT, "column '%.80s'", name(column));
  }

  /** A key's value that chooses the column. */
  public String reference(int column) {
    return name(column).isEmpty() ? String.valueOf(column + 1) : "\"" + name(column) + "\"";
  }

  /** The column that a key gives by its heading, or by its number from 1. */
  public int column(Settings source, String key) {
    if (source.kind(key) == Settings.Kind.NUMBER) {
      return source.integer(key, 1, Math.max(columns(), headerWidth())) - 1;
    }
    return column(source.text(key)).orElseThrow(() -> unknown(source, key));
  }

  /** An exact heading goes before one in another letter case, and that before one with a unit. */
  public OptionalInt column(String name) {
    String wanted = normal(name);
    List<Predicate<String>> tests =
        List.of(
            wanted::equals,
            wanted::equalsIgnoreCase,
            heading -> withoutUnit(heading).equalsIgnoreCase(wanted));
    for (Predicate<String> test : tests) {
      for (List<String> line : headings) {
        int[] found = IntStream.range(0, line.size()).filter(k -> test.test(line.get(k))).toArray();
        if (found.length > 1) {
          throw table.error(
              header,
              "two columns are named '%s'; give the whole heading, or the column's number, %s or %s"
                  .formatted(name, found[0] + 1, found[1] + 1));
        }
        if (found.length == 1) {
          return OptionalInt.of(found[0]);
        }
      }
    }
    return OptionalInt.empty();
  }

  public BadInputException unknown(Settings source, String key) {
    String name = source.text(key);
    List<String> names =
        IntStream.range(0, Math.min(50, headerWidth())).mapToObj(this::name).toList();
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
    if (header >= 0) {
      NumberTable.rejectDamagedRow(table, header, columns());
      if (NumberTable.startsDamaged(table, header)) {
        throw table.error(header, "column 1", Decimals.complaint(table.field(header, 0)));
      }
    }
  }

  /**
   * Refuses a row with more numbers than the header has names, if that may have moved a column that
   * is used: a comma has split a number, or each row starts with a label that has no heading.
   */
  public void requireAligned(int row, int lastUsed) {
    int named = headerWidth() > 0 ? headerWidth() : columns();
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

  /** The field below a heading in the lines above the section, or else an empty one. */
  public String preamble(String name) {
    for (int row = 0; row < header; row++) {
      int column = table.names(row).indexOf(name);
      if (column >= 0) {
        return table.field(row + 1, column);
      }
    }
    return "";
  }

  /** The first lines above the section, with spaces between their fields. */
  public String preambleText() {
    return IntStream.range(0, Math.min(header, MAX_PREAMBLE_LINES))
        .mapToObj(row -> String.join(" ", table.names(row)))
        .collect(Collectors.joining("\n"));
  }

  /** Gaps and remarks do not count against a column of numbers or timestamps. */
  public Content content(int column) {
    return contents.computeIfAbsent(column, this::sampledContent);
  }

  private Content sampledContent(int column) {
    Map<Content, Integer> counts = new EnumMap<>(Content.class);
    for (int row : sample) {
      counts.merge(content(table.field(row, column)), 1, Integer::sum);
    }
    // Spreadsheets leave out the time of day at midnight.
    counts.computeIfPresent(
        Content.DATE_AND_TIME, (unused, count) -> count + counts.getOrDefault(Content.DATE, 0));
    counts.put(Content.TEXT, 0);
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Content content(String field) {
    if (Decimals.isNumeric(field)) {
      return Content.NUMBER;
    }
    Stamp stamp = Stamp.read(field);
    if (stamp == null) {
      return Content.TEXT;
    }
    return stamp.day() == null
        ? Content.TIME_OF_DAY
        : stamp.hasTime() ? Content.DATE_AND_TIME : Content.DATE;
  }

  private static String normal(String name) {
    return RawTable.withSingleSpaces(CsvText.plain(name).strip());
  }

  private static String withoutUnit(String heading) {
    return UNIT.matcher(heading).replaceFirst("");
  }
}
