package org.slipsolver.tables.series;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.series.TimeReading.Years;
import org.slipsolver.tables.text.TextFile;

/** A year of data that stands for any year. Its months often come from different ones. */
final class TypicalYear {
  private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);
  private static final MonthDay BEFORE_LEAP_DAY = MonthDay.of(2, 28);

  private TypicalYear() {}

  /** Reads the key {@code year}, or else looks at the dates. */
  static Years of(Settings source, List<WallTime> times) {
    if (!source.keys().contains("year")) {
      return hasSeam(times) ? Years.MIXED : Years.AS_WRITTEN;
    }
    if (source.kind("year") != Settings.Kind.TEXT || !source.text("year").equalsIgnoreCase("any")) {
      throw source.error("year", "must be \"any\", which ignores the years of the file");
    }
    return Years.IGNORED;
  }

  /** Whether the calendar goes on from one row to the next while the year jumps. */
  private static boolean hasSeam(List<WallTime> times) {
    for (int k = 1; k < times.size(); k++) {
      if (times.get(k - 1).day() == times.get(k).day()) {
        continue;
      }
      LocalDate before = times.get(k - 1).date();
      LocalDate after = times.get(k).date();
      if (before.getYear() != after.getYear()
          && year(times, k - 2, before) == before.getYear()
          && year(times, k + 1, after) == after.getYear()) {
        long days = ChronoUnit.DAYS.between(before, after.withYear(before.getYear()));
        if (days > 0 ? days <= 2 : days == 0 && times.get(k).millis() > times.get(k - 1).millis()) {
          return true;
        }
      }
    }
    return false;
  }

  private static int year(List<WallTime> times, int k, LocalDate otherwise) {
    return (k >= 0 && k < times.size() ? times.get(k).date() : otherwise).getYear();
  }

  /** The rows once for each year of the span, and for one before and after it. */
  static List<WallTime> repeat(
      Path file, List<WallTime> times, Clock clock, Span span, Consumer<String> warn) {
    LocalDate from = clock.at(span.from()).toLocalDate();
    LocalDate to = clock.at(Math.max(span.from(), span.to() - span.slack() * 1e3)).toLocalDate();
    int first = from.getYear() - 1;
    int last = to.getYear() + 1;
    TextFile.requireHeap(file, WallTime.HEAP_PER_ROW * times.size() * (last - first + 1));
    boolean fill = times.stream().noneMatch(time -> MonthDay.from(time.date()).equals(LEAP_DAY));
    if (fill && from.datesUntil(to.plusDays(1)).map(MonthDay::from).anyMatch(LEAP_DAY::equals)) {
      warn.accept("there is no 29 February, so the 28th was used for it");
    }
    List<WallTime> all = new ArrayList<>();
    for (int year = first; year <= last; year++) {
      for (WallTime time : times) {
        MonthDay day = MonthDay.from(time.date());

        if (day.isValidYear(year)) {
          all.add(time.on(day.atYear(year).toEpochDay()));
        }
        if (fill && day.equals(BEFORE_LEAP_DAY) && LEAP_DAY.isValidYear(year)) {
          all.add(time.on(LEAP_DAY.atYear(year).toEpochDay()));
        }
      }
    }
    return all;
  }
}
