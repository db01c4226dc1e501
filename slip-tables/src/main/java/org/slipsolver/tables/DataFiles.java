package org.slipsolver.tables;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.DataFile;
import org.slipsolver.tables.format.DataFile.DecimalCommas;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.NumberTable;
import org.slipsolver.tables.series.SeriesFile;

/**
 * The data files that one problem file names. Each is parsed once, and each use of one is listed.
 * In all methods, {@code source} is the table with a file's keys, and {@code key} its full name.
 */
public final class DataFiles {
  private record Parsing(Path file, DecimalCommas commas) {}

  private final Map<Parsing, DataFile> parsed = new HashMap<>();
  private final Map<String, DataSource> uses = new LinkedHashMap<>();
  private Optional<NumberTable> lastMatrix = Optional.empty();

  /** See {@link Settings#fileSeries}. */
  public DataTable series(
      String key, Settings source, Optional<Clock> clock, double from, double to, boolean held) {
    List<RawTable> tables = tables(source, source.kind("column") != Settings.Kind.TEXT);
    return new SeriesFile(key, source, tables, clock, this::record).values(from, to, held);
  }

  /** See {@link Settings#fileTimes}. */
  public double[] times(String key, Settings source, Optional<Clock> clock) {
    return new SeriesFile(key, source, tables(source, false), clock, this::record).times();
  }

  /** See {@link Settings#fileMatrix}. */
  public DataTable matrix(String key, Settings source, OptionalInt rows, boolean widthIsKnown) {
    return new MatrixFile(key, source, this).read(rows, widthIsKnown);
  }

  /** See {@link Settings#fileData}. */
  public DataTable largestTable(String key, Path file) {
    NumberTable table = NumberTable.read(file, OptionalInt.empty());
    record(
        MatrixFile.source(key, table, MatrixFile.span(table.place(0), table.columns()), List.of()));
    return table;
  }

  /** Lists a file that a plugin reads itself, unless more is known of it. */
  public void recordWhole(String key, Path file) {
    uses.putIfAbsent(
        key, MatrixFile.source(key, file, Optional.empty(), List.of(), 0, 0, List.of()));
  }

  /** Lists the uses, and frees the files' contents, since a plugin may keep its settings. */
  public List<DataSource> finish() {
    parsed.clear();
    lastMatrix = Optional.empty();
    return List.copyOf(uses.values());
  }

  /** With {@code needsTwoColumns}, lines such as 1,5 can only be a time and a value. */
  List<RawTable> tables(Settings source, boolean needsTwoColumns) {
    Optional<Character> mark = Decimals.mark(source);
    DecimalCommas commas =
        needsTwoColumns || mark.equals(Optional.of('.'))
            ? DecimalCommas.NEVER
            : mark.isPresent() ? DecimalCommas.ALWAYS : DecimalCommas.UNDER_A_HEADING;
    return parsed
        .computeIfAbsent(
            new Parsing(source.file("file"), commas), way -> DataFile.read(way.file(), commas))
        .chosen(source);
  }

  /** The matrix or vector that was read last. */
  Optional<NumberTable> lastMatrix() {
    return lastMatrix;
  }

  NumberTable remember(NumberTable matrix) {
    lastMatrix = Optional.of(matrix);
    return matrix;
  }

  /** A plugin that reads the same table twice is listed once. */
  void record(DataSource source) {
    uses.remove(source.key());
    uses.put(source.key(), source);
  }
}
