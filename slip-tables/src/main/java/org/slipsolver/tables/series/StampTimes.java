package org.slipsolver.tables.series;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.series.FileZone.Found;
import org.slipsolver.tables.series.TimeReading.Years;
import org.slipsolver.tables.text.TextFile;
import org.slipsolver.tables.time.Stamp;

/** Takes a section's timestamps to times t, and can say in words how it read them. */
final class StampTimes {
  private final TimeColumns columns;
  private final Settings source;
  private final Clock clock;
  private final Span span;
  private final List<String> warnings = new ArrayList<>();

  /** What is wrong with a row's zone or period, by the table's row. */
  private final Map<Integer, String> faults = new HashMap<>();

  StampTimes(TimeColumns columns, Clock clock, Span span) {
    this.columns = columns;
    this.clock = clock;
    this.span = span;
    source = columns.source();
  }

  TimeReading read() {
    TextFile.requireHeap(
        columns.table().file(), WallTime.HEAP_PER_ROW * columns.rows().cardinality());
    StampColumn column = new StampColumn(columns, clock);
    List<WallTime> readings = column.read();
    if (readings.isEmpty()) {
      throw columns.unreadable(columns.rows().nextSetBit(0));
    }
    int top = readings.get(0).index();
    Remarks remarks = new Remarks(columns, top, readings.get(readings.size() - 1).index());
    boolean falls = TimeReading.turnForward(readings, WallTime::count);
    boolean numbered = column.isNumbered();
    LongSummaryStatistics ofDay = new LongSummaryStatistics();
    for (WallTime reading : readings) {
      ofDay.accept(reading.millis());
    }

    if (isStampOpen() && fillsDaysByEnds(readings)) {
      warn(
          "the times start one step after midnight and stop at midnight, as if they marked ends. Beside the file's name, add stamp = \"end\" if they do, or else stamp = \"start\"");
    }
    Years years = TypicalYear.of(source, readings);
    readings =
        years == Years.IGNORED
            ? TypicalYear.repeat(columns.table().file(), readings, clock, span, this::warn)
            : readings;

    boolean countsThrough = numbered && ofDay.getMax() - ofDay.getMin() >= Stamp.MILLIS_PER_DAY;
    RowZones own = new RowZones(columns, clock, faults);
    Found found =
        new FileZone(columns, clock, changes(readings, countsThrough), this::warn)
            .find(readings, own, remarks);
    own.resolve(readings, found.byRow(), found.zone());

    Optional<String> periods = Optional.empty();
    if (numbered) {
      DayPeriods days = new DayPeriods(readings, found.zone());
      days.requireWholeDay(columns, top);
      readings = days.place(readings, faults);
      periods = days.description();
    }
    Holding holding =
        holding(readings, periods.isPresent(), seemsToMarkEnds(ofDay, numbered, remarks));

    List<RowTime> times =
        new WallClock(columns, clock, found.zone(), holding == Holding.BACKWARD).place(readings);
    if (!faults.isEmpty()) {
      times.replaceAll(time -> time.withFault(faults.get(time.index())));
    }
    times.sort(Comparator.comparingDouble(RowTime::time));
    String words = found.words() + (years == Years.IGNORED ? "; years ignored" : "");
    return new TimeReading(
        times, falls, years, holding, words, periods.orElse(holding.words), warnings);
  }

  /** A row that gives both ends of its period leaves nothing for the key {@code stamp} to say. */
  private Holding holding(List<WallTime> readings, boolean countsPeriods, boolean seemsToMarkEnds) {
    boolean statesEnds =
        2 * readings.stream().filter(reading -> reading.end() != null).count() > readings.size();
    Holding holding =
        statesEnds && span.holding() == Holding.BACKWARD ? Holding.FORWARD : span.holding();
    if (countsPeriods && span.isGiven() && holding == Holding.JOINED) {
      throw source.error(
          "interpolation",
          "the rows of "
              + columns.table().file()
              + " count periods, and name no instants; add interpolation = \"hold\"");
    }
    if (isStampOpen() && !statesEnds && seemsToMarkEnds) {
      throw source.error(
          "stamp",
          "the times in "
              + columns.table().file()
              + " seem to mark the end of each value's period; say so by stamp = \"end\", or else give stamp = \"start\"");
    }
    return holding;
  }

  private boolean isStampOpen() {
    return span.holding() == Holding.FORWARD && !source.has("stamp");
  }

  private void warn(String doubt) {
    warnings.add(columns.table().file() + ": " + doubt);
  }

  /** Whether hours from 1 to 24, a heading or a remark suggest that times mark ends. */
  private boolean seemsToMarkEnds(LongSummaryStatistics ofDay, boolean numbered, Remarks remarks) {
    boolean fromOne = ofDay.getMin() > 0 && ofDay.getMin() <= WallTime.HOUR;
    return (fromOne && (numbered || ofDay.getMax() == Stamp.MILLIS_PER_DAY))
        || columns.columns().stream().anyMatch(TimeSearch::isHeadedAsEnd)
        || remarks.speaksOfEnds();
  }

  private static boolean fillsDaysByEnds(List<WallTime> readings) {
    WallTime first = readings.get(0);
    return readings.size() > 2
        && first.end() == null
        && readings.get(1).count() - first.count() == first.millis()
        && readings.get(readings.size() - 1).millis() == 0;
  }

  /** Numbers that count through a day show nothing of its clock change. */
  private ClockChanges changes(List<WallTime> readings, boolean countsThrough) {
    List<WallTime> shown = countsThrough ? List.of() : readings;
    return span.isGiven()
        ? new ClockChanges(
            shown, clock.at(span.from()).toInstant(), clock.at(span.to()).toInstant())
        : new ClockChanges(
            shown,
            Instant.ofEpochMilli(readings.get(0).count()),
            Instant.ofEpochMilli(readings.get(readings.size() - 1).count()));
  }
}
