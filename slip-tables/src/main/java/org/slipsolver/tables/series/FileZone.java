package org.slipsolver.tables.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.series.Remarks.Hint;
import org.slipsolver.tables.time.ZoneMention;
import org.slipsolver.tables.time.Zones;

/**
 * Finds the zone of a file's timestamps that name none. What is beyond doubt is applied. Anything
 * else that looks like a zone is an error that asks for the key, unless it makes no difference.
 */
final class FileZone {
  /**
   * @param words which zone is used and why, for the summary
   * @param byRow whether the rows give their zones one by one, in their stamps or in a column
   */
  record Found(ZoneId zone, String words, boolean byRow) {
    Found(ZoneId zone, String reason) {
      this(zone, "times in " + name(zone) + ", " + reason, false);
    }
  }

  /**
   * Power exchanges head their local time so, and these are also the names of zones that change.
   */
  private static final Pattern EXCHANGE_TIME = Pattern.compile("\\b[WCE]ET\\b");

  private static final Pattern LOCAL = Pattern.compile("(?i)local|lokal|ortszeit");
  private static final Pattern PVGIS_STAMP = Pattern.compile("\\d{8}:\\d{4}");

  private final TimeColumns columns;
  private final Clock clock;
  private final ZoneId clockZone;
  private final ClockChanges changes;
  private final Consumer<String> warn;
  private final String heading;

  FileZone(TimeColumns columns, Clock clock, ClockChanges changes, Consumer<String> warn) {
    this.columns = columns;
    this.clock = clock;
    this.changes = changes;
    this.warn = warn;
    clockZone = clock.at(0).getZone();
    heading =
        Stream.concat(columns.columns().stream(), columns.end().stream())
            .map(Column::wholeHeading)
            .collect(Collectors.joining(" "));
  }

  /** The rows' own zones, or else the key {@code zone}, what the file says, or the clock's zone. */
  Found find(List<WallTime> readings, RowZones own, Remarks remarks) {
    Optional<ZoneId> key = Zones.ofKey(columns.source());
    if (clock.zone().isEmpty()) {
      if (key.isPresent()) {
        throw columns.source().error("zone", "[clock] needs a zone too, or an offset on its start");
      }
      hints(own.column(), remarks).stream()
          .filter(Hint::isStatement)
          .findFirst()
          .map(
              hint ->
                  "%s names the zone '%s', but the clock has none, so the times were taken as they stand. Give [clock] its zone"
                      .formatted(hint.place(), hint.zones().get(0).text()))
          .ifPresent(warn);
      return new Found(clockZone, "times as they stand, since the clock has no zone", false);
    }
    if (readings.stream().allMatch(reading -> reading.ownZone() != null)
        || (own.columnVaries() && key.isEmpty() && !isHeaded())) {
      return sharedRegion(readings)
          .map(region -> new Found(region, "as each stamp says"))
          .orElseGet(() -> new Found(key.orElse(clockZone), own.description(), true));
    }
    return key.map(zone -> new Found(zone, "as the key zone says"))
        .orElseGet(() -> settle(hints(own.column(), remarks)));
  }

  private static Optional<ZoneId> sharedRegion(List<WallTime> readings) {
    String first = readings.get(0).zone();
    return first != null
            && first.matches("\\w+/.*")
            && readings.stream().allMatch(reading -> first.equals(reading.zone()))
        ? Zones.meaning(first, ZoneOffset.UTC)
        : Optional.empty();
  }

  /** Whether the heading names a zone. */
  private boolean isHeaded() {
    return ZoneMention.in(heading, true).stream()
        .anyMatch(zone -> !Zones.meanings(zone.name()).isEmpty());
  }

  /** What the heading says, or else a column of zones, or else the remarks. */
  private List<Hint> hints(Optional<Column> zoneColumn, Remarks remarks) {
    List<ZoneMention> headed = ZoneMention.in(heading, true);
    Hint inHeading = new Hint(headed, "the heading", true);
    if (isHeaded()) {
      return List.of(inHeading);
    }
    if (zoneColumn.isPresent()) {
      String field = zoneColumn.get().sample().get(0);
      List<ZoneMention> named = ZoneMention.in(field, true);
      return List.of(
          new Hint(
              named.isEmpty()
                  ? List.of(new ZoneMention(Remarks.offsetName(field), field, 0))
                  : named,
              zoneColumn.get().label(),
              true));
    }
    List<Hint> hints = new ArrayList<>();
    boolean local = headed.isEmpty() && LOCAL.matcher(heading).find();
    for (Hint hint : remarks.hints()) {
      // Above a column of local times, UTC is meant for another column, and an offset for one
      // season.
      List<ZoneMention> zones =
          hint.zones().stream().filter(zone -> !local || !zone.name().equals("Z")).toList();
      boolean regions = zones.stream().allMatch(zone -> zone.name().contains("/"));
      if (!zones.isEmpty()) {
        hints.add(new Hint(zones, hint.place(), hint.isStatement() && (!local || regions)));
      }
    }
    if (!headed.isEmpty()) {
      hints.add(new Hint(headed, inHeading.place(), false));
    }
    return hints;
  }

