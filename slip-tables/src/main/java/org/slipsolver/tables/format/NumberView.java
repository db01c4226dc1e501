package org.slipsolver.tables.format;

import java.util.List;
import java.util.Objects;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/** Numbers that are held elsewhere, as a table for plugins. */
public record NumberView(int rows, int columns, List<String> header, Entries entries, Errors errors)
    implements DataTable {
  /** See {@link DataTable#value}. */
  public interface Entries {
    double at(int row, int column);
  }

  /** See {@link DataTable#error}. */
  public interface Errors {
    BadInputException at(int row, String complaint);
  }

  @Override
  public double value(int row, int column) {
    return entries.at(Objects.checkIndex(row, rows), Objects.checkIndex(column, columns));
  }

  @Override
  public BadInputException error(int row, String complaint) {
    return errors.at(row, complaint);
  }
}
