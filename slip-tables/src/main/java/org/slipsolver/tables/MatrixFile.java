package org.slipsolver.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.DataFile;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.Npy;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.NumberTable;
import org.slipsolver.tables.layout.NumberedHeader;

/** Reads a matrix or a vector from the file that a table of the problem file names. */
final class MatrixFile {
  /** Some columns of a table, side by side. */
  private record Columns(DataTable table, int first, int columns) implements DataTable {
    @Override
    public int rows() {
      return table.rows();
    }

    @Override
    public double value(int row, int column) {
      return table.value(row, first + column);
    }

    @Override
    public List<String> header() {
      return table.header().isEmpty() ? List.of() : table.header().subList(first, first + columns);
    }

    @Override
    public BadInputException error(int row, String complaint) {
      return table.error(row, complaint);
    }
  }

  private final String key;
  private final Settings source;
  private final DataFiles files;

  /** {@code key} is the full name of the table {@code source}. */
  MatrixFile(String key, Settings source, DataFiles files) {
    this.key = key;
    this.source = source;
    this.files = files;
  }

  /** Describes a table that a plugin has taken as a whole. */
  static DataSource whole(String key, NumberTable table) {
    RawTable raw = table.raw();
    return source(
        key,
        raw.file(),
        raw.sheet(),
        List.of(span(table.place(0), table.columns())),
        table.line(0),
        table.line(table.rows() - 1),
        List.of());
  }

  /** See {@link Settings#fileMatrix}. */
  DataTable read(OptionalInt rows, boolean widthIsKnown) {
    Path file = source.file("file");
    if (DataFile.isNpy(file)) {
      DataTable array = Npy.read(file);
      Columns chosen = chosen(array, 0);
      String columns = span(chosen.first() + 1, chosen.columns());
      files.record(
          source(key, file, Optional.empty(), List.of(columns), 1, array.rows(), List.of()));
      return chosen;
    }
    NumberTable table = table(rows);
    List<String> warnings =
        !widthIsKnown && !source.has("column") && table.mayHaveEmptyLastColumn()
            ? List.of(
                file
                    + ": each line ends in a delimiter, and "
                    + table.columns()
                    + " columns were read. If the last column is empty, fill it; if not, give the number of cells")
            : List.of();
    int labels = 0;
    while (labels < table.columns() - 1 && table.holdsLabels(labels)) {
      labels++;
    }
    Columns chosen = chosen(table, labels);
    boolean named = chosen.columns() == 1 && !table.header().isEmpty();
    files.record(
        source(
            key,
            file,
            table.raw().sheet(),
            List.of(
                named
                    ? chosen.header().get(0)
                    : span(table.place(chosen.first()), chosen.columns())),
            table.line(0),
            table.line(table.rows() - 1),
            warnings));
    return chosen;
  }

  private NumberTable table(OptionalInt rows) {
    RawTable raw = DataFile.only(source, files.tables(source, false));
    Optional<Character> mark = Decimals.mark(source);
    return source.has("header")
        ? NumberedHeader.declared(raw, mark, source.flag("header", false))
        : files.remember(NumberedHeader.settle(raw, mark, rows, files.lastMatrix()));
  }

  /** The column that the key {@code column} names, or else all from the first. */
  private Columns chosen(DataTable table, int first) {
    if (!source.has("column")) {
      return new Columns(table, first, table.columns() - first);
    }
    if (source.kind("column") == Settings.Kind.NUMBER) {
      int before = table instanceof NumberTable numbers ? numbers.place(0) - 1 : 0;
      return new Columns(
          table, source.integer("column", before + 1, before + table.columns()) - before - 1, 1);
    }
    String name = source.text("column");
    OptionalInt column = table.column(name);
    if (column.isEmpty()) {
      throw source.error("column", "'" + name + "' is not in the header " + table.header());
    }
    return new Columns(table, column.getAsInt(), 1);
  }

  private static String span(int first, int count) {
    return count == 1 ? "column " + first : "columns " + first + " to " + (first + count - 1);
  }

  static DataSource source(
      String key,
      Path file,
      Optional<String> sheet,
      List<String> columns,
      int firstLine,
      int lastLine,
      List<String> warnings) {
    OptionalDouble timeless = OptionalDouble.empty();
    return new DataSource(
        key, file, sheet, List.of(), columns, firstLine, lastLine, timeless, timeless, warnings);
  }
}
