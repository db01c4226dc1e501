package org.slipsolver.tables.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;

/**
 * Finds the columns that give the time: timestamps by {@link StampSearch}, or the problem's own t.
 *
 * @param value the column that holds the values, if it is known
 * @param clocked whether the problem has a clock, so that timestamps go before numbers
 */
record TimeSearch(
    Section section, Settings source, Optional<Column> value, boolean clocked, Span span) {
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

  private static final Pattern OWN_TIME = Pattern.compile("t|(?i:time)");
  private static final Pattern CAPITAL_T = Pattern.compile("T");
  private static final Pattern INDEX =
      Pattern.compile("(?i)unnamed: 0|index|id|nr?\\.?|no\\.?|row|#");

  /** Reads the key {@code time}, or else finds the columns, for these rows of the table. */
  TimeColumns find(BitSet rows) {
    StampSearch stamps = new StampSearch(this);
    List<Column> columns = source.has("time") ? given() : found(stamps);
    Column first = columns.get(0);
    boolean single = columns.size() == 1;
    boolean stamped =
        !single
            || (first.content() == Content.TEXT
                ? clocked
                : !isPlainTime(first) || source.has("format"));
    Optional<Column> end = single && stamped ? stamps.endOf(first) : Optional.empty();
    return new TimeColumns(section, source, rows, columns, end, stamped);
  }

  private List<Column> given() {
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

  /** Numbers in the first column go before timestamps that could not be used anyway. */
  private List<Column> found(StampSearch stamps) {
    Optional<Column> own = headed();
    boolean plain = !clocked && (own.isPresent() || leads(!stamps.calendarParts().isEmpty()));
    Optional<List<Column>> dated = plain ? Optional.empty() : stamps.find(own.isPresent());
    return dated.orElseGet(() -> List.of(own.orElseGet(this::unheaded)));
  }

  /** The column of numbers that is headed t, time or T. */
  private Optional<Column> headed() {
    Predicate<Column> headed = column -> column.isNamed(OWN_TIME) && isPlainTime(column);
    return first(headed.and(column -> column.name().equals("t") && spansInterval(column)))
        .or(() -> first(headed).map(column -> yieldsToFirst(column) ? section.column(0) : column))
        .or(
            () ->
                first(
                    column ->
                        column.isNamed(CAPITAL_T) && !leadsAsTime() && spansInterval(column)));
  }

  /** Whether the first column could be the time. The year of a calendar's parts cannot. */
  private boolean leads(boolean besideCalendar) {
    Column first = section.column(0);
    return !value.equals(Optional.of(first))
        && isPlainTime(first)
        && !isIndex(first)
        && first.varies()
        && (!besideCalendar || first.rises());
  }

  /** A column headed as the time but unreadable gives its own error, and no other replaces it. */
  private Column unheaded() {
    return first(column -> column.isNamed(OWN_TIME)).orElseGet(this::leadingNumbers);
  }

  private boolean isPlainTime(Column column) {
    return column.content() == Content.NUMBER
        && (!isLarge(column) || (!(span.from() < LEAST_STAMP) && !clocked));
  }

  /** In hour,time (s),… the second column only gives the time again, in another unit. */
  private boolean yieldsToFirst(Column column) {
    return !OWN_TIME.matcher(column.name()).matches()
        && leadsAsTime()
        && spansInterval(section.column(0));
  }

  private boolean leadsAsTime() {
    Column first = section.column(0);
    return !value.equals(Optional.of(first))
        && first.isNamed(TIME_WORD)
        && isPlainTime(first)
        && first.rises();
  }

  /** A column T or t may be a temperature, which hardly rises in every row across the interval. */
  private boolean spansInterval(Column column) {
    double[] times =
        IntStream.of(section.rows()).mapToDouble(column::number).filter(Double::isFinite).toArray();
    int last = times.length - 1;
    return last > 0
        && IntStream.range(0, last).allMatch(k -> times[k] < times[k + 1])
        && !(times[0] > span.from())
        && !(2 * times[last] - times[last - 1] < span.to());
  }

  /** The first column of numbers, unless it only counts the rows or stands behind the values. */
  private Column leadingNumbers() {
    Column leading =
        first(column -> column.content() == Content.NUMBER)
            .orElseThrow(
                () ->
                    section
                        .table()
                        .error(
                            section.sample()[0], "there is no column of times beside the values"));
    boolean behind =
        value.filter(column -> leading.index() > column.index()).isPresent()
            && section.columns() > 2;
    if (!isIndex(leading) && !behind) {
      return leading;
    }
    Optional<Column> named =
        first(
            column ->
                column.content() == Content.NUMBER && column.isNamed(TIME_WORD) && column.rises());
    if (named.isPresent()) {
      return named.get();
    }
    boolean unnamed = !leading.isNamed(INDEX) || leading.name().startsWith("Unnamed");
    if (behind || (unnamed && (section.columns() > 2 || countsRows(leading)))) {
      throw choice(
          (behind ? "" : "the unnamed first column looks like the row index of pandas, and ")
              + "no column is headed t or time",
          Stream.concat(
                  others().filter(column -> !isIndex(column) && spansInterval(column)),
                  Stream.of(leading))
              .distinct());
    }
    return leading;
  }

  private boolean isIndex(Column column) {
    boolean unnamed =
        column.index() == 0 && section.header().width() > 1 && column.name().isEmpty();
    return (unnamed || column.isNamed(INDEX))
        && column.sample().stream().allMatch(Decimals::isWhole);
  }

  private boolean countsRows(Column column) {
    int[] rows = section.rows();
    return rows.length < 2 || column.number(rows[1]) - column.number(rows[0]) == 1;
  }

  /** All columns but that of the values. */
  Stream<Column> others() {
    return section.allColumns().filter(column -> !value.equals(Optional.of(column)));
  }

  Optional<Column> first(Predicate<Column> test) {
    return others().filter(test).findFirst();
  }

  /** An error that asks for the key {@code time}, and names the columns that could serve. */
  BadInputException choice(String complaint, Stream<Column> examples) {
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

  static boolean isHeadedAsEnd(Column column) {
    return END.matcher(column.wholeHeading()).find();
  }

  /** Whether the numbers are as large as Unix times, or dates such as 20310506. */
  static boolean isLarge(Column column) {
    return column.content() == Content.NUMBER
        && column.numbers().length > 0
        && Arrays.stream(column.numbers()).allMatch(number -> number >= LEAST_STAMP);
  }
}
