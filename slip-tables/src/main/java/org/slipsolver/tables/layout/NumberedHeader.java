package org.slipsolver.tables.layout;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.NumberTable.FirstRow;

/**
 * Settles whether a first row 0, 1, 2… is data, or the header that pandas gives to a bare array.
 */
public final class NumberedHeader {
  private NumberedHeader() {}

  /**
   * The table, if nobody says. The row is a header if the other rows are written as pandas writes
   * them, unless it is one of the rows that are needed.
   *
   * @param other a file of the same problem. It has as many rows, so each can tell about the other
   */
  public static NumberTable settle(
      RawTable raw, Optional<Character> mark, OptionalInt rows, Optional<NumberTable> other) {
    NumberTable data = new NumberTable(raw, FirstRow.DATA, mark);
    if (!startsCounting(data)) {
      return data;
    }
    boolean header = isWrittenByPandas(data) && rows.orElse(-1) != data.rows();
    if (!header && data.header().isEmpty() && other.isPresent()) {
      NumberTable earlier = other.get();
      if (startsCounting(earlier) && earlier.header().isEmpty() && data.rows() == earlier.rows()) {
        throw data.error(
            0,
            "this file and "
                + earlier.raw().file()
                + " both start with a row that counts from 0, which may be"
                + " the header of pandas; add header = true or header = false beside each file's name");
      }
      header = earlier.hasNumberedHeader() && data.rows() == earlier.rows() + 1;
    }
    return header ? new NumberTable(raw, FirstRow.NUMBERED_HEADER, mark) : data;
  }

  /** Whether the fields are 0, 1, 2…, perhaps after the empty heading of an index. */
  static boolean counts(RawTable table, int row) {
    int start = table.field(row, 0).isEmpty() ? 1 : 0;
    return table.paths().isEmpty()
        && table.filledWidth(row) > start
        && IntStream.range(start, table.filledWidth(row))
            .allMatch(column -> table.field(row, column).equals(String.valueOf(column - start)));
  }

  private static boolean startsCounting(NumberTable table) {
    return table.rows() > 1 && counts(table.raw(), table.rawRows()[0]);
  }

  /** Whether all rows after the first show a decimal mark, in whole numbers too. */
  private static boolean isWrittenByPandas(NumberTable table) {
    RawTable raw = table.raw();
    int[] rows = table.rawRows();
    boolean wholeWithMark = false;
    for (int k = 1; k < rows.length; k++) {
      for (int column = 0; column < raw.width(rows[k]); column++) {
        String field = raw.field(rows[k], column);
        if (Decimals.isWhole(field.startsWith("-") ? field.substring(1) : field)) {
          return false;
        }
        wholeWithMark |= field.endsWith(".0") || field.endsWith(",0");
      }
    }
    return wholeWithMark || raw.filledWidth(rows[0]) >= 3;
  }
}
