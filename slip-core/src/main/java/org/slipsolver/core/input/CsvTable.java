package org.slipsolver.core.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/**
 * The numbers of a CSV file. Lines of text above the first number are a title and a header; below
 * it, every line must be empty, a comment or a full row.
 */
final class CsvTable implements DataTable {
  private static final Pattern NUMBER_LINE =
      Pattern.compile("[\\s\"]*+[+-]?[.,]?\\d[\\d\\s\".,;|:/eEdDTZ+-]*+");
  private static final Pattern COMMENT =
      Pattern.compile("#(?!N/A|NV$|[A-Z/0]++[!?]|#++$).*", Pattern.DOTALL);
  private static final Pattern NO_HEADING =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|na|n/a|null|#\\S++|[.,]?\\d\\S*)");
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+|[+-]?\\p{L}[.,]\\d++|.*\\d[.,]\\d.*");

  private static final Pattern NUMBER_AS_WORD = Pattern.compile("(^|[\\s.:=<>~])[+-]?\\d++(\\s|$)");

  private static final int MAX_HEADINGS = 10_000;

  /** The heap that a line takes for each character while it is cut into fields. */
  private static final int HEAP_PER_CHARACTER = 40;

  /** A line above the numbers. */
  private record Heading(List<String> fields, long line, boolean isComment) {}

  /** The first field of a column that holds no numbers. */
  private record Text(String field, long line) {}

  private final Path file;

  private final List<Heading> headings = new ArrayList<>();
  private final Decimals decimals = new Decimals(this::errorAt);

  private final Map<Integer, Text> textColumns = new HashMap<>();

  /** Row after row; NaN in a column of text. */
  private double[] values = new double[16];

  private int[] lines = new int[16];
  private int rows;
  private int columns;

  private CsvTable(Path file) {
    this.file = file;
  }

  static CsvTable read(Path file) {
    return TextFile.parse(file, text -> parse(file, text));
  }

