package org.slipsolver.tables.series;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataSource;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.time.Stamp;

/**
 * The time t of each row of a section, with the rows in the direction of time. A row whose time
 * cannot be read has a fault, which becomes an error only if the row is needed.
 */
final class RowTimes {
  /** So many equal steps on both sides of a longer one show that it is a gap. */
  private static final int EVEN_STEPS = 3;

  private final Section section;
  private final RawTable table;
  private final TimeColumns columns;
  private final int column;
  private final int[] rows;

  /** NaN where a row has none. */
  private final double[] times;

  /** The end of each row's period; NaN where the row does not say. */
  private final double[] ends;

  /** What is wrong with rows that have a time, or that name one which the clocks skip. */
  private final Map<Integer, String> faults = new HashMap<>();

  private final boolean[] skipped;
  private @Nullable Clock clock;
  private double minute;
  private Optional<String> zoneWarning = Optional.empty();

  RowTimes(
      Section section, TimeColumns columns, int[] rows, Settings source, Optional<Clock> clock) {
    this.section = section;
    this.table = section.table();
    this.columns = columns;
    this.column = columns.columns().get(0);
    this.rows = rows.clone();
    times = new double[rows.length];
    ends = new double[rows.length];
    skipped = new boolean[rows.length];
    Arrays.fill(times, Double.NaN);
    Arrays.fill(ends, Double.NaN);
    if (columns.columns().size() == 1 && section.content(column) == Section.Content.TIME_OF_DAY) {
      throw table.error(
          section.sample()[0],
          section.label(column),
          "the times of day have no date; add a column of dates and a [clock], or a column t of numbers");
    }
    if (columns.stamped()) {
      readStamps(source, clock.orElseThrow(this::needsClock));
    } else {
      readNumbers(source);
    }
  }

  int size() {
    return rows.length;
  }

  /** The table's row at a place in the direction of time. */
  int row(int k) {
    return rows[k];
  }

  double time(int k) {
    return times[k];
  }

  double end(int k) {
    return ends[k];
  }

  /** Whether the row stands for a time that the clocks skip in spring, or has been left out. */
  boolean isSkipped(int k) {
    return skipped[k];
  }

  /** Treats a row as if it were not there. */
  void skip(int k) {
    skipped[k] = true;
    times[k] = Double.NaN;
  }

  /** Whether evenly spaced timestamps leave out rows between a place and the next. */
  boolean lacksRowsAfter(int k) {
    if (clock == null || k < EVEN_STEPS || k + EVEN_STEPS + 1 >= rows.length) {
      return false;
    }
    double step = times[k] - times[k - 1];
    return times[k + 1] - times[k] > 1.5 * step
        && IntStream.rangeClosed(k - EVEN_STEPS, k + EVEN_STEPS)
            .allMatch(
                other ->
                    other == k || Math.abs(times[other + 1] - times[other] - step) < 1e-3 * step);
  }

  /** Whether the row starts as one of data does, and not as a legend or a total. */
  boolean startsLikeTime(int k) {
    return table.field(rows[k], column).matches("|\\W{0,3}\\d.*|.?.?\\d[\\d.,:]*+");
  }

  /** Refuses a row that is needed, unless it has a sound time. */
  void requireSound(int k) {
    String fault = faults.get(k);
    if (fault == null && skipped[k]) {
      fault = "no row has a value";
    } else if (fault == null && Double.isNaN(times[k])) {
      fault =
          !columns.stamped() || table.field(rows[k], column).isEmpty()
              ? Decimals.complaint(table.field(rows[k], column))
              : quoted(k) + " is no date and time that SLIP can read";
    }
    if (fault != null) {
      throw table.error(rows[k], section.label(column), fault);
    }
  }

  /** Refuses these places unless their times are sound and increase. */
  void requireIncreasing(int[] places) {
    for (int i = 0; i < places.length; i++) {
      int k = places[i];
      requireSound(k);
      if (i > 0 && times[k] <= times[places[i - 1]]) {

        throw table.error(
            rows[k],
            "times must increase, but %s follows %s in %s"
                    .formatted(quoted(k), quoted(places[i - 1]), section.label(column))
                + "; "
                + orderAdvice(times[places[i - 1]] - times[k]));
      }
    }
  }

  private String orderAdvice(double setback) {
    if (setback == 0
        && columns.columns().size() == 1
        && section.content(column) == Section.Content.DATE) {
      return "if another column has the time of day, name both, as in time = ["
          + section.reference(column)
          + ", "
          + section.reference(column + 1)
          + "]";
    }
    return clock != null
            && setback <= 60 * minute
            && clock.at(0).getZone().getRules().isFixedOffset()
        ? "if the clocks go back here, give [clock] a zone such as \"Europe/Berlin\""
        : "sort the rows, or choose the column by time = \"name\" or the rows by where";
  }

