package org.slipsolver.tables.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Spelling;

/** Tells a table's format by the file's first bytes, since the ends of names often mislead. */
public final class DataFile {
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*(\\{\\s*\"|\\[\\s*[\\[{]|<\\?xml|<!doctyp|<html)");

  private DataFile() {}

  /** The one table of a CSV or NumPy file, or the sheets of a workbook. */
  public static List<RawTable> tables(Path file) {
    String start = start(file);
    if (start.startsWith("PK\3\4")) {
      return Workbook.read(file);
    }
    if (MARKUP.matcher(start).lookingAt()) {
      throw new BadInputException(
          file
              + ": this is "
              + (start.contains("<") ? "XML or a web page" : "JSON")
              + ", not a table; download the data as CSV, or convert them");
    }
    return List.of(start.startsWith(Npy.MAGIC) ? asText(file, Npy.read(file)) : CsvText.read(file));
  }

  /** The first table of a file that holds numbers, or else the first. */
  public static RawTable first(Path file) {
    List<RawTable> tables = tables(file);
    return tables.stream().filter(DataFile::holdsData).findFirst().orElse(tables.get(0));
  }

  /** The table that the key {@code sheet} chooses, or else all. */
  public static List<RawTable> chosen(Settings source, List<RawTable> tables) {
    if (!source.has("sheet")) {
      return tables;
    }
    if (tables.get(0).sheet().isEmpty()) {
      throw source.error("sheet", tables.get(0).file() + " is no workbook; leave out the key");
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
    return start(file).startsWith(Npy.MAGIC);
  }

  private static boolean holdsData(RawTable table) {
    return IntStream.range(0, table.rows()).anyMatch(row -> table.holdsData(row, 1));
  }

  private static List<String> names(List<RawTable> tables) {
    return tables.stream().flatMap(table -> table.sheet().stream()).toList();
  }

  /** Empty for a pipe, which can be read only once, and for a file whose reader will complain. */
  private static String start(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  private static RawTable asText(Path file, Npy array) {
    RawTable table = new RawTable(file, Optional.empty(), '\t');
    for (int row = 0; row < array.rows(); row++) {
      int at = row;
      table.add(
          IntStream.range(0, array.columns())
              .mapToObj(column -> Decimals.text(array.stored(at, column)))
              .toList(),
          row + 1);
    }
    return table;
  }
}
