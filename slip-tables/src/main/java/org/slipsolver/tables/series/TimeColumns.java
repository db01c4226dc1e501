package org.slipsolver.tables.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.layout.Section.Content;
import org.slipsolver.tables.time.Stamp;

/**
 * The columns of a section that give the time.
 *
 * @param columns one; or a date and a time of day; or the year, the month, the day and so on
 * @param end the column that says when each row's period ends, if there is one
 * @param stamped whether they hold timestamps, and not the problem's own t
 */
record TimeColumns(List<Integer> columns, OptionalInt end, boolean stamped) {
  /** From here on, a number is taken for a Unix time or a date such as 20310506. */
  private static final double LEAST_STAMP = 1e7;

  private static final Pattern OWN_TIME = Pattern.compile("t|(?i:time)");
  private static final Pattern TIME_WORD =
      Pattern.compile(
          "t|h|(?i)ts|dt|hrs?|hours?|stunden?|min|minutes?|secs?|seconds?|days?|zeit|t_(s|min|h|d)|yyyymmdd"
              + "|.*(time|date|datum|stamp|epoch|unix|elapsed).*");
  private static final Pattern INDEX =
      Pattern.compile("(?i)unnamed: 0|index|id|nr?\\.?|no\\.?|row|#");
  private static final Pattern END =
      Pattern.compile(
          "(?i)(.*[^a-z])?(end|ends|ending|ende|to|bis|until|till|stop)([^a-z].*)?|(end|(?-i:.*[a-z]End))(time|date|utc)?");
  private static final Pattern REVISION =
      Pattern.compile("(?i).*(updat|creat|publish|modif|issue).*");
  private static final Pattern CAPITAL_T = Pattern.compile("T");
  private static final Pattern HOUR =
      Pattern.compile("(?i)hh?|hr|hours?|stunde|hora|ora|hour ending|time|zeit|hhmm");
  private static final List<Pattern> PARTS =
      Arrays.stream(
              "year|yr|jahr month|mo|monat day|dy|tag hour|hr|stunde minute|min second|sec"
                  .split(" ", -1))
          .map(names -> Pattern.compile("(?i)" + names))
          .toList();

  /**
   * Reads the key {@code time}, or else finds the columns.
   *
   * @param value the column that holds the values, or -1
   * @param clocked whether the problem has a clock, so that timestamps go before numbers
   * @param from where the interval starts, and {@code to} where it ends; NaN if the file decides
   */
  static TimeColumns of(
      Section section, Settings source, int value, boolean clocked, double from, double to) {
    return new Finder(section, source, value, clocked, from, to).find();
  }

  /** Whether the heading says that the stamps mark the ends of their periods. */
  boolean isHeadedAsEnd(Section section) {
    return stamped && section.isNamed(columns.get(columns.size() - 1), END);
  }