  /** Whether the hours stand in a column of their own and run from 1, as in 1 to 24. */
  boolean countsHoursFromOne() {
    int parts = columns.columns().size();
    if (parts != 2 && parts != 4) {
      return false;
    }
    int hours = columns.columns().get(parts - 1);
    return IntStream.of(rows)
            .mapToDouble(row -> Decimals.plainValue(table.field(row, hours)))
            .filter(Double::isFinite)
            .min()
            .orElse(0)
        == 1;
  }

  /** A minute in the unit of t; 0 for rows without timestamps. */
  double minute() {
    return minute;
  }

  /** Describes the rows between two places. */
  DataSource source(
      String key,
      List<String> valueColumns,
      int first,
      int last,
      double from,
      double to,
      List<String> warnings) {
    return new DataSource(
        key,
        table.file(),
        table.sheet(),
        columns.columns().stream().map(section::title).toList(),
        valueColumns,
        table.line(Math.min(rows[first], rows[last])),
        table.line(Math.max(rows[first], rows[last])),
        OptionalDouble.of(from),
        OptionalDouble.of(to),
        Stream.concat(zoneWarning.stream(), warnings.stream()).toList());
  }

  /** A time as the file would show it. */
  String show(double t) {
    return clock == null ? Double.toString(t) : clock.timestamp(t);
  }

  private String quoted(int k) {
    return StampColumn.quoted(table, rows[k], columns);
  }

  private void readNumbers(Settings source) {
    Decimals decimals = new Decimals(table, rows, column, column + 1, Decimals.mark(source));
    String label = section.label(column);
    for (int k = 0; k < rows.length; k++) {
      if (Decimals.isNumeric(table.field(rows[k], column))) {
        times[k] = decimals.value(rows[k], column, () -> label);
      }
    }
    if (mostlyFalls(k -> times[k])) {
      for (int k = 0, mirror = rows.length - 1; k < mirror; k++, mirror--) {
        double time = times[k];
        times[k] = times[mirror];
        times[mirror] = time;
      }
      reverseRows();
    }
  }

  /** Whether the newest row comes first. */
  private boolean mostlyFalls(IntToDoubleFunction time) {
    int balance = 0;
    double before = Double.NaN;
    for (int k = 0; k < rows.length; k++) {
      double now = time.applyAsDouble(k);
      balance += now < before ? 1 : now > before ? -1 : 0;
      before = Double.isNaN(now) ? before : now;
    }
    return balance > 0;
  }

  private void reverseRows() {
    int[] inFile = rows.clone();
    Arrays.setAll(rows, k -> inFile[inFile.length - 1 - k]);
  }

  private BadInputException needsClock() {
    int row =
        IntStream.of(section.sample())
            .filter(sampled -> RawTable.isDatum(table.field(sampled, column)))
            .findFirst()
            .orElse(rows[0]);
    Stamp stamp = Stamp.read(table.field(row, column));
    LocalDate day = stamp == null || stamp.day() == null ? null : stamp.day().date(Stamp.Order.DAY);
    return table.error(
        row,
        section.label(column),
        """
        %s is a timestamp. Say when t = 0 is, by a table like this at the end of the problem file:

        [clock]
        start = %sT00:00:00
        unit = "h"                # of t: s, min, h or d
        zone = "Europe/Berlin"    # of stamps without an offset\
        """
            .formatted(StampColumn.quoted(table, row, columns), day == null ? "2031-03-30" : day));
  }

  private void readStamps(Settings source, Clock clock) {
    this.clock = clock;
    minute = clock.time(clock.at(0).toInstant().plusSeconds(60));
    StampColumn stamps = new StampColumn(section, columns, rows.clone(), source, clock);
    StampZone zones = new StampZone(source, section, columns, clock);
    Optional<ZoneId> zone = zones.zone();
    zoneWarning = zones.warning();
    @Nullable LocalDateTime[] locals = new LocalDateTime[rows.length];
    for (int k = 0; k < rows.length; k++) {
      Stamp stamp = stamps.stamp(k);
      locals[k] = stamp == null ? null : stamps.local(stamp);
    }
    boolean falls =
        mostlyFalls(
            k -> {
              LocalDateTime local = locals[k];
              return local == null ? Double.NaN : clock.time(local.toInstant(ZoneOffset.UTC));
            });
    if (falls) {
      reverseRows();
    }
    WallClock wall =
        new WallClock(
            clock, zone.orElse(ZoneOffset.UTC), source.text("stamp", "start").equals("end"));
    for (int k = 0; k < rows.length; k++) {
      int inFile = falls ? rows.length - 1 - k : k;
      Stamp stamp = stamps.stamp(inFile);
      LocalDateTime local = locals[inFile];
      if (stamp != null && local != null) {
        requireZoneFor(stamp, k, zone);
        wall.place(k, local, stamp.offset() == null ? zones.offset(rows[k]) : stamp.offset());
        Stamp end = stamps.end(stamp);
        LocalDateTime localEnd = end == null ? null : stamps.local(end);
        if (end != null && localEnd != null && !skipped[k]) {
          wall.placeEnd(k, local, localEnd, end.offset());
        }
      }
    }
    if (zone.isPresent() && columns.columns().size() == 2) {
      placeNumberedHours(clock, zone.get(), k -> locals[falls ? rows.length - 1 - k : k]);
    }
  }

