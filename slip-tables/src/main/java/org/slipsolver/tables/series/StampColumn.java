package org.slipsolver.tables.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.Stamp.Day;
import org.slipsolver.tables.time.Stamp.Order;
import org.slipsolver.tables.time.StampFormat;
import org.slipsolver.tables.time.StampScanner;

/** The timestamps of a section's rows. What one field leaves open, the whole column settles. */
final class StampColumn {
  private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

  /** A Unix time above this, the year 5138 in seconds, counts a smaller unit. */
  private static final double MOST_SECONDS = 1e11;

  /** Stands in for a missing year, and has a 29 February. */
  private static final int ANY_YEAR = 2000;

  /** Dates in the other order are mistyped if they are rarer than one in so many. */
  private static final int RARE = 10;

  private static final Pattern ORDER_IN_HEADING = Pattern.compile("(?i)(dd|mm)[-/.](dd|mm)[-/.]yy");

  private final TimeColumns columns;
  private final Column column;
  private final int[] rows;
  private final StampFormat format;
  private final boolean dashIsRange;

  /** The columns of year, month, day and so on; the year may be absent. */
  private final int firstPart;

  private final boolean hhmm;

  /** The rows whose dates can have only the day first, only the month, or either without points. */
  private final BitSet dayFirst = new BitSet();

  private final BitSet monthFirst = new BitSet();
  private final BitSet undotted = new BitSet();

  StampColumn(TimeColumns columns, Clock clock) {
    this.columns = columns;
    column = columns.first();
    rows = columns.rows().stream().toArray();
    StampFormat given = StampFormat.of(columns.source());
    format = given == StampFormat.UNSAID && holdsUnixTimes(clock) ? StampFormat.UNIX : given;
    dashIsRange = dashJoinsRanges();
    firstPart = column.isNamed(StampSearch.MONTH) && column.content() == Content.NUMBER ? 1 : 0;
    hhmm = holdsHoursAndMinutes(columns.last());
  }

  /** The rows that have a date. A bare number beside the date counts as so many hours. */
  List<WallTime> read() {
    if (format == StampFormat.YEAR_FIRST) {
      return read(Order.YEAR);
    }
    if (format == StampFormat.DAY_FIRST || format == StampFormat.MONTH_FIRST) {
      return read(format == StampFormat.DAY_FIRST ? Order.DAY : Order.MONTH);
    }
    // A good guess saves reading the rows twice.
    boolean monthsLead =
        column.sample().stream()
            .map(Stamp::read)
            .anyMatch(stamp -> stamp != null && stamp.day() != null && stamp.day().second() > 12);
    Order guess = monthsLead ? Order.MONTH : Order.DAY;
    List<WallTime> times = read(guess);
    Order order = order();
    return order == guess ? times : read(order);
  }

  private List<WallTime> read(Order order) {
    List<WallTime> times = new ArrayList<>(rows.length);
    Day day = null;
    for (int row : rows) {
      Stamp stamp = read(row, day);
      day = stamp == null ? null : stamp.day();
      if (day != null && day.order() == null && day.first() != day.second()) {
        dayFirst.set(row, day.first() > 12 && day.second() <= 12);
        monthFirst.set(row, day.second() > 12 && day.first() <= 12);
        undotted.set(row, !day.dotted());
      }
      WallTime time = wallTime(row, stamp, order);
      if (time != null) {
        times.add(time);
      }
    }
    return times;
  }

  /** Whether the time of day is the bare number of an hour or of a period. */
  boolean isNumbered() {
    int count = firstPart + columns.columns().size();
    return (count == 4 || (count == 2 && firstPart == 0))
        && !hhmm
        && columns.last().content() == Content.NUMBER
        && Arrays.stream(columns.last().numbers()).allMatch(number -> number < 10_000);
  }

  private static @Nullable WallTime wallTime(int row, @Nullable Stamp stamp, Order order) {
    LocalDate date = stamp == null || stamp.day() == null ? null : stamp.day().date(order);
    if (stamp == null || date == null) {
      return null;
    }
    Stamp end = stamp.end();
    WallTime until = end == null || !end.hasTime() ? null : wallTime(row, end, order);
    if (end != null && end.hasTime() && end.day() == null) {
      until =
          new WallTime(
              row,
              date.toEpochDay(),
              end.millis() == 0 ? Stamp.MILLIS_PER_DAY : end.millis(),
              end.zone(),
              null);
    }
    String zone =
        stamp.zone() == null && until != null && "Z".equals(until.zone()) ? "Z" : stamp.zone();
    return new WallTime(row, date.toEpochDay(), Math.max(0, stamp.millis()), zone, until);
  }

  /** Times such as 45 and 130 skip 60 to 99, which the numbers of periods do not. */
  private boolean holdsHoursAndMinutes(Column last) {
    double[] numbers =
        IntStream.of(rows)
            .limit(2000)
            .filter(row -> Decimals.isWhole(last.field(row)))
            .mapToDouble(last::number)
            .toArray();
    return columns.columns().size() > 1
        && Arrays.stream(numbers).filter(number -> number >= 100).count() * RARE > numbers.length
        && Arrays.stream(numbers).filter(number -> number % 100 >= 60 || number > 2400).count()
                * RARE
            < numbers.length;
  }