  private static CsvTable parse(Path file, String saved) {
    TextFile.requireHeap(
        file, HEAP_PER_CHARACTER * saved.lines().mapToLong(String::length).max().orElse(0));
    String text = saved.replace('\u2212', '-').replace('\u2013', '-').replace('\u00A0', ' ');
    char delimiter = delimiter(text);
    if (delimiter == ' ') {
      text = text.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ");
    }
    boolean semicolons = delimiter == ';' && text.indexOf(';') >= 0;
    CsvTable table = new CsvTable(file);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter == ',' || delimiter == ';')
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        table.add(record.stream().map(String::strip).toList(), parser.getCurrentLineNumber());
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": this is not CSV (" + e.getMessage() + ")", e);
    }
    if (table.rows == 0) {
      throw new BadInputException(file + ": the file has no row of numbers");
    }
    table.rejectDamagedFirstRow();
    table.rejectEmptiedValue(text);
    table.decimals.rejectAmbiguity(semicolons);
    return table;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double value(int row, int column) {
    double value = values[row * columns + Objects.checkIndex(column, columns)];
    if (Double.isNaN(value)) {
      throw refusal(Objects.requireNonNull(textColumns.get(column)));
    }
    return value;
  }

  @Override
  public List<String> header() {
    return headers().stream().findFirst().map(Heading::fields).orElse(List.of());
  }

  /** Looks in every line that could be the header, since a line of units may follow the names. */
  @Override
  public OptionalInt column(String name) {
    for (Heading header : headers()) {
      int[] found =
          IntStream.range(0, columns())
              .filter(i -> header.fields().get(i).equalsIgnoreCase(name))
              .toArray();
      if (found.length > 1) {
        throw errorAt(header.line(), "two columns are named '" + name + "'; rename one");
      }
      if (found.length == 1) {
        return OptionalInt.of(found[0]);
      }
    }
    return OptionalInt.empty();
  }

  @Override
  public BadInputException error(int row, String complaint) {
    return errorAt(lines[row], complaint);
  }

  /** Judged by the first line of numbers alone, or else by the last line. */
  private static char delimiter(String text) {
    String line =
        text.lines()
            .filter(NUMBER_LINE.asMatchPredicate())
            .findFirst()
            .orElseGet(() -> text.strip().lines().reduce("", (earlier, later) -> later))
            .strip();
    for (char delimiter : new char[] {';', '\t', '|', ','}) {
      if (line.indexOf(delimiter) >= 0) {
        return delimiter;
      }
    }
    return line.contains(" ") ? ' ' : ';';
  }

  /** The headings with a field for each column: comments last, and else the lowest first. */
  private List<Heading> headers() {
    return headings.stream()
        .filter(heading -> heading.fields().size() == columns())
        .sorted(
            Comparator.comparing(Heading::isComment).thenComparingLong(heading -> -heading.line()))
        .toList();
  }

  private void add(List<String> all, long line) {
    int end = all.size();
    while (end > 0 && all.get(end - 1).isEmpty()) {
      end--;
    }
    List<String> fields = all.subList(0, end);
    if (fields.isEmpty()) {
      return;
    }
    boolean isComment = COMMENT.matcher(fields.get(0)).matches();
    if (rows == 0 && (isComment || !startsRow(fields.get(0)))) {
      List<String> names =
          fields.stream()
              .skip(fields.get(0).equals("#") ? 1 : 0)
              .map(name -> name.replaceFirst("^#\\s*", ""))
              .toList();
      headings.add(new Heading(names, line, isComment));
      if (headings.size() > MAX_HEADINGS) {
        throw errorAt(line, "there is no row of numbers in the first " + MAX_HEADINGS + " lines");
      }
    } else if (!isComment) {
      addRow(fields, line);
    }
  }

  private static boolean startsRow(String field) {
    return NO_HEADING.matcher(field).matches() || Decimals.isTimestamp(field);
  }

  private void addRow(List<String> fields, long line) {
    if (rows > 0 && fields.size() != columns) {
      throw errorAt(
          line, "there are " + fields.size() + " values, but " + columns + " in the rows above");
    }
    columns = fields.size();
    if ((rows + 1) * columns > values.length) {
      values = Arrays.copyOf(values, (rows + 1 + rows / 2) * columns);
    }
    for (int column = 0; column < columns; column++) {
      values[rows * columns + column] = entry(column, fields.get(column), line);
    }
    lines = rows < lines.length ? lines : Arrays.copyOf(lines, 2 * rows);
    lines[rows++] = (int) line;
  }

  /** Timestamps, or a later column with no number at all, are an error only once they are used. */
  private double entry(int column, String field, long line) {
    if (rows == 0 && (column > 0 || Decimals.isTimestamp(field)) && !Decimals.isNumber(field)) {
      textColumns.put(column, new Text(field, line));
    }
    Text text = textColumns.get(column);
    if (text != null && Decimals.isNumber(field)) {
      throw refusal(text);
    }
    return text == null ? decimals.parse(field, line) : Double.NaN;
  }

  /** The last line of text must not look like data, or a row would be lost as a title. */
  private void rejectDamagedFirstRow() {
    List<Heading> texts = headings.stream().filter(heading -> !heading.isComment()).toList();
    if (texts.isEmpty()) {
      return;
    }
    Heading last = texts.get(texts.size() - 1);
    boolean inPlaceOfRow = headers().stream().anyMatch(header -> !header.isComment());
    if (inPlaceOfRow && last.fields().stream().anyMatch(this::looksLikeData)) {
      String first = last.fields().get(0);
      throw errorAt(
          last.line(),
          Decimals.complaint(first)
              + "; mend the row, or start the line with # if it is a title or a header");
    }
  }

  /** A single column shows an emptied value as "", which must not pass for an empty line. */
  private void rejectEmptiedValue(String text) {
    if (columns == 1) {
      long before = text.lines().takeWhile(line -> !line.equals("\"\"")).count();
      if (before < lines[rows - 1]) {
        throw errorAt(before + 1, Decimals.complaint(""));
      }
    }
  }

  /** In a single column, no other field shows that a line such as "about 1" was meant as a row. */
  private boolean looksLikeData(String field) {
    return Decimals.isNumber(field)
        || DAMAGED_NUMBER.matcher(field).matches()
        || (columns == 1 && NUMBER_AS_WORD.matcher(field).find());
  }

  private BadInputException refusal(Text text) {
    return errorAt(text.line(), Decimals.complaint(text.field()));
  }

  private BadInputException errorAt(long line, String complaint) {
    return new BadInputException(file + ", line " + line + ": " + complaint);
  }
}
