package org.slipsolver.core.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/**
 * The numbers of a CSV file. Lines of text above the first number are a title and a header; below
 * it, every line must be empty, a comment or a full row of numbers.
 */
final class CsvTable implements DataTable {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern NO_HEADING =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|na|n/a|null|[.,]?\\d\\S*)");

  private final Path file;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private List<String> header = List.of();

  private CsvTable(Path file) {
    this.file = file;
  }

  static CsvTable read(Path file) {
    String text = TextFile.read(file).replace('\u2212', '-').replace('\u00A0', ' ');
    char delimiter = delimiter(text);
    if (delimiter == ' ') {
      text = text.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ");
    }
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
        table.add(record.stream().map(String::strip).toList(), record.getRecordNumber());
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": this is not CSV (" + e.getMessage() + ")", e);
    }
    if (table.rows.isEmpty()) {
      throw new BadInputException(file + ": the file has no row of numbers");
    }
    if (table.header.size() != table.columns()) {
      table.header = List.of();
    }
    return table;
  }

  @Override
  public int rows() {
    return rows.size();
  }

  @Override
  public int columns() {
    return rows.get(0).length;
  }

  @Override
  public double value(int row, int column) {
    return rows.get(row)[column];
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public BadInputException error(int row, String complaint) {
    return errorAt(lines.get(row), complaint);
  }

  /** Judged by the first line that starts with a number. */
  private static char delimiter(String text) {
    String line =
        text.lines()
            .map(String::strip)
            .filter(Pattern.compile("^\"?[+-]?[.,]?\\d").asPredicate())
            .findFirst()
            .orElse("");
    for (char delimiter : new char[] {';', '\t', '|', ','}) {
      if (line.indexOf(delimiter) >= 0) {
        return delimiter;
      }
    }
    return line.contains(" ") ? ' ' : ';';
  }

  private void add(List<String> all, long line) {
    int end = all.size();
    while (end > 0 && all.get(end - 1).isEmpty()) {
      end--;
    }
    List<String> fields = all.subList(0, end);
    if (fields.isEmpty() || (fields.get(0).startsWith("#") && !rows.isEmpty())) {
      return;
    }
    if (rows.isEmpty()
        && (fields.get(0).startsWith("#") || !NO_HEADING.matcher(fields.get(0)).matches())) {
      header = fields.stream().map(name -> name.replaceFirst("^#\\s*", "")).toList();
      return;
    }
    if (!rows.isEmpty() && fields.size() != columns()) {
      throw errorAt(
          line, "there are " + fields.size() + " values, but " + columns() + " in the rows above");
    }
    rows.add(fields.stream().mapToDouble(field -> number(field, line)).toArray());
    lines.add(line);
  }

  private double number(String field, long line) {
    double value =
        NUMBER.matcher(field).matches() ? Double.parseDouble(field.replace(',', '.')) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw errorAt(
          line, field.isEmpty() ? "a value is missing" : "'" + field + "' is not a finite number");
    }
    return value;
  }

  private BadInputException errorAt(long line, String complaint) {
    return new BadInputException(file + ", line " + line + ": " + complaint);
  }
}