  /** Some markets number a day's hours through, so that a clock change gives it 23 or 25. */
  private void placeNumberedHours(
      Clock clock, ZoneId zone, IntFunction<@Nullable LocalDateTime> local) {
    IntToDoubleFunction hour =
        k -> Decimals.plainValue(table.field(rows[k], columns.columns().get(1)));
    for (int first = 0, end; first < rows.length; first = end) {
      end = first + 1;
      while (end < rows.length && hour.applyAsDouble(end) == hour.applyAsDouble(end - 1) + 1) {
        end++;
      }
      LocalDateTime day = local.apply(first);
      if (day == null || end - first == 24 || !(hour.applyAsDouble(first) <= 1)) {
        continue;
      }
      ZonedDateTime midnight = day.toLocalDate().atStartOfDay(zone);
      if (Duration.between(midnight, midnight.plusDays(1)).toHours() == end - first) {
        for (int k = first; k < end; k++) {
          times[k] = clock.time(midnight.plusHours((long) hour.applyAsDouble(k)).toInstant());
          skipped[k] = false;
          faults.remove(k);
        }
      }
    }
  }

  private void requireZoneFor(Stamp stamp, int k, Optional<ZoneId> zone) {
    if (stamp.offset() != null && zone.isEmpty()) {
      throw table.error(
          rows[k],
          section.label(column),
          quoted(k)
              + " is a time in UTC or with an offset, but the clock's start has none; add a zone to"
              + " [clock], such as zone = \"Europe/Berlin\" or zone = \"UTC\"");
    }
  }

  /** Turns the readings of a clock on the wall, one after the other, into times t. */
  private final class WallClock {
    private final Clock clock;
    private final ZoneId zone;
    private final boolean marksEnds;
    private double latest = Double.NEGATIVE_INFINITY;

    /** The rows of a repeated hour, as long as the file has not come to its second pass. */
    private final List<Integer> firstPass = new ArrayList<>();

    WallClock(Clock clock, ZoneId zone, boolean marksEnds) {
      this.clock = clock;
      this.zone = zone;
      this.marksEnds = marksEnds;
    }

    void place(int k, LocalDateTime local, @Nullable ZoneOffset offset) {
      ZoneOffsetTransition change = offset == null ? zone.getRules().getTransition(local) : null;
      ZoneOffsetTransition ended =
          marksEnds && offset == null && change == null
              ? zone.getRules().getTransition(local.minusNanos(1))
              : null;
      if (ended != null && ended.isOverlap()) {
        placeEndOfRepeatedHour(k, local, ended);
      } else if (change == null) {
        times[k] = time(local, offset);
        firstPass.forEach(unpaired -> faults.put(unpaired, repeated(unpaired)));
        firstPass.clear();
      } else if (change.isOverlap()) {
        times[k] = time(local, change.getOffsetBefore());
        if (times[k] > latest) {
          firstPass.add(k);
        } else {
          times[k] = time(local, change.getOffsetAfter());
          firstPass.clear();
        }
      } else if (marksEnds && local.equals(change.getDateTimeBefore())) {
        // The period that ends at the change is stamped by the old time.
        times[k] = clock.time(change.getInstant());
      } else {
        skipped[k] = true;
        faults.put(
            k,
            "the clocks of "
                + zone
                + " skip "
                + quoted(k)
                + ", yet the row has a value"
                + fixedAdvice(change.getOffsetBefore()));
      }
      latest = skipped[k] ? latest : times[k];
    }

    /** Both passes of the repeated hour may end with the same stamp. */
    private void placeEndOfRepeatedHour(int k, LocalDateTime local, ZoneOffsetTransition change) {
      times[k] = clock.time(change.getInstant());
      if (times[k] > latest && !firstPass.isEmpty()) {
        firstPass.add(k);
      } else {
        times[k] = time(local, change.getOffsetAfter());
        firstPass.clear();
      }
    }

    /** Files name the end of a period at a clock change by either time, so the later counts. */
    void placeEnd(int k, LocalDateTime start, LocalDateTime end, @Nullable ZoneOffset offset) {
      double time = time(end, offset);
      if (offset == null) {
        double length = time(end, ZoneOffset.UTC) - time(start, ZoneOffset.UTC);
        time = Math.max(time, times[k] + length);
      }
      ends[k] = time > times[k] ? time : Double.NaN;
    }

    private double time(LocalDateTime local, @Nullable ZoneOffset offset) {
      return clock.time(
          local.toInstant(offset == null ? zone.getRules().getOffset(local) : offset));
    }

    private String repeated(int k) {
      return String.format(
              Locale.ROOT,
              "the clocks of %s show %s twice, but the file passes that hour once; add the missing rows or the offsets",
              zone,
              quoted(k))
          + fixedAdvice(zone.getRules().getStandardOffset(clock.at(times[k]).toInstant()));
    }

    private String fixedAdvice(ZoneOffset standard) {
      return ". If the file keeps one offset all year, give it beside the file's name, such as zone = \""
          + standard
          + "\"";
    }
  }
}
