package org.slipsolver.tables.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.time.Stamp;

/**
 * The rows of a CSV file, a sheet or a list in JSON as fields of text, before anything is known of
 * their meaning. Empty rows are left out. All fields share one buffer, since there may be millions.
 */
public final class RawTable {
  static final int MAX_FIELDS = 1 << 26;

  /** The lines above a table, below it or on another sheet that are read for what they say. */
  public static final int MAX_REMARKS = 1000;

  /** A spreadsheet's errors, such as #N/A, start with # too. */
  private static final Pattern COMMENT =
      Pattern.compile("#(?!N/A|NV$|[A-Z/0]++[!?]|#++$).*", Pattern.DOTALL);

  private final Path file;
  private final Optional<String> sheet;
  private final char delimiter;
  private final StringBuilder text = new StringBuilder();
  private final BitSet comments = new BitSet();
  private final BitSet afterEmptyRow = new BitSet();
  private int[] fieldStarts = new int[16];
  private int[] firstFields = new int[16];
  private int[] lines = new int[16];
  private int rows;
  private List<String> paths = List.of();
  private List<String> remarks = List.of();

  /** The delimiter of a table that is no CSV is a tab. */
  RawTable(Path file, Optional<String> sheet, char delimiter) {
    this.file = file;
    this.sheet = sheet;
    this.delimiter = delimiter;
  }

  public void add(List<String> fields, int line) {
    lines = withRoom(lines, rows);
    lines[rows] = line;
    int next = firstFields[rows];
    if ((long) next + fields.size() > MAX_FIELDS) {
      throw error(rows, "there are more fields than the limit of " + MAX_FIELDS);
    }
    fieldStarts = withRoom(fieldStarts, next + fields.size());
    firstFields = withRoom(firstFields, rows + 1);

    for (String field : fields) {
      fieldStarts[++next] = text.append(field).length();
    }
    comments.set(rows, fields.get(0).startsWith("#") && COMMENT.matcher(fields.get(0)).matches());
    firstFields[++rows] = next;
  }

  void setPaths(List<String> paths) {
    this.paths = paths;
  }

  void setRemarks(List<String> remarks) {
    this.remarks = remarks;
  }

  /** In JSON, which has no row of headings, the keys that lead to each column; otherwise none. */
  public List<String> paths() {
    return paths;
  }

  /**
   * Lines of what the file says outside this table: on sheets of words, or in JSON's other keys.
   */
  public List<String> remarks() {
    return remarks;
  }

  void addEmptyRow() {
    afterEmptyRow.set(rows);
  }

  private static int[] withRoom(int[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, index + index / 2);
  }

  public Path file() {
    return file;
  }

  public Optional<String> sheet() {
    return sheet;
  }

  public char delimiter() {
    return delimiter;
  }

  public int rows() {
    return rows;
  }

  public int line(int row) {
    return lines[row];
  }

  /** The number of fields, with empty ones at the end. */
  public int width(int row) {
    return firstFields[row + 1] - firstFields[row];
  }

  /** The number of fields up to the last that holds something. */
  public int filledWidth(int row) {
    int width = width(row);
    int first = firstFields[row];
    while (width > 0 && fieldStarts[first + width - 1] == fieldStarts[first + width]) {
      width--;
    }
    return width;
  }

  /** Empty beyond the end of the row. */
  public String field(int row, int column) {
    int index = firstFields[row] + column;
    return column < width(row) ? text.substring(fieldStarts[index], fieldStarts[index + 1]) : "";
  }

  /** The fields of a row as headings: without the # of a comment, and with single spaces. */
  public List<String> names(int row) {
    boolean loneMark = delimiter == ' ' && field(row, 0).equals("#");
    return IntStream.range(loneMark ? 1 : 0, width(row))
        .mapToObj(column -> field(row, column))
        .map(name -> name.length() > 1 && name.startsWith("#") ? name.substring(1).strip() : name)
        .map(ColumnNames::normal)
        .toList();
  }

  /** A row as a line of prose. */
  public String words(int row) {
    return String.join(delimiter == ',' ? ", " : " ", names(row)).replaceFirst("[, ]++$", "");
  }

  /** A quick test that lets most rows be passed over in the search for a heading. */
  public boolean hasFieldStartingWith(int row, String word) {
    for (int index = firstFields[row]; index < firstFields[row + 1]; index++) {
      int matched = 0;
      while (matched < word.length()
          && fieldStarts[index] + matched < fieldStarts[index + 1]
          && Character.toLowerCase(text.charAt(fieldStarts[index] + matched))
              == Character.toLowerCase(word.charAt(matched))) {
        matched++;
      }
      if (matched == word.length()) {
        return true;
      }
    }
    return false;
  }

  public boolean isComment(int row) {
    return comments.get(row);
  }

  /** Whether the row is no comment, and holds at least so many numbers and timestamps. */
  public boolean holdsData(int row, int least) {
    int found = 0;
    for (int column = 0; column < width(row) && found < least && !isComment(row); column++) {
      found += isDatum(field(row, column)) ? 1 : 0;
    }
    return found >= least;
  }

  public static boolean isDatum(String field) {
    return Decimals.isNumeric(field) || Stamp.read(field) != null;
  }

  public boolean isAfterEmptyRow(int row) {
    return afterEmptyRow.get(row);
  }

  /** Whether words follow an empty row here, as those of a legend or of the next table do. */
  public boolean startsPart(int row) {
    return afterEmptyRow.get(row) && !isComment(row) && !holdsData(row, 1);
  }

  /** The rows from {@code first} up to {@code end}, which is not among them. */
  public record RowRange(int first, int end) {}

  /** The part with the most rows of data, with any parts of mere words just above it. */
  public RowRange largestPart() {
    RowRange largest = new RowRange(0, 0);
    int most = 0;
    int first = 0;
    int data = 0;
    for (int row = 0; row < rows; row++) {
      if (data > 0 && startsPart(row)) {
        first = row;
        data = 0;
      }
      data += holdsData(row, 1) ? 1 : 0;
      if (data > 0 && (data >= most || first == largest.first())) {
        most = data;
        largest = new RowRange(first, row + 1);
      }
    }
    if (most == 0) {
      throw error("there is no row of numbers");
    }
    return largest;
  }

  public BadInputException error(String complaint) {
    return new BadInputException(place() + ": " + complaint);
  }

  public BadInputException error(int row, String complaint) {
    return new BadInputException(place() + ", " + lineName(row) + ": " + complaint);
  }

  /** An error in one field. */
  public BadInputException error(int row, String column, String complaint) {
    return new BadInputException(place() + ", " + lineName(row) + ", " + column + ": " + complaint);
  }

  /** Such as "line 3". */
  public String lineName(int row) {
    return (sheet.isPresent() ? "row " : paths.isEmpty() ? "line " : "entry ") + lines[row];
  }

  private String place() {
    return file + sheet.map(name -> ", sheet '" + name + "'").orElse("");
  }
}
