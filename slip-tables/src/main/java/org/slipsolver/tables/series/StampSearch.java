package org.slipsolver.tables.series;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.ZoneMention;

/** Finds the columns that hold timestamps. */
record StampSearch(TimeSearch search) {
  static final Pattern MONTH = Pattern.compile("(?i)month|mo|monat");

  private static final Pattern REVISION =
      Pattern.compile("(?i).*(updat|creat|publish|modif|issue).*");
  private static final Pattern START = Pattern.compile("(?i).*(start|begin|from).*|index");
  private static final Pattern HOUR =
      Pattern.compile("(?i)hh?|he|.*hr|.*hours?|stunde|hora|ora|hour.?ending|time|zeit|hhmm");
  private static final List<Pattern> PARTS =
      Stream.of(
              "year|yr|jahr",
              MONTH.pattern(),
              "day|dy|tag",
              "hour|hr|stunde|hour.?ending",
              "minute|min",
              "second|sec")
          .map(names -> Pattern.compile("(?i)" + names))
          .toList();

  /** No zone is further from UTC, nor a time of day from its midnight, than these two together. */
  private static final double SAME_MOMENT_SECONDS = (14 + 24) * 3600;

  /** With {@code hasPlainTime}, a column t serves better than dates that lack their time of day. */
  Optional<List<Column>> find(boolean hasPlainTime) {
    Optional<Column> date = search.first(StampSearch::holdsDays);
    Predicate<Column> isTime = column -> column.content() == Content.TIME_OF_DAY;
    Optional<Column> time =
        search
            .first(isTime.and(column -> !TimeSearch.isHeadedAsEnd(column)))
            .or(() -> search.first(isTime));
    List<Column> full =
        search
            .others()
            .filter(column -> column.content() == Content.DATE_AND_TIME && !holdsDays(column))
            .toList();
    if (!full.isEmpty() && (date.isEmpty() || time.isEmpty() || full.get(0).varies())) {
      Column stamps = only(full);
      return Optional.of(List.of(isAbsolute(stamps) ? stamps : unixTwin(stamps).orElse(stamps)));
    }
    if (date.isPresent()) {
      return time.flatMap(unused -> unixTwin(date.get()))
          .map(List::of)
          .or(() -> dated(date.get(), time, hasPlainTime));
    }
    List<Column> parts = new ArrayList<>(calendarParts());
    if (!parts.isEmpty() && parts.get(parts.size() - 1).isNamed(PARTS.get(2))) {
      time.or(() -> search.first(StampSearch::numbersPeriods)).ifPresent(parts::add);
    }
    return parts.isEmpty()
        ? countedTimes().findFirst().or(() -> time).map(List::of)
        : Optional.of(parts);
  }

  /** The column that says when the periods end which start in another. */
  Optional<Column> endOf(Column start) {
    return search.first(
        other ->
            (other.index() > start.index() || TimeSearch.isHeadedAsEnd(other))
                && endsPeriodOf(other, start));
  }

  /** Columns of Unix times or of dates such as 2031050614; those of ends come last. */
  private Stream<Column> countedTimes() {
    return search
        .others()
        .filter(
            column ->
                column.index() == 0
                    || column.isNamed(TimeSearch.TIME_WORD)
                    || column.isNamed(START))
        .filter(column -> TimeSearch.isLarge(column) && column.varies())
        .sorted(
            Comparator.comparing(
                column -> TimeSearch.isHeadedAsEnd(column) || column.isNamed(REVISION)));
  }

  /** Unix times that say the same as a column without a zone leave no doubt about the zone. */
  private Optional<Column> unixTwin(Column stamps) {
    return countedTimes()
        .filter(column -> !TimeSearch.isHeadedAsEnd(column) && !column.isNamed(REVISION))
        .filter(
            column ->
                IntStream.of(search.section().sample())
                    .allMatch(row -> isSameMoment(column.number(row), stamps.field(row))))
        .findFirst();
  }

  private static boolean isSameMoment(double unix, String field) {
    Stamp stamp = Stamp.read(field);
    return stamp != null
        && stamp.locals().stream()
            .anyMatch(
                local ->
                    Math.abs(local.toEpochSecond(ZoneOffset.UTC) - StampColumn.unixSeconds(unix))
                        <= SAME_MOMENT_SECONDS);
  }

  private static boolean numbersPeriods(Column column) {
    return column.isNamed(DayPeriods.PERIOD)
        && column.content() == Content.NUMBER
        && column.varies();
  }

