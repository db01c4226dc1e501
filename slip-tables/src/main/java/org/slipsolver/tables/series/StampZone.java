package org.slipsolver.tables.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Clock;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.Zones;

/** Finds the zone of a file's timestamps that carry no offset. */
final class StampZone {
  private static final Pattern UTC =
      Pattern.compile(
          "(?:UTC|GMT|(?<![a-z])(?:utc|gmt))(?: ?([+-](?:0?\\d|1[0-4])(?!\\d))(?::([0-5]\\d))?)?");
  private static final Pattern EUROPEAN = Pattern.compile("\\b([WCE]ET)\\b(.*[WCE]EST)?");
  private static final Map<String, String> CITIES =
      Map.of("WET", "Europe/Lisbon", "CET", "Europe/Brussels", "EET", "Europe/Athens");

  private static final Pattern ZONE_COLUMN = Pattern.compile("(?i)(time.?|zeit)zone( von)?|tz");
  private static final Pattern SAID_ABOVE =
      Pattern.compile(
          "(?i:\\b(?:in|(?:time|zeit)?zone\\W*+|times are))\\s*+((?:UTC|GMT)\\b.{0,8})");
  private static final Pattern SOLAR_TIME = Pattern.compile("\\bin LST\\b");
  private static final Pattern PVGIS_STAMP = Pattern.compile("\\d{8}:\\d{4}");

  private final Settings source;
  private final Section section;
  private final TimeColumns columns;
  private final Clock clock;
  private final OptionalInt zoneColumn;
  private final Optional<ZoneId> stated;

  StampZone(Settings source, Section section, TimeColumns columns, Clock clock) {
    this.source = source;
    this.section = section;
    this.columns = columns;
    this.clock = clock;
    zoneColumn =
        IntStream.range(0, section.headerWidth())
            .filter(column -> section.isNamed(column, ZONE_COLUMN))
            .findFirst();
    stated = stated();
  }

  /** The key {@code zone}, or else what the file says of itself, or else the clock's zone. */
  Optional<ZoneId> zone() {
    if (clock.zone().isEmpty()) {
      if (Zones.ofKey(source).isPresent()) {
        throw source.error("zone", "[clock] needs a zone too, or an offset on its start");
      }
      return Optional.empty();
    }
    return stated.or(clock::zone);
  }

  /** Some services are known not to keep local time, though their files name no zone. */
  Optional<String> warning() {
    if (stated.isPresent()
        || clock.zone().filter(zone -> !zone.normalized().equals(ZoneOffset.UTC)).isEmpty()) {
      return Optional.empty();
    }
    int column = columns.columns().get(0);
    String read = section.table().file() + ": the timestamps were read in the clock's zone, but ";
    if (section.name(column).equals("MESS_DATUM")
        || PVGIS_STAMP.matcher(section.table().field(section.sample()[0], column)).matches()) {
      return Optional.of(
          read
              + "look like those of PVGIS or DWD, which are in UTC. Give their zone beside the file's name, such as zone = \"UTC\"");
    }
    return SOLAR_TIME.matcher(section.preambleText()).find()
        ? Optional.of(
            read
                + "are in local solar time (LST). Give its offset beside the file's name, such as zone = \"+01:00\"")
        : Optional.empty();
  }

  private Optional<ZoneId> stated() {
    String heading =
        columns.columns().stream().map(section::wholeHeading).collect(Collectors.joining(" "));
    return Zones.ofKey(source)
        .or(() -> named(heading))
        .or(() -> zoneColumn.isPresent() ? inColumn(zoneColumn.getAsInt()) : Optional.empty())
        .or(
            () ->
                heading.toLowerCase(Locale.ROOT).contains("local")
                    ? Optional.empty()
                    : inPreamble());
  }

  private Optional<ZoneId> named(String text) {
    return european(text).or(() -> fixed(text));
  }

  /**
   * The offset that a row's field in a column of zones names, such as EDT, if nothing else gave
   * one.
   */
  @Nullable ZoneOffset offset(int row) {
    Stamp named =
        stated.isEmpty() && zoneColumn.isPresent() && clock.zone().isPresent()
            ? Stamp.read("00:00 " + section.table().field(row, zoneColumn.getAsInt()))
            : null;
    return named == null ? null : named.offset();
  }

  /** Only a zone that all rows share counts, or the pair of a winter and a summer time. */
  private Optional<ZoneId> inColumn(int column) {
    String names =
        IntStream.of(section.sample())
            .mapToObj(row -> section.table().field(row, column))
            .distinct()
            .collect(Collectors.joining(" "));
    if (names.contains("/") && ZoneId.getAvailableZoneIds().contains(names)) {
      return Optional.of(ZoneId.of(names));
    }
    return names.contains(" ") ? european(names) : named(names);
  }

  static boolean saysUtc(String heading) {
    return UTC.matcher(heading).find();
  }

  /** CET alone may mean a time that never changes; a clock with that standard time decides. */
  private Optional<ZoneId> european(String heading) {
    Matcher name = EUROPEAN.matcher(heading);
    if (!name.find()) {
      return Optional.empty();
    }
    ZoneId zone = ZoneId.of(CITIES.get(name.group(1)));
    var start = clock.at(0);
    boolean sameStandard =
        zone.getRules()
            .getStandardOffset(start.toInstant())
            .equals(start.getZone().getRules().getStandardOffset(start.toInstant()));
    return Optional.of(name.group(2) == null && sameStandard ? start.getZone() : zone);
  }

  private static Optional<ZoneId> fixed(String heading) {
    Matcher name = UTC.matcher(heading);
    if (!name.find()) {
      return Optional.empty();
    }
    int hours = name.group(1) == null ? 0 : Integer.parseInt(name.group(1));
    int minutes = name.group(2) == null ? 0 : Integer.parseInt(name.group(2));
    return Optional.of(ZoneOffset.ofHoursMinutes(hours, hours < 0 ? -minutes : minutes));
  }

  /** Weather services that state one offset keep to it throughout, across a clock change too. */
  private Optional<ZoneId> inPreamble() {
    double hours = Decimals.plainValue(section.preamble("Time Zone"));
    double seconds =
        Double.isNaN(hours)
            ? Decimals.plainValue(section.preamble("utc_offset_seconds"))
            : 3600 * hours;
    if (Math.abs(seconds) <= ZoneOffset.MAX.getTotalSeconds()) {
      return Optional.of(ZoneOffset.ofTotalSeconds((int) seconds));
    }
    Matcher said = SAID_ABOVE.matcher(section.preambleText());
    return said.find() ? fixed(said.group(1)) : Optional.empty();
  }
}
