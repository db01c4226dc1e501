package org.slipsolver.tables.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.CsvText;
import org.slipsolver.tables.format.DataFile;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;

/**
 * Reads times, or values in time, from the file that a table of the problem file names. It starts
 * from the column that is asked for, so that nothing else in the file can be wrong.
 *
 * @param key the full name of the table {@code source}
 */
public record SeriesFile(
    String key,
    Settings source,
    List<RawTable> tables,
    Optional<Clock> clock,
    Consumer<DataSource> uses) {
  /** Makes the keys known that only some files need. */
  public SeriesFile {
    List.of("time", "format", "zone", "decimal", "where", "sheet").forEach(source::has);
  }

  /** The rows that cover an interval. */
  public DataTable values(double from, double to, boolean held) {
    source.has("year");
    Span span = new Span(from, to, Holding.of(source, held));
    List<Excerpt> found = new ArrayList<>();
    BadInputException failure = null;
    for (Section section : sections(true)) {
      try {
        found.add(excerpt(section, span));
      } catch (BadInputException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null && found.isEmpty()) {
      throw failure;
    }
    if (found.size() > 1) {
      DataSource first = found.get(0).source(key);
      throw source.error(
          "file",
          "%s has two tables with these data, from line %s and from %s; keep one of them, or choose by sheet"
              .formatted(first.file(), first.firstLine(), place(found.get(1).source(key))));
    }
    uses.accept(found.get(0).source(key));
    return found.get(0).numbers();
  }

  private static String place(DataSource source) {
    return "line "
        + source.firstLine()
        + source.sheet().map(name -> " of sheet '" + name + "'").orElse("");
  }

  private Excerpt excerpt(Section section, Span span) {
    Optional<Column> value =
        source.has("column")
            ? Optional.of(section.column(source, "column"))
            : section.header().column("value").stream().mapToObj(section::column).findFirst();
    TimeColumns time = timeColumns(section, value, span);
    Column column = value.orElseGet(() -> onlyOtherNumbers(section, time));
    return new Excerpt(new RowTimes(time, clock, span), column, span);
  }

  private TimeColumns timeColumns(Section section, Optional<Column> value, Span span) {
    return new TimeSearch(section, source, value, clock.isPresent(), span)
        .find(selectedRows(section));
  }

  /** The times of all rows, which must increase. */
  public double[] times() {
    if (source.keys().contains("year")) {
      throw source.error("year", "is for a series of values; the ends of cells keep their years");
    }
    Section section = sections(false).get(0);
    TimeColumns time = timeColumns(section, Optional.empty(), Span.ANY);
    if (!time.stamped()
        && !source.has("time")
        && section.columns() > 1
        && section.header().width() == 0) {
      throw section
          .table()
          .error(
              section.sample()[0],
              "expected one time a line or a column t, but found "
                  + section.columns()
                  + " columns");
    }
    section.requireSoundHeader();
    RowTimes rowTimes = new RowTimes(time, clock, Span.ANY);
    List<RowTime> inFile = rowTimes.inFileOrder();
    // Remarks may follow a table, but in a single column they cannot be told from a damaged time.
    OptionalInt damaged =
        Stream.of(
                rowTimes.untimedBeside(inFile.get(0), -1),
                inFile.stream()
                    .limit(inFile.size() - 1L)
                    .flatMapToInt(row -> rowTimes.untimedBeside(row, 1)),
                rowTimes
                    .untimedBeside(inFile.get(inFile.size() - 1), 1)
                    .filter(row -> section.columns() == 1 || time.startsLikeTime(row)))
            .flatMapToInt(untimed -> untimed)
            .findFirst();
    if (damaged.isPresent()) {
      throw time.unreadable(damaged.getAsInt());
    }
    List<RowTime> rows = rowTimes.unskipped();
    if (rows.isEmpty()) {
      throw section.table().error("no row has a time");
    }
    rowTimes.requireIncreasing(rows);
    double[] times = rows.stream().mapToDouble(RowTime::time).toArray();
    uses.accept(
        rowTimes.source(
            key, Optional.empty(), rows, times[0], times[times.length - 1], Stream.empty()));
    return times;
  }

  /** The sections that might hold the data, the longest first. */
  private List<Section> sections(boolean withValues) {

    if (!tables.get(0).paths().isEmpty()) {
      return List.of(Section.largest(tables.get(0)));
    }
    boolean named = withValues && source.kind("column") == Settings.Kind.TEXT;
    List<String> anchors =
        named
            ? List.of(source.text("column"))
            : source.kind("time") == Settings.Kind.TEXT
                ? List.of(source.text("time"))
                : List.of("value", "t", "time");
    for (String anchor : anchors) {
      List<Section> sections =
          tables.stream()
              .flatMap(table -> Section.headed(table, anchor).stream())
              .sorted(Comparator.comparingInt(section -> -section.rows().length))
              .toList();
      Section largest =
          named || sections.isEmpty() ? null : Section.largest(DataFile.only(source, tables));
      if (!sections.isEmpty()
          && (largest == null || 2 * sections.get(0).rows().length >= largest.rows().length)) {
        return named ? sections : sections.subList(0, 1);
      }
    }
    if (named) {
      throw Section.largest(tables.get(0)).unknown(source, "column");
    }
    return List.of(Section.largest(DataFile.only(source, tables)));
  }

  private Column onlyOtherNumbers(Section section, TimeColumns time) {
    List<Column> others =
        IntStream.range(0, section.columns())
            .mapToObj(section::column)
            .filter(
                column ->
                    !time.columns().contains(column) && time.end().filter(column::equals).isEmpty())
            .filter(
                column ->
                    column.index() > 0 || section.header().width() == 0 || !column.name().isEmpty())
            .filter(column -> section.columns() == 2 || column.content() == Content.NUMBER)
            .toList();
    if (others.size() != 1) {
      throw section
          .table()
          .error(
              section.sample()[0],
              "expected two columns, t and a value, but found "
                  + section.columns()
                  + (others.size() > 1
                      ? "; choose one, such as column = " + others.get(0).reference()
                      : ""));
    }
    return others.get(0);
  }

  /** The rows that have the fields which the key {@code where} asks for. */
  private BitSet selectedRows(Section section) {
    BitSet rows = new BitSet();
    IntStream.of(section.rows()).forEach(rows::set);
    if (!source.has("where")) {
      return rows;
    }
    Settings where = source.table("where");
    RawTable table = section.table();
    for (String name : where.keys()) {
      int column =
          section
              .header()
              .column(name)
              .orElseThrow(() -> where.error(name, "there is no such column in " + table.file()));
      boolean numeric = where.kind(name) == Settings.Kind.NUMBER;
      double number = numeric ? where.number(name) : Double.NaN;
      String text = numeric ? null : CsvText.plain(where.text(name));
      int[] before = rows.stream().toArray();
      for (int row : before) {
        String field = table.field(row, column);
        rows.set(row, numeric ? Decimals.plainValue(field) == number : field.equals(text));
      }
      if (rows.isEmpty()) {
        throw where.error(
            name,
            "no row of "
                + table.file()
                + " has this value; there are "
                + IntStream.of(before)
                    .mapToObj(row -> table.field(row, column))
                    .distinct()
                    .limit(10)
                    .toList());
      }
    }
    return rows;
  }
}
