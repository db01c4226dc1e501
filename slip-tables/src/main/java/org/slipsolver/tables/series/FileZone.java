package org.slipsolver.tables.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.series.Remarks.Hint;
import org.slipsolver.tables.time.ZoneMention;
import org.slipsolver.tables.time.Zones;

/**
 * Finds the zone of a file's timestamps that carry none. What is beyond doubt is applied. Anything
 * else that looks like a zone is an error that asks for the key, unless it makes no difference.
 */
final class FileZone {
  /**
   * @param reason why it is that zone, in words that follow its name
   */
  record Found(ZoneId zone, String reason, Optional<String> warning) {
    Found(ZoneId zone, String reason) {
      this(zone, reason, Optional.empty());
    }
  }

  /**
   * Power exchanges head their local time so, and these are also the names of zones that change.
   */
  private static final Pattern EXCHANGE_TIME = Pattern.compile("\\b[WCE]ET\\b");

  private static final Pattern LOCAL = Pattern.compile("(?i)local|lokal|ortszeit");
  private static final Pattern PVGIS_STAMP = Pattern.compile("\\d{8}:\\d{4}");

  private final Settings source;
  private final Section section;
  private final TimeColumns columns;
  private final ZoneId clockZone;
  private final ClockChanges changes;
  private final String heading;

  FileZone(
      Settings source,
      Section section,
      TimeColumns columns,
      ZoneId clockZone,
      ClockChanges changes) {
    this.source = source;
    this.section = section;
    this.columns = columns;
    this.clockZone = clockZone;
    this.changes = changes;
    heading =
        Stream.concat(columns.columns().stream(), columns.end().stream())
            .map(Column::wholeHeading)
            .collect(Collectors.joining(" "));
  }

  /** The key {@code zone}, or else what the file says of itself, or else the clock's zone. */
  Found find(Optional<Column> zoneColumn, Remarks remarks) {
    return Zones.ofKey(source)
        .map(zone -> new Found(zone, "as the key zone says"))
        .or(() -> settle(hints(zoneColumn, remarks)))
        .orElseGet(() -> new Found(clockZone, "the clock's zone, as the file names none", doubt()));
  }

  /** Whether the heading names a zone. */
  boolean isHeaded() {
    return ZoneMention.in(heading, true).stream()
        .anyMatch(zone -> !Zones.meanings(zone.name()).isEmpty());
  }

  /** What the heading says, or else a column of zones, or else the remarks. */
  List<Hint> hints(Optional<Column> zoneColumn, Remarks remarks) {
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

  private Optional<Found> settle(List<Hint> hints) {
    if (hints.isEmpty()) {
      return Optional.empty();
    }
    List<Hint> statements = hints.stream().filter(Hint::isStatement).toList();
    List<Hint> heard = statements.isEmpty() ? hints : statements;
    List<ZoneMention> zones = heard.stream().flatMap(hint -> hint.zones().stream()).toList();
    String place = heard.get(0).place();
    String reason = "as " + place + " says";
    List<ZoneId> readings = readings(zones);
    if (!statements.isEmpty()
        && zones.stream().allMatch(zone -> Zones.meaning(zone.name(), clockZone).isPresent())) {
      Optional<ZoneId> certain = certain(zones, readings);
      if (certain.isPresent()) {
        return Optional.of(new Found(certain.get(), reason));
      }
      if (readings.size() == 2 && EXCHANGE_TIME.matcher(heading).find()) {
        String warning =
            "%s: '%s' in the heading was taken to include summer time. Beside the file's name, add zone = \"%s\" if it does, or else zone = \"%s\""
                .formatted(
                    section.table().file(), zones.get(0).text(), readings.get(1), readings.get(0));
        return Optional.of(new Found(readings.get(1), reason, Optional.of(warning)));
      }
    }
    if (zones.stream()
            .allMatch(
                zone ->
                    Zones.meaning(zone.name(), clockZone)
                        .filter(meant -> changes.agree(meant, clockZone))
                        .isPresent())
        && readings.stream().allMatch(reading -> changes.agree(reading, clockZone))) {
      return Optional.of(new Found(clockZone, "the clock's zone, with which " + place + " agrees"));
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
    return source.error(
        "zone",
        "in %s, %s has %s, which leaves the zone of the times open; %s"
            .formatted(section.table().file(), place, names, advice(readings)));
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

  static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /** Reasons to think that a file which names no zone does not keep the clock's. */
  private Optional<String> doubt() {
    String read = section.table().file() + ": the timestamps were read in the clock's zone, but ";
    Column column = columns.first();
    if (!clockZone.normalized().equals(ZoneOffset.UTC)
        && (column.name().equals("MESS_DATUM")
            || PVGIS_STAMP.matcher(column.sample().get(0)).matches())) {
      return Optional.of(
          read
              + "look like those of PVGIS or DWD, which are in UTC. Give their zone beside the file's name, such as zone = \"UTC\"");
    }
    return changes
        .follows(clockZone)
        .filter(follows -> !follows)
        .map(
            unused ->
                read
                    + "do not change with its clocks. To settle their zone, "
                    + advice(List.of(Zones.standard(clockZone), ZoneOffset.UTC, clockZone)));
  }
}