  /** Dates that repeat need a time of day, or the number of an hour or a period. */
  private Optional<List<Column>> dated(
      Column date, Optional<Column> timeOfDay, boolean hasPlainTime) {
    int[] rows = search.section().rows();
    int looked = Math.min(rows.length, 100);
    boolean repeats =
        IntStream.of(rows).limit(looked).mapToObj(date::field).distinct().count() < 0.9 * looked;
    Predicate<Column> serves = column -> repeats && !column.equals(date) && column.varies();
    Optional<Column> within =
        timeOfDay
            .or(() -> search.first(serves.and(column -> column.isNamed(HOUR))))
            .or(() -> search.first(serves.and(StampSearch::numbersPeriods)));
    if (within.isPresent()) {
      return Optional.of(List.of(date, within.get()));
    }
    return repeats && hasPlainTime ? Optional.empty() : Optional.of(List.of(date));
  }

  /**
   * Of several columns of timestamps, leaves out constant ones, ends, dates of revision, and local
   * twins of UTC.
   */
  private Column only(List<Column> columns) {
    boolean allRevised =
        columns.stream().allMatch(other -> other.isNamed(REVISION) || !other.varies());
    List<Column> starts =
        columns.stream()
            .filter(column -> column.varies() && (allRevised || !column.isNamed(REVISION)))
            .filter(column -> columns.stream().noneMatch(other -> endsPeriodOf(column, other)))
            .toList();
    List<Column> absolute = starts.stream().filter(StampSearch::isAbsolute).toList();
    if (absolute.size() == 2) {
      absolute = absolute.stream().filter(StampSearch::saysUtc).toList();
    }
    List<Column> best = absolute.size() == 1 && starts.size() == 2 ? absolute : starts;
    if (!best.stream().allMatch(column -> column.sample().equals(best.get(0).sample()))) {
      throw search.choice(
          "both " + best.get(0).label() + " and " + best.get(1).label() + " hold timestamps",
          best.stream());
    }
    return (best.isEmpty() ? columns : best).get(0);
  }

  private static boolean saysUtc(Column column) {
    return ZoneMention.in(column.wholeHeading(), true).stream()
        .anyMatch(zone -> zone.name().matches("Z|[+-].*"));
  }

  private static boolean isAbsolute(Column column) {
    Stamp stamp = Stamp.read(column.sample().get(0));
    return saysUtc(column) || (stamp != null && stamp.hasZone());
  }

  /** By its heading, or because the second row starts with the field at which the first ends. */
  private boolean endsPeriodOf(Column end, Column start) {
    boolean alike =
        TimeSearch.isLarge(end)
            ? TimeSearch.isLarge(start)
                && (end.isNamed(TimeSearch.TIME_WORD) || start.isNamed(START))
            : end.content() == Content.DATE_AND_TIME
                && !TimeSearch.isLarge(start)
                && isAbsolute(end) == isAbsolute(start);
    if (end.equals(start) || !alike || !end.varies()) {
      return false;
    }
    int[] rows = search.section().rows();
    return TimeSearch.isHeadedAsEnd(end) != TimeSearch.isHeadedAsEnd(start)
        ? TimeSearch.isHeadedAsEnd(end)
        : rows.length > 1 && end.field(rows[0]).equals(start.field(rows[1])) && start.varies();
  }

  /** A typical year needs no column of years. */
  List<Column> calendarParts() {
    boolean yearless =
        search.first(column -> column.isNamed(PARTS.get(0))).isEmpty()
            && search.source().has("year");
    List<Column> parts = new ArrayList<>();
    for (Pattern part : PARTS.subList(yearless ? 1 : 0, PARTS.size())) {
      Optional<Column> column = search.first(candidate -> candidate.isNamed(part));
      if (column.isEmpty()) {
        break;
      }
      parts.add(column.get());
    }
    return parts.size() < (yearless ? 2 : 3) ? List.of() : parts;
  }

  /** Dates alone, as 20310506, or at midnight. */
  private static boolean holdsDays(Column column) {
    if (column.content() == Content.NUMBER) {
      return column.isNamed(TimeSearch.TIME_WORD)
          && TimeSearch.isLarge(column)
          && Arrays.stream(column.numbers())
              .allMatch(number -> number < 10 * TimeSearch.LEAST_STAMP);
    }
    return column.content() == Content.DATE
        || (column.content() == Content.DATE_AND_TIME
            && column.sample().stream()
                .map(Stamp::read)
                .filter(Objects::nonNull)
                .allMatch(stamp -> stamp.millis() <= 0));
  }
}
