package org.slipsolver.tables.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Section;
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

  private final Section section;
  private final RawTable table;
  private final TimeColumns columns;
  private final int column;
  private final String label;
  private final int[] rows;
  private final StampFormat format;
  private final boolean dashIsRange;
  private final @Nullable Stamp[] stamps;
  private final Order order;

  StampColumn(Section section, TimeColumns columns, int[] rows, Settings source, Clock clock) {
    this.section = section;
    this.table = section.table();
    this.columns = columns;
    this.column = columns.columns().get(0);
    this.label = section.label(column);
    this.rows = rows;
    StampFormat given = StampFormat.of(source);
    format = given == StampFormat.UNSAID && holdsUnixTimes(clock) ? StampFormat.UNIX : given;
    dashIsRange = dashJoinsRanges();
    stamps = new Stamp[rows.length];
    Day above = null;
    for (int k = 0; k < rows.length; k++) {
      Stamp stamp = read(rows[k], above);
      stamps[k] = stamp;
      above = stamp == null ? null : stamp.day();
    }
    order = order();
  }

  /** Null if the row has none. */
  @Nullable Stamp stamp(int k) {
    return stamps[k];
  }

  /** What the clock on the wall shows; null if there is no such date. */
  @Nullable LocalDateTime local(Stamp stamp) {
    LocalDate date = stamp.day() == null ? null : stamp.day().date(order);
    return date == null
        ? null
        : date.atStartOfDay().plus(Math.max(0, stamp.millis()), ChronoUnit.MILLIS);
  }

  /** The end of a stamp's period with a date, if the row gives its time of day. */
  @Nullable Stamp end(Stamp start) {
    Stamp end = start.end();
    if (end == null || !end.hasTime()) {
      return null;
    }
    if (end.day() != null) {
      return end;
    }
    long millis = end.millis() == 0 ? Stamp.MILLIS_PER_DAY : end.millis();
    return new Stamp(start.day(), millis, end.offset(), null);
  }

  /** 2031050612 may be an hour or a Unix time. If all can be both, the nearer to the clock wins. */
  private boolean holdsUnixTimes(Clock clock) {
    if (columns.columns().size() > 1 || section.content(column) != Section.Content.NUMBER) {
      return false;
    }
    long start = clock.at(0).toEpochSecond();
    int asDates = 0;
    int numbers = 0;
    for (int row : section.sample()) {
      String field = table.field(row, column);
      double number = Decimals.plainValue(field);
      Stamp stamp = Decimals.isWhole(field) ? Stamp.read(field) : null;
      LocalDate date = stamp == null || stamp.day() == null ? null : stamp.day().date(Order.DAY);
      numbers += Double.isNaN(number) ? 0 : 1;
      if (field.length() == 8
          || (date != null
              && Math.abs(date.toEpochDay() * 86_400.0 - start)
                  < Math.abs(unixSeconds(number) - start))) {
        asDates++;
      }
    }
    return 2 * asDates <= numbers;
  }

  private static double unixSeconds(double number) {
    double seconds = number;
    for (int unit = 0; unit < 3 && seconds > MOST_SECONDS; unit++) {
      seconds /= 1000;
    }
    return seconds;
  }

  /** In 00:00-01:00, the dash joins a range if what follows it changes from row to row. */
  private boolean dashJoinsRanges() {
    if (rows.length < 3) {
      return false;
    }
    return IntStream.range(1, Math.min(rows.length, 4)).filter(this::continuesRange).count() >= 2;
  }

  private boolean continuesRange(int k) {
    Stamp before = StampScanner.read(table.field(rows[k - 1], column), true);
    Stamp stamp = StampScanner.read(table.field(rows[k], column), true);
    return before != null
        && stamp != null
        && before.end() != null
        && stamp.end() != null
        && before.end().millis() != stamp.end().millis();
  }

  private @Nullable Stamp read(int row, @Nullable Day above) {
    List<Integer> all = columns.columns();
    if (all.size() > 2) {
      return fromParts(row);
    }
    Stamp stamp = field(row, column);
    if (all.size() == 2) {
      // A sheet may give the date only in a day's first row.
      Day day = table.field(row, column).isEmpty() ? above : stamp == null ? null : stamp.day();
      Stamp time = StampScanner.readTime(table.field(row, all.get(1)));
      return day == null || time == null
          ? null
          : new Stamp(day, time.millis(), time.offset(), time.end());
    }
    return stamp == null || columns.end().isEmpty()
        ? stamp
        : new Stamp(
            stamp.day(), stamp.millis(), stamp.offset(), field(row, columns.end().getAsInt()));
  }

  private @Nullable Stamp field(int row, int index) {
    String field = table.field(row, index);
    if (format == StampFormat.UNIX) {
      return counted(
          LocalDate.EPOCH, 1000 * unixSeconds(Decimals.plainValue(field)), ZoneOffset.UTC);
    }
    if (format == StampFormat.EXCEL) {
      return counted(EXCEL_EPOCH, 1000 * Math.rint(86_400 * Decimals.plainValue(field)), null);
    }
    return dashIsRange ? StampScanner.read(field, true) : Stamp.read(field);
  }

  private static @Nullable Stamp counted(
      LocalDate epoch, double millis, @Nullable ZoneOffset offset) {
    if (!(millis >= 0 && millis <= 1000 * MOST_SECONDS)) {
      return null;
    }
    long whole = Math.round(millis);
    LocalDate date = epoch.plusDays(whole / Stamp.MILLIS_PER_DAY);
    Day day =
        new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Order.YEAR, false);
    return new Stamp(day, whole % Stamp.MILLIS_PER_DAY, offset, null);
  }

  private @Nullable Stamp fromParts(int row) {
    int[] parts = new int[6];
    Stamp time =
        columns.columns().size() == 4
            ? Stamp.read(table.field(row, columns.columns().get(3)))
            : null;
    for (int k = 0; k < (time == null ? columns.columns().size() : 3); k++) {
      double part = Decimals.plainValue(table.field(row, columns.columns().get(k)));
      if (!(part >= 0 && part <= (k == 0 ? 9999 : k == 3 ? 24 : 59) && part == Math.rint(part))) {
        return null;
      }
      parts[k] = (int) part;
    }
    long millis =
        time != null ? time.millis() : 1000L * (3600 * parts[3] + 60 * parts[4] + parts[5]);
    return new Stamp(new Day(parts[0], parts[1], parts[2], Order.YEAR, false), millis, null, null);
  }

  /** Only a date that fits one order and not the other settles it, or points between numbers. */
  private Order order() {
    if (format == StampFormat.YEAR_FIRST) {
      return Order.YEAR;
    }
    if (format == StampFormat.DAY_FIRST || format == StampFormat.MONTH_FIRST) {
      return format == StampFormat.DAY_FIRST ? Order.DAY : Order.MONTH;
    }
    int dayFirst = -1;
    int monthFirst = -1;
    int open = -1;
    for (int k = stamps.length - 1; k >= 0; k--) {
      Stamp stamp = stamps[k];
      Day day = stamp == null ? null : stamp.day();
      if (day != null && day.order() == null && day.first() != day.second()) {
        dayFirst = day.first() > 12 && day.second() <= 12 ? k : dayFirst;
        monthFirst = day.second() > 12 && day.first() <= 12 ? k : monthFirst;
        open = day.dotted() ? open : k;
      }
    }
    if (dayFirst >= 0 && monthFirst >= 0) {
      throw table.error(
          rows[monthFirst],
          label,
          quoted(monthFirst)
              + " has the month first, but "
              + quoted(dayFirst)
              + " in line "
              + table.line(rows[dayFirst])
              + " the day; mend one of them");
    }
    if (dayFirst < 0 && monthFirst < 0 && open >= 0) {
      throw table.error(
          rows[open],
          label,
          quoted(open)
              + " may have the day or the month first; add format = \"day-first\" or"
              + " format = \"month-first\" beside the file's name");
    }
    return monthFirst >= 0 ? Order.MONTH : Order.DAY;
  }

  private String quoted(int k) {
    return quoted(table, rows[k], columns);
  }

  /** A row's fields of time, for a message. */
  static String quoted(RawTable table, int row, TimeColumns columns) {
    List<String> fields = columns.columns().stream().map(index -> table.field(row, index)).toList();
    return String.format(Locale.ROOT, "'%.80s'", String.join(" ", fields).strip());
  }
}
