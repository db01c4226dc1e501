package org.slipsolver.tables.series;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.time.Stamp;

/**
 * The columns of a section that give the time.
 *
 * @param source the keys beside the file's name
 * @param rows the table's rows that the key {@code where} selects
 * @param columns one; or a date and a time of day; or the year, the month, the day and so on
 * @param end the column that says when each row's period ends, if there is one
 * @param stamped whether they hold timestamps, and not the problem's own t
 */
record TimeColumns(
    Section section,
    Settings source,
    BitSet rows,
    List<Column> columns,
    Optional<Column> end,
    boolean stamped) {

  RawTable table() {
    return section.table();
  }

  Column first() {
    return columns.get(0);
  }

  Column last() {
    return columns.get(columns.size() - 1);
  }

  /** Whether a single column holds this. */
  boolean isOne(Content content) {
    return columns.size() == 1 && first().content() == content;
  }

  /** An error in a row's time. */
  BadInputException error(int row, String complaint) {
    return table().error(row, first().label(), complaint);
  }

  /** The error for a row without a time. */
  BadInputException unreadable(int row) {
    String field = first().field(row);
    return error(
        row,
        !stamped || field.isEmpty()
            ? Decimals.complaint(field)
            : quoted(row) + " is no date and time that SLIP can read");
  }

  /** Whether the row starts as one of data does, and not as a legend or a total. */
  boolean startsLikeTime(int row) {
    return columns.stream()
        .allMatch(column -> column.field(row).matches("|\\W{0,3}\\d.*|.?.?\\d[\\d.,:]*+"));
  }

  BadInputException needsClock() {
    Column column = first();
    int row =
        IntStream.of(section.sample())
            .filter(sampled -> RawTable.isDatum(column.field(sampled)))
            .findFirst()
            .orElse(section.rows()[0]);
    String day =
        Optional.ofNullable(Stamp.read(column.field(row)))
            .map(Stamp::locals)
            .filter(locals -> locals.size() == 1)
            .map(locals -> locals.get(0).toLocalDate().toString())
            .orElse("2031-03-30");
    return error(
        row,
        """
        %s is a timestamp. Say when t = 0 is, by a table like this at the end of the problem file:
          [clock]
          start = %sT00:00:00
          unit = "h"                # of t: s, min, h or d
          zone = "Europe/Berlin"    # of stamps without an offset\
        """
            .formatted(quoted(row), day));
  }

  /** A row's fields of time, for a message. */
  String quoted(int row) {
    List<String> fields = columns.stream().map(column -> column.field(row)).toList();
    return String.format(Locale.ROOT, "'%.80s'", String.join(" ", fields).strip());
  }
}
