package org.slipsolver.tables.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.series.FileZone.Found;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.Zones;

/** Takes a section's timestamps to times t, and can say in words how it read them. */
final class StampTimes {
  private final Section section;
  private final TimeColumns columns;

  private final Settings source;
  private final Clock clock;
  private final Span span;
  private final Remarks remarks;
  private final List<String> warnings = new ArrayList<>();

  /** What is wrong with a row's zone or period, by the row's place. */
  private final Map<Integer, String> faults = new HashMap<>();

  private final List<RowTime> times;
  private final boolean falls;
  private final boolean seam;
  private final boolean anyYear;
  private final boolean countsFromOne;
  private final boolean statesEnds;
  private final String zoneWords;
  private final Optional<DayPeriods> periods;

  /** {@code rows} are the selected rows of the table, of which {@code read} have a date. */
  StampTimes(
      Section section,
      TimeColumns columns,
      int[] rows,
      List<WallTime> read,
      boolean numbered,
      Settings source,
      Clock clock,
      Span span) {
    this.section = section;
    this.columns = columns;

    this.source = source;
    this.clock = clock;
    this.span = span;
    remarks =
        new Remarks(
            section, columns, rows[read.get(0).place()], rows[read.get(read.size() - 1).place()]);
    List<WallTime> readings = new ArrayList<>(read);
    falls = RowTimes.mostlyFall(readings.stream().mapToDouble(WallTime::count).toArray());
    if (falls) {
      Collections.reverse(readings);
    }
    anyYear = span.isGiven() && TypicalYear.isAsked(source);
    seam = !anyYear && TypicalYear.hasSeam(readings);
    countsFromOne = countFromOne(readings, numbered);
    if (span.isGiven()
        && !source.has("stamp")
        && source.text("interpolation", "").equals("hold")
        && fillsDaysByEnds(readings)) {
      warnings.add(
          section.table().file()
              + ": the times start one step after midnight and stop at midnight, as if they marked ends. Beside the file's name, add stamp = \"end\" if they do, or else stamp = \"start\"");
    }
    readings = anyYear ? inYearsNeeded(readings) : readings;

    RowZones own = new RowZones(section, columns, rows, source, clock);
    Optional<Found> found = zone(readings, own, numbered);
    ZoneId zone =
        found.map(Found::zone).or(() -> Zones.ofKey(source)).orElse(clock.at(0).getZone());
    readings = own.withOffsets(readings, found.isEmpty(), zone);
    faults.putAll(own.faults());
    found.flatMap(Found::warning).ifPresent(warnings::add);
    zoneWords =
        clock.zone().isEmpty()
            ? "times as they stand, since the clock has no zone"
            : found
                .map(it -> "times in " + FileZone.name(it.zone()) + ", " + it.reason())
                .orElseGet(own::description);

    periods = numbered ? Optional.of(new DayPeriods(readings, zone)) : Optional.empty();
    periods.ifPresent(
        it -> it.requireWholeDay(section.table(), rows[read.get(0).place()], columns.last()));
    readings = periods.isEmpty() ? readings : inPeriods(readings, periods.get());
    statesEnds =
        2 * readings.stream().filter(reading -> reading.end() != null).count() > readings.size();
    boolean marksEnds =
        !statesEnds && span.isGiven() && source.text("stamp", "start").equals("end");
    times =
        new WallClock(clock, zone, marksEnds, place -> columns.quoted(rows[place])).place(readings);
    times.replaceAll(time -> time.withFault(faults.get(time.place())));
    times.sort(Comparator.comparingDouble(RowTime::time));
  }

  /** In the order of time. */
  List<RowTime> times() {
    return times;
  }

  /** Whether the newest row comes first. */
  boolean falls() {
    return falls;
  }

  /** Whether the months seem to come from different years, and no key says so. */
  boolean looksTypical() {
    return seam;
  }

  boolean isAnyYear() {
    return anyYear;
  }

  /** Whether each row gives both ends of its period. */
  boolean statesEnds() {
    return statesEnds;
  }

  /** Whether a heading, a remark or hours from 1 to 24 suggest that times mark ends. */
  boolean seemsToMarkEnds() {
    return countsFromOne
        || columns.columns().stream().anyMatch(TimeColumns::isHeadedAsEnd)
        || remarks.speaksOfEnds();
  }

