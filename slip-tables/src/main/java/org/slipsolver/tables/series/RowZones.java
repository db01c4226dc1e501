package org.slipsolver.tables.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slipsolver.api.Clock;
import org.slipsolver.tables.format.ColumnNames;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.time.Stamp;
import org.slipsolver.tables.time.ZoneMention;
import org.slipsolver.tables.time.Zones;

/** The zones that rows name one by one: in their stamps, or in a column beside them. */
final class RowZones {
  private final TimeColumns columns;
  private final Clock clock;
  private final Optional<Column> zoneColumn;
  private final Map<String, Optional<ZoneId>> meanings = new HashMap<>();
  private final Map<Integer, String> faults;

  /** Enters in {@code faults} what is wrong with the zone that a row names, by the table's row. */
  RowZones(TimeColumns columns, Clock clock, Map<Integer, String> faults) {
    this.columns = columns;
    this.clock = clock;
    this.faults = faults;
    zoneColumn = findColumn();
  }

  Optional<Column> column() {
    return zoneColumn;
  }

  /** Whether the column names more than one zone, such as EST and EDT. */
  boolean columnVaries() {
    return zoneColumn.stream()
            .flatMap(column -> columns.rows().stream().mapToObj(column::field))
            .filter(field -> !field.isEmpty())
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** A column of offsets, or one that is headed as the zone or holds nothing but names of zones. */
  private Optional<Column> findColumn() {
    Predicate<String> isName =
        field ->
            ZoneMention.in(field, false).stream()
                .anyMatch(zone -> zone.text().equals(field) && !zone.mayBeOtherWord());
    return Stream.<Predicate<Column>>of(
            column -> Remarks.OFFSET_NAME.matcher(ColumnNames.withoutUnit(column.name())).matches(),
            column -> Remarks.ZONE_NAME.matcher(ColumnNames.withoutUnit(column.name())).matches(),
            column -> column.content() == Content.TEXT && column.sample().stream().allMatch(isName))
        .flatMap(test -> columns.section().allColumns().filter(test))
        .filter(column -> !column.sample().get(0).matches("(?i)|local.*"))
        .findFirst();
  }

  /** In words, for a file whose rows all have their own zones. */
  String description() {
    if (columns.isOne(Content.NUMBER) && zoneColumn.isEmpty()) {
      return "Unix times, which count in UTC";
    }
    Stamp stamp = Stamp.read(columns.last().sample().get(0));
    String own = stamp != null && stamp.hasZone() ? stamp.zone() : null;
    return own == null && zoneColumn.isPresent()
        ? "times in the zones of " + zoneColumn.get().label()
        : "times in the zone that each stamp names"
            + (own == null ? "" : ", such as " + (own.equals("Z") ? "UTC" : own));
  }

  /**
   * Replaces the name of each row's own zone by its offset, or by nothing if it is {@code zone}.
   */
  void resolve(List<WallTime> readings, boolean useColumn, ZoneId zone) {
    if (useColumn && zoneColumn.isPresent()) {
      readings.replaceAll(
          row -> row.ownZone() == null ? row.in(nameIn(zoneColumn.get().field(row.index()))) : row);
    }
    readings.replaceAll(row -> withOffset(row, zone));
    if (2 * faults.size() > columns.rows().cardinality()) {
      int row = Collections.min(faults.keySet());
      throw columns.error(row, String.valueOf(faults.get(row)));
    }
  }

  private static String nameIn(String field) {
    List<ZoneMention> zones = ZoneMention.in(field, true);
    return zones.size() == 1 ? zones.get(0).name() : Remarks.offsetName(field);
  }

  private WallTime withOffset(WallTime reading, ZoneId zone) {
    String name = reading.ownZone();
    WallTime end = reading.end();
    if (name == null && end == null) {
      return reading;
    }
    String offset = reading.zone();
    if (name != null) {
      Optional<ZoneId> meant = meanings.computeIfAbsent(name, unused -> Zones.meaning(name, zone));
      offset =
          meant
              .filter(own -> !own.equals(zone) || own instanceof ZoneOffset)
              .map(own -> own.getRules().getOffset(reading.local()).getId())
              .orElse(null);
      if (clock.zone().isEmpty()) {
        fault(
            reading,
            " is a time in UTC or with an offset, but the clock's start has none; add a zone to [clock], such as zone = \"Europe/Berlin\" or zone = \"UTC\"");
      } else if (meant.isEmpty() && !columns.source().has("zone")) {
        fault(
            reading,
            " is in the zone '"
                + name
                + "', whose meaning is open; "
                + FileZone.advice(Zones.meanings(name)));
      }
    }
    return new WallTime(
        reading.index(),
        reading.day(),
        reading.millis(),
        offset,
        end == null ? null : withOffset(end, zone));
  }

  private void fault(WallTime reading, String complaint) {
    faults.put(reading.index(), columns.quoted(reading.index()) + complaint);
  }
}
