package org.slipsolver.tables.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.format.DataFile.DecimalCommas;
import org.slipsolver.tables.text.TextFile;

/** Finds the delimiter of a CSV file, and cuts the file into fields. */
public final class CsvText {
  /** In the order of preference: the later ones also occur within numbers and timestamps. */
  private static final String DELIMITERS = ";\t|, ";

  private static final int SAMPLED_LINES = 60;
  private static final int SAMPLED_CHARACTERS = 2000;

  /** The heap that a line takes for each character while it is cut into fields. */
  private static final int HEAP_PER_CHARACTER = 40;

  private CsvText() {}

  public static RawTable read(Path file, String saved, DecimalCommas commas) {
    TextFile.requireHeap(file, HEAP_PER_CHARACTER * longestLine(saved));
    String text = plain(saved);
    List<String> sample = sample(text);
    char delimiter = delimiter(sample);
    if (delimiter == ',' && isOneColumn(text, sample, commas)) {
      delimiter = '\t';
    }
    try {
      return parse(file, text, delimiter);
    } catch (BadInputException e) {
      // A quote that is never closed spoils its own line, which may not be needed.
      return parse(
          file,
          text.lines()
              .map(
                  line ->
                      line.chars().filter(c -> c == '"').count() % 2 == 0
                          ? line
                          : line.replace('"', '\''))
              .collect(Collectors.joining("\n")),
          delimiter);
    }
  }

  /** A title of several words may also stand above two columns of whole numbers, but not of 05. */
  private static boolean isOneColumn(String text, List<String> sample, DecimalCommas commas) {
    List<String> lines = sample.stream().filter(line -> line.matches("[+-]?\\d.*")).toList();
    if (commas == DecimalCommas.NEVER || !lines.stream().allMatch(Decimals::isNumeric)) {
      return false;
    }
    String heading =
        text.lines()
            .map(String::strip)
            .takeWhile(line -> !Decimals.isNumeric(line))
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .reduce(",", (above, line) -> line);
    return commas == DecimalCommas.ALWAYS
        || (!heading.contains(",")
            && (!ColumnNames.withoutUnit(heading).contains(" ")
                || lines.stream().anyMatch(line -> line.matches(".*,0\\d++"))));
  }

  private static RawTable parse(Path file, String plain, char delimiter) {
    String text = plain;
    if (delimiter == ' ') {
      text = text.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ");
    }
    RawTable table = new RawTable(file, Optional.empty(), delimiter);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter == ',' || delimiter == ';')
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        // A single column shows an emptied value as "", which must not pass for an empty line.
        boolean filled =
            record.size() == 1 && text.startsWith("\"", (int) record.getCharacterPosition());
        String[] fields = new String[record.size()];
        for (int column = 0; column < fields.length; column++) {
          fields[column] = record.get(column).strip();
          filled |= !fields[column].isEmpty();
        }
        if (filled) {
          table.add(Arrays.asList(fields), (int) parser.getCurrentLineNumber());
        } else {
          table.addEmptyRow();
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": this is not CSV (" + e.getMessage() + ")", e);
    }
    return table;
  }

  /** Replaces a typesetter's minus, dash and no-break space. */
  public static String plain(String text) {
    return text.replace('\u2212', '-').replace('\u2013', '-').replace('\u00A0', ' ');
  }

  private static long longestLine(String text) {
    long longest = 0;
    for (int start = 0; start < text.length(); ) {
      int end = lineEnd(text, start);
      longest = Math.max(longest, end - start);
      start = end + 1;
    }
    return longest;
  }

  private static int lineEnd(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  /** Lines from all over the file, so that the table outweighs a preamble or a legend. */
  private static List<String> sample(String text) {
    List<String> lines = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      String line =
          text.substring(start, Math.min(lineEnd(text, start), start + SAMPLED_CHARACTERS)).strip();
      if (!line.startsWith("#")) {
        lines.add(line);
      }
      start = lineEnd(text, start + text.length() / SAMPLED_LINES / 2) + 1;
    }
    return lines;
  }

  /** The first that lays bare over half as many numbers as the best. A single column has a tab. */
  private static char delimiter(List<String> lines) {
    int[] scores = new int[DELIMITERS.length()];
    int single = 0;
    for (String line : lines) {
      single += Decimals.isNumeric(line) && line.indexOf(',') < 0 ? 2 : 0;
      for (int k = 0; k < scores.length; k++) {
        scores[k] += score(line, DELIMITERS.charAt(k));
      }
    }
    int best = Math.max(single, Arrays.stream(scores).max().orElse(0));
    for (int k = 0; k < scores.length; k++) {
      if (2 * scores[k] > best && scores[k] > single) {
        return DELIMITERS.charAt(k);
      }
    }
    return '\t';
  }

  /** The numbers and timestamps in a line, up to two. Spaces also divide prose, which scores 0. */
  private static int score(String line, char delimiter) {
    int fields = 0;
    int data = 0;
    int start = 0;
    boolean quoted = false;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || (line.charAt(at) == delimiter && !quoted)) {
        String field = line.substring(start, at).replace("\"", "").strip();
        fields += delimiter != ' ' || !field.isEmpty() ? 1 : 0;
        data += RawTable.isDatum(field) ? 1 : 0;
        start = at + 1;
      } else if (line.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return fields < 2 || (delimiter == ' ' && 2 * data < fields) ? 0 : Math.min(2, data);
  }
}