  /** Present where a column numbers periods shorter than an hour. */
  Optional<DayPeriods> shortPeriods() {
    return periods.filter(it -> !it.areHours());
  }

  /** Which zone was used, and why. */
  String description() {
    return zoneWords + (anyYear ? "; years ignored" : "");
  }

  List<String> warnings() {
    return warnings;
  }

  private static boolean countFromOne(List<WallTime> readings, boolean numbered) {
    long first = readings.stream().mapToLong(WallTime::millis).min().orElse(0);
    long last = readings.stream().mapToLong(WallTime::millis).max().orElse(0);
    return first > 0 && first <= WallTime.HOUR && (numbered || last == Stamp.MILLIS_PER_DAY);
  }

  private static boolean fillsDaysByEnds(List<WallTime> readings) {
    WallTime first = readings.get(0);
    return readings.size() > 2
        && first.end() == null
        && readings.get(1).count() - first.count() == first.millis()
        && readings.get(readings.size() - 1).millis() == 0;
  }

  private List<WallTime> inYearsNeeded(List<WallTime> readings) {
    LocalDate first = clock.at(span.from()).toLocalDate();
    LocalDate last = clock.at(Math.max(span.from(), span.to() - span.slack() * 1e3)).toLocalDate();
    if (TypicalYear.lacksLeapDay(readings)
        && first
            .datesUntil(last.plusDays(1))
            .anyMatch(day -> day.getMonthValue() == 2 && day.getDayOfMonth() == 29)) {
      warnings.add(
          section.table().file() + ": there is no 29 February, so the 28th was used for it");
    }
    return TypicalYear.repeat(
        section.table().file(), readings, first.getYear() - 1, last.getYear() + 1);
  }

  /** Empty if the rows give their zones one by one, or if the clock has none. */
  private Optional<Found> zone(List<WallTime> readings, RowZones own, boolean numbered) {
    List<WallTime> zoneless =
        readings.stream().filter(reading -> reading.ownZone() == null).toList();
    Instant from =
        span.isGiven()
            ? clock.at(span.from()).toInstant()
            : Instant.ofEpochMilli(readings.get(0).count());
    Instant to =
        span.isGiven()
            ? clock.at(span.to()).toInstant()
            : Instant.ofEpochMilli(readings.get(readings.size() - 1).count());
    LongSummaryStatistics ofDay = readings.stream().mapToLong(WallTime::millis).summaryStatistics();
    boolean countsThrough = numbered && ofDay.getMax() - ofDay.getMin() >= Stamp.MILLIS_PER_DAY;
    ClockChanges changes = new ClockChanges(countsThrough ? List.of() : zoneless, from, to);
    FileZone file = new FileZone(source, section, columns, clock.at(0).getZone(), changes);
    if (clock.zone().isEmpty()) {
      if (Zones.ofKey(source).isPresent()) {
        throw source.error("zone", "[clock] needs a zone too, or an offset on its start");
      }
      file.hints(own.column(), remarks).stream()
          .filter(Remarks.Hint::isStatement)
          .limit(1)
          .forEach(
              hint ->
                  warnings.add(
                      "%s: %s names the zone '%s', but the clock has none, so the times were taken as they stand. Give [clock] its zone"
                          .formatted(
                              section.table().file(), hint.place(), hint.zones().get(0).text())));
      return Optional.empty();
    }
    String first = readings.get(0).zone();
    if (first != null
        && first.matches("\\w+/.*")
        && readings.stream().allMatch(reading -> first.equals(reading.zone()))) {
      return Zones.meaning(first, ZoneOffset.UTC)
          .map(region -> new Found(region, "as each stamp says"));
    }
    boolean perRow = own.columnVaries() && !source.has("zone") && !file.isHeaded();
    return zoneless.isEmpty() || perRow
        ? Optional.empty()
        : Optional.of(file.find(own.column(), remarks));
  }

  private List<WallTime> inPeriods(List<WallTime> numbered, DayPeriods days) {
    List<WallTime> placed = new ArrayList<>();
    for (WallTime number : numbered) {
      Optional.ofNullable(days.place(number)).ifPresent(placed::add);
      Optional.ofNullable(days.fault(number.date()))
          .ifPresent(fault -> faults.put(number.place(), fault));
    }
    return placed;
  }
}