  private record Finder(
      Section section, Settings source, int value, boolean clocked, double from, double to) {
    TimeColumns find() {
      if (source.has("time")) {
        return given();
      }
      Optional<TimeColumns> own = ownTime().map(this::single);
      Optional<TimeColumns> found =
          clocked ? stamps().or(() -> own) : own.or(this::unnamedTimeOrStamps);
      // A column headed as the time but unreadable gives its own error, and no other replaces it.
      return found
          .or(() -> first(column -> section.isNamed(column, OWN_TIME)).map(this::single))
          .orElseGet(this::leadingNumbers);
    }

    /** Numbers in the first column go before timestamps that could not be used anyway. */
    private Optional<TimeColumns> unnamedTimeOrStamps() {
      boolean leads =
          value != 0
              && isOwnTime(0)
              && !isIndex(0)
              && varies(0)
              && (calendarParts().isEmpty() || rises(0));
      return leads ? Optional.empty() : stamps();
    }

    private TimeColumns given() {
      if (source.kind("time") != Settings.Kind.LIST) {
        return single(section.column(source, "time"));
      }
      Settings entries = source.entries("time");
      List<Integer> columns =
          entries.keys().stream().map(key -> section.column(entries, key)).toList();
      if (columns.isEmpty() || columns.size() > PARTS.size()) {
        throw source.error(
            "time",
            "name a column, or two for the date and the time of day, or those of year, month, day, hour…");
      }
      return columns.size() == 1 ? single(columns.get(0)) : several(columns);
    }

    private TimeColumns single(int column) {
      boolean stamped =
          section.content(column) == Content.TEXT
              ? clocked
              : !isOwnTime(column) || source.has("format");
      OptionalInt end =
          others(other -> stamped && other > column && endsPeriodOf(other, column)).findFirst();
      return new TimeColumns(List.of(column), end, stamped);
    }

    private TimeColumns several(List<Integer> columns) {
      return new TimeColumns(columns, OptionalInt.empty(), true);
    }

    private Optional<TimeColumns> stamps() {
      Optional<Integer> date = first(this::holdsDays);
      IntPredicate isTime = column -> section.content(column) == Content.TIME_OF_DAY;
      Optional<Integer> time =
          first(isTime.and(column -> !section.isNamed(column, END))).or(() -> first(isTime));
      int[] full =
          others(column -> section.content(column) == Content.DATE_AND_TIME && !holdsDays(column))
              .toArray();
      if (full.length > 0 && (date.isEmpty() || time.isEmpty() || varies(full[0]))) {
        return Optional.of(single(only(full)));
      }
      if (date.isPresent()) {
        return dated(date.get(), time);
      }
      List<Integer> parts = new ArrayList<>(calendarParts());
      if (parts.size() == 3) {
        time.ifPresent(parts::add);
      }
      return parts.isEmpty()
          ? first(
                  column ->
                      isLarge(column)
                          && (column == 0 || section.isNamed(column, TIME_WORD))
                          && varies(column))
              .or(() -> time)
              .map(this::single)
          : Optional.of(several(parts));
    }

    /** Dates that repeat need a time of day. Without one, a column t serves better. */
    private Optional<TimeColumns> dated(int date, Optional<Integer> timeOfDay) {
      int[] rows = section.rows();
      boolean repeats =
          IntStream.range(1, Math.min(rows.length, 3))
              .anyMatch(
                  k ->
                      section
                          .table()
                          .field(rows[k], date)
                          .equals(section.table().field(rows[k - 1], date)));
      Optional<Integer> within =
          timeOfDay.or(
              () -> first(column -> repeats && column != date && section.isNamed(column, HOUR)));
      if (within.isPresent()) {
        return Optional.of(several(List.of(date, within.get())));
      }
      return repeats && ownTime().isPresent() ? Optional.empty() : Optional.of(single(date));
    }

    private Optional<Integer> ownTime() {
      IntPredicate headed = column -> section.isNamed(column, OWN_TIME) && isOwnTime(column);
      return first(headed.and(column -> section.name(column).equals("t") && spansInterval(column)))
          .or(() -> first(headed).map(column -> yieldsToFirst(column) ? 0 : column))
          .or(
              () ->
                  first(
                      column ->
                          section.isNamed(column, CAPITAL_T)
                              && !leadsAsTime()
                              && spansInterval(column)));
    }

    /** In hour,time (s),… the second column only gives the time again, in another unit. */
    private boolean yieldsToFirst(int column) {
      return !OWN_TIME.matcher(section.name(column)).matches() && leadsAsTime() && spansInterval(0);
    }

    private boolean leadsAsTime() {
      return value != 0 && section.isNamed(0, TIME_WORD) && isOwnTime(0) && rises(0);
    }

    /**
     * A column T or t may be a temperature, which hardly rises in every row across the interval.
     */
    private boolean spansInterval(int column) {
      double[] times =
          IntStream.of(section.rows())
              .mapToDouble(row -> Decimals.plainValue(section.table().field(row, column)))
              .filter(Double::isFinite)
              .toArray();
      int last = times.length - 1;
      return last > 0
          && IntStream.range(0, last).allMatch(k -> times[k] < times[k + 1])
          && !(times[0] > from)
          && !(2 * times[last] - times[last - 1] < to);
    }

    /**
     * Of several columns of timestamps, leaves out constant ones, ends, dates of revision, and
     * local twins of UTC.
     */
    private int only(int[] columns) {
      int[] starts =
          IntStream.of(columns)
              .filter(this::varies)
              .filter(
                  column ->
                      !section.isNamed(column, REVISION)
                          || IntStream.of(columns)
                              .allMatch(
                                  other -> section.isNamed(other, REVISION) || !varies(other)))
              .filter(
                  column ->
                      IntStream.of(columns)
                          .noneMatch(other -> other != column && endsPeriodOf(column, other)))
              .toArray();
      int[] absolute = IntStream.of(starts).filter(this::isAbsolute).toArray();
      if (absolute.length == 2) {
        absolute =
            IntStream.of(absolute)
                .filter(column -> StampZone.saysUtc(section.name(column)))
                .toArray();
      }
      int[] best = absolute.length == 1 && starts.length == 2 ? absolute : starts;
      if (best.length > 1
          && !IntStream.of(best).allMatch(column -> fields(column).equals(fields(best[0])))) {
        throw choice(
            "both "
                + section.label(best[0])
                + " and "
                + section.label(best[1])
                + " hold timestamps",
            best[0]);
      }
      return best.length == 0 ? columns[0] : best[0];
    }

    private boolean isAbsolute(int column) {
      Stamp stamp = Stamp.read(fields(column).get(0));
      return StampZone.saysUtc(section.name(column)) || (stamp != null && stamp.offset() != null);
    }

    /** By its heading, or because the second row starts with the field at which the first ends. */
    private boolean endsPeriodOf(int end, int start) {
      if (section.content(end) != Content.DATE_AND_TIME || isAbsolute(end) != isAbsolute(start)) {
        return false;
      }
      int[] rows = section.rows();
      return (section.isNamed(end, END) && !section.isNamed(start, END))
          || (rows.length > 1
              && section.table().field(rows[0], end).equals(section.table().field(rows[1], start))
              && varies(start)
              && varies(end));
    }

    private List<Integer> calendarParts() {
      List<Integer> parts = new ArrayList<>();
      for (Pattern part : PARTS) {
        Optional<Integer> column = first(candidate -> section.isNamed(candidate, part));
        if (column.isEmpty()) {
          break;
        }
        parts.add(column.get());
      }
      return parts.size() < 3 ? List.of() : parts;
    }

    /** The first column of numbers, unless it only counts the rows or stands behind the values. */
    private TimeColumns leadingNumbers() {
      int leading =
          first(column -> section.content(column) == Content.NUMBER)
              .orElseThrow(
                  () ->
                      section
                          .table()
                          .error(
                              section.sample()[0],
                              "there is no column of times beside the values"));
      boolean index = isIndex(leading);
      boolean behind = value >= 0 && leading > value && section.columns() > 2;
      if (!index && !behind) {
        return single(leading);
      }
      Optional<Integer> named =
          first(
              column ->
                  section.content(column) == Content.NUMBER
                      && section.isNamed(column, TIME_WORD)
                      && rises(column));
      if (named.isPresent()) {
        return single(named.get());
      }
      if (behind) {
        throw choice("no column is headed t or time", leading);
      }
      boolean unnamed =
          !section.isNamed(leading, INDEX) || section.name(leading).startsWith("Unnamed");
      if (unnamed && (section.columns() > 2 || countsRows(leading))) {
        throw choice(
            "the unnamed first column looks like the row index of pandas, and no column is headed t or time",
            leading);
      }
      return single(leading);
    }

    private BadInputException choice(String complaint, int example) {
      return source.error(
          "time",
          "in "
              + section.table().file()
              + ", "
              + complaint
              + "; name the column of times, such as time = "
              + section.reference(example));
    }

    private boolean isIndex(int column) {
      boolean unnamed = column == 0 && section.headerWidth() > 1 && section.name(0).isEmpty();
      return (unnamed || section.isNamed(column, INDEX))
          && fields(column).stream().allMatch(Decimals::isWhole);
    }

    private boolean countsRows(int column) {
      int[] rows = section.rows();
      RawTable table = section.table();
      return rows.length < 2
          || Decimals.plainValue(table.field(rows[1], column))
                  - Decimals.plainValue(table.field(rows[0], column))
              == 1;
    }

    private boolean isOwnTime(int column) {
      return section.content(column) == Content.NUMBER
          && (!isLarge(column) || (!(from < LEAST_STAMP) && !clocked));
    }

    private boolean isLarge(int column) {
      return section.content(column) == Content.NUMBER
          && numbers(column).length > 0
          && Arrays.stream(numbers(column)).allMatch(number -> number >= LEAST_STAMP);
    }

    /** Dates alone, as 20310506, or at midnight. */
    private boolean holdsDays(int column) {
      Content content = section.content(column);
      if (content == Content.NUMBER) {
        return section.isNamed(column, TIME_WORD)
            && isLarge(column)
            && Arrays.stream(numbers(column)).allMatch(number -> number < 10 * LEAST_STAMP);
      }
      return content == Content.DATE
          || (content == Content.DATE_AND_TIME
              && fields(column).stream()
                  .map(Stamp::read)
                  .filter(Objects::nonNull)
                  .allMatch(stamp -> stamp.millis() <= 0));
    }

    private boolean varies(int column) {
      return section.sample().length == 1 || fields(column).stream().distinct().count() > 1;
    }

    private boolean rises(int column) {
      double[] numbers = numbers(column);
      return IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]);
    }

    private double[] numbers(int column) {
      return fields(column).stream()
          .mapToDouble(Decimals::plainValue)
          .filter(Double::isFinite)
          .toArray();
    }

    private List<String> fields(int column) {
      return IntStream.of(section.sample())
          .mapToObj(row -> section.table().field(row, column))
          .toList();
    }

    private Optional<Integer> first(IntPredicate test) {
      return others(test).boxed().findFirst();
    }

    private IntStream others(IntPredicate test) {
      return IntStream.range(0, Math.max(section.columns(), section.headerWidth()))
          .filter(column -> column != value)
          .filter(test);
    }
  }
}
