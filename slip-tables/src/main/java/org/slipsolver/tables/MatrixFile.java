package org.slipsolver.tables;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.DataFile;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.Npy;
import org.slipsolver.tables.format.NumberView;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.NumberTable;
import org.slipsolver.tables.layout.NumberTable.FirstRow;
import org.slipsolver.tables.layout.NumberedHeader;

/**
 * Reads a matrix or a vector from the file that a table of the problem file names.
 *
 * @param key the full name of the table {@code source}
 */
record MatrixFile(String key, Settings source, DataFiles files) {
  /** See {@link Settings#fileMatrix}. */
  DataTable read(OptionalInt rows, boolean widthIsKnown) {
    Path file = source.file("file");
    if (DataFile.isNpy(file)) {
      DataTable array = Npy.read(file).numbers();
      int first = firstColumn(array, 0);
      DataTable chosen = from(array, first);
      String columns = span(first + 1, chosen.columns());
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
    int first = firstColumn(table, labels);
    DataTable chosen = from(table, first);
    String columns =
        chosen.header().size() == 1
            ? chosen.header().get(0)
            : span(table.place(first), chosen.columns());
    files.record(source(key, table, columns, warnings));
    return chosen;
  }

  private NumberTable table(OptionalInt rows) {
    RawTable raw = DataFile.only(source, files.tables(source, false));
    Optional<Character> mark = Decimals.mark(source);
    return source.has("header")
        ? new NumberTable(
            raw, source.flag("header", false) ? FirstRow.DECLARED_HEADER : FirstRow.DATA, mark)
        : files.remember(NumberedHeader.settle(raw, mark, rows, files.lastMatrix()));
  }

  /** The column that the key {@code column} names, or else the usual one. */
  private int firstColumn(DataTable table, int usual) {
    if (!source.has("column")) {
      return usual;
    }
    if (source.kind("column") == Settings.Kind.NUMBER) {
      int before = table instanceof NumberTable numbers ? numbers.place(0) - 1 : 0;
      return source.integer("column", before + 1, before + table.columns()) - before - 1;
    }
    String name = source.text("column");
    return table
        .column(name)
        .orElseThrow(
            () -> source.error("column", "'" + name + "' is not in the header " + table.header()));
  }

  /** With the key {@code column} this column alone, or else all from it on. */
  private DataTable from(DataTable table, int first) {
    int end = source.has("column") ? first + 1 : table.columns();
    List<String> header = table.header().isEmpty() ? List.of() : table.header().subList(first, end);
    return new NumberView(
        table.rows(), end - first, header, (row, k) -> table.value(row, first + k), table::error);
  }

  static String span(int first, int count) {
    return count == 1 ? "column " + first : "columns " + first + " to " + (first + count - 1);
  }

  static DataSource source(String key, NumberTable table, String columns, List<String> warnings) {
    RawTable raw = table.raw();
    int last = table.line(table.rows() - 1);
    return source(key, raw.file(), raw.sheet(), List.of(columns), table.line(0), last, warnings);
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
