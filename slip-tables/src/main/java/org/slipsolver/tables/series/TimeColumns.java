package org.slipsolver.tables.series;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.time.Stamp;

/**
 * The columns of a section that give the time.
 *
 * @param columns one; or a date and a time of day; or the year, the month, the day and so on
 * @param end the column that says when each row's period ends, if there is one
 * @param stamped whether they hold timestamps, and not the problem's own t
 */
record TimeColumns(List<Column> columns, Optional<Column> end, boolean stamped) {
  /** From here on, a number is taken for a Unix time or a date such as 20310506. */
  static final double LEAST_STAMP = 1e7;

  static final Pattern TIME_WORD =
      Pattern.compile(
          "t|h|(?i)ts|dt|hrs?|hours?|stunden?|min|minutes?|secs?|seconds?|days?|zeit|t_(s|min|h|d)|yyyymmdd"
              + "|.*(time|date|datum|stamp|epoch|unix|elapsed).*");

  /** A word for the end, on its own or joined to a word for the time. */
  private static final Pattern END =
      Pattern.compile(
          "(?i)(?:(?<![a-z])|(?-i:(?<=[a-z])(?=[A-Z])))(?:end(?:s|e|ed|ing)?|to|bis|until|till?|tot|stop|fin|eind|he)(?-i:(?![a-z]))(?:(?![a-z])|(?-i:(?<=[a-z])))"
              + "|(?:hour|hr|interval|period|time|date)end|(?<![a-z])end(?:time|date|utc|zeit|hour)");

  /**
   * Reads the key {@code time}, or else finds the columns.
   *
   * @param value the column that holds the values, if it is known
   * @param clocked whether the problem has a clock, so that timestamps go before numbers
   */
  static TimeColumns of(
      Section section, Settings source, Optional<Column> value, boolean clocked, Span span) {
    List<Column> others =
        section.allColumns().filter(column -> value.filter(column::equals).isEmpty()).toList();
    StampSearch stamps = new StampSearch(section, source, others);
    PlainTimeSearch numbers = new PlainTimeSearch(section, source, others, value, clocked, span);
    List<Column> columns;
    if (source.has("time")) {
      columns = given(section, source);
    } else {
      Optional<List<Column>> own = numbers.headed().map(List::of);
      Supplier<Optional<List<Column>>> dated = () -> stamps.find(own.isPresent());
      // Numbers in the first column go before timestamps that could not be used anyway.
      columns =
          (clocked
                  ? dated.get().or(() -> own)
                  : own.or(
                      () ->
                          numbers.leads(stamps.hasCalendarParts())
                              ? Optional.empty()
                              : dated.get()))
              .orElseGet(() -> List.of(numbers.unheaded()));
    }
    Column first = columns.get(0);
    if (columns.size() > 1) {
      return new TimeColumns(columns, Optional.empty(), true);
    }
    boolean stamped =
        first.content() == Content.TEXT
            ? clocked
            : !numbers.isPlainTime(first) || source.has("format");
    return new TimeColumns(columns, stamped ? stamps.endOf(first) : Optional.empty(), stamped);
  }

  private static List<Column> given(Section section, Settings source) {
    if (source.kind("time") != Settings.Kind.LIST) {
      return List.of(section.column(source, "time"));
    }
    Settings entries = source.entries("time");
    if (entries.keys().isEmpty() || entries.keys().size() > 6) {
      throw source.error(
          "time",
          "name a column, or two for the date and the time of day, or those of year, month, day, hour…");
    }
    return entries.keys().stream().map(key -> section.column(entries, key)).toList();
  }

  static boolean isHeadedAsEnd(Column column) {
    return END.matcher(column.wholeHeading()).find();
  }

  /** Whether the numbers are as large as Unix times, or dates such as 20310506. */
  static boolean isLarge(Column column) {
    return column.content() == Content.NUMBER
        && column.numbers().length > 0
        && Arrays.stream(column.numbers()).allMatch(number -> number >= LEAST_STAMP);
  }

  /** An error that asks for the key {@code time}, and names the columns that could serve. */
  static BadInputException choice(
      Section section, Settings source, String complaint, Stream<Column> examples) {
    return source.error(
        "time",
        "in %s, %s; name the column of times, such as %s"
            .formatted(
                section.table().file(),
                complaint,
                examples
                    .limit(3)
                    .map(column -> "time = " + column.reference())
                    .collect(Collectors.joining(" or "))));
  }

  Column first() {
    return columns.get(0);
  }

  Column last() {
    return columns.get(columns.size() - 1);
  }

  BadInputException needsClock(Section section) {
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
    return section
        .table()
        .error(
            row,
            column.label(),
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
