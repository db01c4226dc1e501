package org.slipsolver.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The part of a data file that a problem was made from.
 *
 * @param key the table of the problem file that names the file, such as {@code inputs.price}
 * @param sheet the sheet, if the file is a workbook
 * @param timeColumns the headings of the columns that gave the time; none for a matrix
 * @param valueColumns the headings of the columns that gave values. A column without a heading
 *     appears as {@code column 2}, and those of a matrix as one entry, {@code columns 2 to 9}
 * @param firstLine the line of the first row used, counted from 1; 0 for a file that is read as a
 *     whole, such as a mesh or a picture
 * @param from the time t of the first row used; empty for a matrix
 * @param to the time t up to which the rows used reach; empty for a matrix
 * @param warnings reasons to doubt that the file was read as it was meant
 * @param reading in words, which zone the times were read in and why, and whether a value counts
 *     from its stamp or up to it; empty for a file without times
 */
public record DataSource(
    String key,
    Path file,
    Optional<String> sheet,
    List<String> timeColumns,
    List<String> valueColumns,
    int firstLine,
    int lastLine,
    OptionalDouble from,
    OptionalDouble to,
    List<String> warnings,
    String reading) {
  /** For a file without times. */
  public DataSource(
      String key,
      Path file,
      Optional<String> sheet,
      List<String> timeColumns,
      List<String> valueColumns,
      int firstLine,
      int lastLine,
      OptionalDouble from,
      OptionalDouble to,
      List<String> warnings) {
    this(key, file, sheet, timeColumns, valueColumns, firstLine, lastLine, from, to, warnings, "");
  }

  public DataSource {
    timeColumns = List.copyOf(timeColumns);
    valueColumns = List.copyOf(valueColumns);
    warnings = List.copyOf(warnings);
  }
}