  private Found settle(List<Hint> hints) {
    if (hints.isEmpty()) {
      doubtClockZone();
      return new Found(clockZone, "the clock's zone, as the file names none");
    }
    List<Hint> statements = hints.stream().filter(Hint::isStatement).toList();
    List<Hint> heard = statements.isEmpty() ? hints : statements;
    List<ZoneMention> zones = heard.stream().flatMap(hint -> hint.zones().stream()).toList();
    String place = heard.get(0).place();
    String reason = "as " + place + " says";
    List<ZoneId> readings = readings(zones);
    Optional<ZoneMention> vague =
        zones.stream().filter(zone -> Zones.meaning(zone.name(), clockZone).isEmpty()).findFirst();
    if (!statements.isEmpty() && vague.isEmpty()) {
      Optional<ZoneId> certain = certain(zones, readings);
      if (certain.isPresent()) {
        return new Found(certain.get(), reason);
      }
      if (readings.size() == 2 && EXCHANGE_TIME.matcher(heading).find()) {
        warn.accept(
            "'%s' in the heading was taken to include summer time. Beside the file's name, add zone = \"%s\" if it does, or else zone = \"%s\""
                .formatted(zones.get(0).text(), readings.get(1), readings.get(0)));
        return new Found(readings.get(1), reason);
      }
    }
    if (zones.stream()
            .allMatch(
                zone ->
                    Zones.meaning(zone.name(), clockZone)
                        .or(() -> Zones.speltOut(zone.name(), clockZone))
                        .filter(meant -> changes.agree(meant, clockZone))
                        .isPresent())
        && readings.stream().allMatch(reading -> changes.agree(reading, clockZone))) {
      vague.ifPresent(
          zone ->
              warn.accept(
                  "'%s' in %s was taken for the clock's zone. To settle it, %s"
                      .formatted(zone.text(), place, advice(List.of()))));
      return new Found(clockZone, "the clock's zone, with which " + place + " agrees");
    }
    throw question(place, zones, readings);
  }

  /** The zones that the names may mean, each once. An abbreviation may also mean local time. */
  private List<ZoneId> readings(List<ZoneMention> zones) {
    return zones.stream()
        .map(ZoneMention::name)
        .flatMap(
            name ->
                Zones.meaning(name, clockZone)
                    .map(
                        zone ->
                            Stream.concat(
                                Stream.of(zone), Zones.localTime(name, clockZone).stream()))
                    .orElseGet(() -> Zones.meanings(name).stream()))
        .distinct()
        .toList();
  }

  /**
   * One zone, or one with summer time among names of its offsets. If only one offset is named, as
   * by MST, that is meant unless the rows change with the clocks, or might.
   */
  private Optional<ZoneId> certain(List<ZoneMention> zones, List<ZoneId> readings) {
    List<ZoneId> regions = readings.stream().filter(zone -> !(zone instanceof ZoneOffset)).toList();
    List<ZoneId> offsets = readings.stream().filter(ZoneOffset.class::isInstance).toList();
    if (readings.size() == 1) {
      return Optional.of(readings.get(0));
    }
    if (regions.size() != 1
        || !offsets.stream().allMatch(offset -> isUsedIn(regions.get(0), (ZoneOffset) offset))) {
      return Optional.empty();
    }
    ZoneId region = regions.get(0);
    ZoneId fixed = offsets.get(0);
    boolean named = zones.stream().anyMatch(zone -> Zones.meanings(zone.name()).contains(region));
    Optional<Boolean> follows = changes.follows(region);
    if (named || offsets.size() > 1 || follows.orElse(false)) {
      return Optional.of(region);
    }
    boolean clockKeepsIt = Zones.standard(clockZone).equals(fixed) && !Zones.changes(clockZone);
    return follows.isPresent() || clockKeepsIt || changes.agree(fixed, region)
        ? Optional.of(fixed)
        : Optional.empty();
  }

  private static boolean isUsedIn(ZoneId region, ZoneOffset offset) {
    int ahead = offset.getTotalSeconds() - Zones.standard(region).getTotalSeconds();
    return ahead == 0 || (ahead == 3600 && Zones.changes(region));
  }

  private BadInputException question(String place, List<ZoneMention> zones, List<ZoneId> readings) {
    String names =
        zones.stream()
            .map(zone -> "'" + zone.text() + "'")
            .distinct()
            .limit(3)
            .collect(Collectors.joining(" and "));
    return columns
        .source()
        .error(
            "zone",
            "in %s, %s has %s, which leaves the zone of the times open; %s"
                .formatted(columns.table().file(), place, names, advice(readings)));
  }

  /** Asks for the key, with the zones that may be meant. */
  static String advice(List<ZoneId> readings) {
    return readings.isEmpty()
        ? "give it beside the file's name by the key zone: a region such as Europe/Berlin if the times follow summer time, or else their offset, such as +01:00"
        : "give it beside the file's name, such as "
            + readings.stream()
                .limit(4)
                .map(
                    zone ->
                        "zone = \"%s\"%s"
                            .formatted(
                                name(zone),
                                zone instanceof ZoneOffset ? " (all year)" : " (local time)"))
                .collect(Collectors.joining(" or "));
  }

  private static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /** Warns of reasons to think that a file which names no zone does not keep the clock's. */
  private void doubtClockZone() {
    String read = "the timestamps were read in the clock's zone, but ";
    Column column = columns.first();
    if (!clockZone.normalized().equals(ZoneOffset.UTC)
        && (column.name().equals("MESS_DATUM")
            || PVGIS_STAMP.matcher(column.sample().get(0)).matches())) {
      warn.accept(
          read
              + "look like those of PVGIS or DWD, which are in UTC. Give their zone beside the file's name, such as zone = \"UTC\"");
    } else if (!changes.follows(clockZone).orElse(true)) {
      warn.accept(
          read
              + "do not change with its clocks. To settle their zone, "
              + advice(List.of(Zones.standard(clockZone), ZoneOffset.UTC, clockZone)));
    }
  }
}