  /** 2031050612 may be an hour or a Unix time. If all can be both, the nearer to the clock wins. */
  private boolean holdsUnixTimes(Clock clock) {
    if (!columns.isOne(Content.NUMBER)) {
      return false;
    }
    long start = clock.at(0).toEpochSecond();
    int asDates = 0;
    for (String field : column.sample()) {
      Stamp stamp = Decimals.isWhole(field) ? Stamp.read(field) : null;
      LocalDate date = stamp == null || stamp.day() == null ? null : stamp.day().date(Order.DAY);
      if (field.length() == 8
          || (date != null
              && Math.abs(date.toEpochDay() * 86_400.0 - start)
                  < Math.abs(unixSeconds(Decimals.plainValue(field)) - start))) {
        asDates++;
      }
    }
    return 2 * asDates <= column.numbers().length;
  }

  static double unixSeconds(double number) {
    double seconds = number;
    for (int unit = 0; unit < 3 && seconds > MOST_SECONDS; unit++) {
      seconds /= 1000;
    }
    return seconds;
  }

  /** In 00:00-01:00, the dash joins a range if what follows it changes from row to row. */
  private boolean dashJoinsRanges() {
    return IntStream.range(1, Math.min(rows.length, 4)).filter(this::continuesRange).count() >= 2;
  }

  private boolean continuesRange(int k) {
    Stamp before = StampScanner.read(column.field(rows[k - 1]), true);
    Stamp stamp = StampScanner.read(column.field(rows[k]), true);
    return before != null
        && stamp != null
        && before.end() != null
        && stamp.end() != null
        && before.end().millis() != stamp.end().millis();
  }

  private @Nullable Stamp read(int row, @Nullable Day above) {
    int count = firstPart + columns.columns().size();
    if (count > 2) {
      return fromParts(row, count);
    }
    Stamp stamp = stamp(column.field(row));
    if (columns.columns().size() == 2) {
      // A sheet may give the date only in a day's first row.
      return withTimeOfDay(
          column.field(row).isEmpty() ? above : stamp == null ? null : stamp.day(), row);
    }
    return stamp == null || columns.end().isEmpty()
        ? stamp
        : stamp.until(stamp(columns.end().get().field(row)));
  }

  private @Nullable Stamp withTimeOfDay(@Nullable Day day, int row) {
    String field = columns.last().field(row);
    double number = Decimals.plainValue(field);
    if (day != null && number >= 0 && number < 10_000 && number == Math.rint(number) && !hhmm) {
      return new Stamp(day, Math.round(number) * WallTime.HOUR, null, null);
    }
    Stamp time =
        StampScanner.readTime(
            hhmm && Decimals.isWhole(field)
                ? "0".repeat(Math.max(0, 4 - field.length())) + field
                : field);
    return day == null || time == null
        ? null
        : new Stamp(day, time.millis(), time.zone(), time.end());
  }

  private @Nullable Stamp stamp(String field) {
    if (format == StampFormat.UNIX) {
      return counted(LocalDate.EPOCH, 1000 * unixSeconds(Decimals.plainValue(field)), "Z");
    }
    if (format == StampFormat.EXCEL) {
      return counted(EXCEL_EPOCH, 1000 * Math.rint(86_400 * Decimals.plainValue(field)), null);
    }
    return dashIsRange ? StampScanner.read(field, true) : Stamp.read(field);
  }

  private static @Nullable Stamp counted(LocalDate epoch, double millis, @Nullable String zone) {
    if (!(millis >= 0 && millis <= 1000 * MOST_SECONDS)) {
      return null;
    }
    long whole = Math.round(millis);
    LocalDate date = epoch.plusDays(whole / Stamp.MILLIS_PER_DAY);
    Day day =
        new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Order.YEAR, false);
    return new Stamp(day, whole % Stamp.MILLIS_PER_DAY, zone, null);
  }

  private @Nullable Stamp fromParts(int row, int count) {
    int[] parts = {ANY_YEAR, 0, 0, 0, 0, 0};
    for (int k = firstPart; k < (count == 4 ? 3 : Math.min(count, parts.length)); k++) {
      double part = columns.columns().get(k - firstPart).number(row);
      if (!(part >= 0 && part <= (k == 0 ? 9999 : k == 3 ? 24 : 60) && part == Math.rint(part))) {
        return null;
      }
      parts[k] = (int) part;
    }
    Day day = new Day(parts[0], parts[1], parts[2], Order.YEAR, false);
    // The minute 60 of the hour 1, which is the day's first, is 01:00.
    long seconds = 3600L * parts[3] + 60L * (parts[4] % 60) + parts[5];
    return count == 4 ? withTimeOfDay(day, row) : new Stamp(day, 1000 * seconds, null, null);
  }

  /** Only dates that fit one order and not the other settle it, or points, or the heading. */
  private Order order() {
    int days = dayFirst.cardinality();
    int months = monthFirst.cardinality();
    if (days > RARE * months || months > RARE * days) {
      return days > months ? Order.DAY : Order.MONTH;
    }
    if (days > 0) {
      int one = monthFirst.nextSetBit(0);
      int other = dayFirst.nextSetBit(0);
      throw columns.error(
          one,
          "%s has the month first, but %s in %s the day; mend one of them"
              .formatted(
                  columns.quoted(one), columns.quoted(other), columns.table().lineName(other)));
    }
    Matcher said = ORDER_IN_HEADING.matcher(column.wholeHeading());
    if (said.find()) {
      return said.group(1).equalsIgnoreCase("dd") ? Order.DAY : Order.MONTH;
    }
    int open = undotted.nextSetBit(0);
    if (open >= 0) {
      throw columns.error(
          open,
          columns.quoted(open)
              + " may have the day or the month first; add format = \"day-first\" or"
              + " format = \"month-first\" beside the file's name");
    }
    return Order.DAY;
  }
}
