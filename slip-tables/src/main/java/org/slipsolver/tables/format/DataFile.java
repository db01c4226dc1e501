package org.slipsolver.tables.format;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Spelling;
import org.slipsolver.tables.text.TextFile;

/** The tables of a file. Its content tells the format, since the ends of names often mislead. */
public final class DataFile {
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(\\?xml|!doctyp|html)");
  private static final Pattern JSON =
      Pattern.compile(
          "(?:\\s++|//.*+|/\\*[^*]*+\\*/)*+(?:\\{\\s*+[\"}/']|\\[\\s*+(?:[\\[{\"\\]/]|-?\\d[\\d.eE+-]*+\\s*+,))");

  /** The one table of a CSV or NumPy file, or the sheets of a workbook; none for JSON. */
  private final List<RawTable> tables;

  private final @Nullable JsonFile json;

  private DataFile(List<RawTable> tables, @Nullable JsonFile json) {
    this.tables = tables;
    this.json = json;
  }

  /** When lines such as 1,5 are one number each, and not two. */
  public enum DecimalCommas {
    NEVER,
    UNDER_A_HEADING,
    ALWAYS
  }

  public static DataFile read(Path file, DecimalCommas commas) {
    if (TextFile.start(file).startsWith("PK\3\4")) {
      return new DataFile(withRemarks(Workbook.read(file)), null);
    }
    if (isNpy(file)) {
      return new DataFile(List.of(Npy.read(file).asText()), null);
    }
    return TextFile.parse(
        file,
        text -> {
          if (MARKUP.matcher(text).lookingAt()) {
            throw new BadInputException(
                file
                    + ": this is XML or a web page, not a table; download the data as CSV or JSON");
          }
          // A text that was copied from a page of Markdown has a fence above and below.
          String bare = text.startsWith("```") ? text.replaceAll("(?m)^```.*", "") : text;
          return JSON.matcher(bare).lookingAt()
              ? new DataFile(List.of(), new JsonFile(file, bare))
              : new DataFile(List.of(CsvText.read(file, text, commas)), null);
        });
  }

  /** The first table that holds numbers, or else the first. */
  public RawTable first() {
    return json != null
        ? json.only()
        : tables.stream().filter(DataFile::holdsData).findFirst().orElse(tables.get(0));
  }

  /**
   * The table that the key {@code sheet} chooses, or in JSON the key {@code column}; or else all.
   */
  public List<RawTable> chosen(Settings source) {
    if (source.has("sheet") && names(tables).isEmpty()) {
      throw source.error("sheet", source.file("file") + " is no workbook; leave out the key");
    }
    if (json != null) {
      return List.of(json.chosen(source));
    }
    if (!source.has("sheet")) {
      return tables;
    }
    if (source.kind("sheet") == Settings.Kind.NUMBER) {
      return List.of(tables.get(source.integer("sheet", 1, tables.size()) - 1));
    }
    String name = source.text("sheet");
    return List.of(
        tables.stream()
            .filter(table -> table.sheet().filter(name::equalsIgnoreCase).isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    source.error(
                        "sheet",
                        "there is no sheet '"
                            + name
                            + "'; "
                            + Spelling.advice(name, names(tables)))));
  }

  /** A short sheet of mostly words may say something about the others. */
  private static List<RawTable> withRemarks(List<RawTable> sheets) {
    for (RawTable sheet : sheets) {
      sheet.setRemarks(
          sheets.stream()
              .filter(other -> !other.equals(sheet) && other.rows() <= RawTable.MAX_REMARKS)
              .filter(
                  other ->
                      2
                              * IntStream.range(0, other.rows())
                                  .filter(row -> other.holdsData(row, 2))
                                  .count()
                          < other.rows())
              .flatMap(other -> IntStream.range(0, other.rows()).mapToObj(other::words))
              .toList());
    }
    return sheets;
  }

  /** The one table that holds numbers. */
  public static RawTable only(Settings source, List<RawTable> tables) {
    List<RawTable> filled = tables.stream().filter(DataFile::holdsData).toList();
    if (filled.size() > 1) {
      throw source.error(
          "sheet",
          tables.get(0).file()
              + " has several sheets of numbers; choose from "
              + String.join(", ", names(filled)));
    }
    return (filled.isEmpty() ? tables : filled).get(0);
  }

  public static boolean isNpy(Path file) {
    return TextFile.start(file).startsWith(Npy.MAGIC);
  }

  private static boolean holdsData(RawTable table) {
    return IntStream.range(0, table.rows()).anyMatch(row -> table.holdsData(row, 1));
  }

  private static List<String> names(List<RawTable> tables) {
    return tables.stream().flatMap(table -> table.sheet().stream()).toList();
  }
}
