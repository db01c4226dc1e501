package org.slipsolver.tables.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Spelling;

/** What the names of zones mean. */
public final class Zones {
  private Zones() {}

  /** The key {@code zone} of the clock, or of a data file. */
  public static Optional<ZoneId> ofKey(Settings table) {
    if (!table.has("zone")) {
      return Optional.empty();
    }
    String name = table.text("zone");
    try {
      return Optional.of(ZoneId.of(name));
    } catch (DateTimeException e) {
      throw table.error(
          "zone",
          "'"
              + name
              + "' is no time zone; "
              + Spelling.nearest(name, ZoneId.getAvailableZoneIds())
                  .map(other -> "did you mean '" + other + "'?")
                  .orElse("give one such as \"Europe/Berlin\", \"UTC\" or \"+01:00\""));
    }
  }
}
