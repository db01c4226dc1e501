package org.slipsolver.tables.series;

import java.nio.file.Path;
import java.util.Optional;
import org.slipsolver.api.Settings;

/** How a value counts in time. */
enum Holding {
  JOINED("each value counts at its stamp, and lines join them"),
  FORWARD("each value counts from its stamp up to the next"),
  BACKWARD("each value counts up to its stamp, from the one before");

  private final String words;

  Holding(String words) {
    this.words = words;
  }

  /** Reads the key "stamp". A row that gives both ends of its period leaves nothing to say. */
  static Holding of(Settings source, boolean held, Optional<StampTimes> stamps, Path file) {
    String stamp = source.text("stamp", "start");
    if (!stamp.equals("end") && !stamp.equals("start")) {
      throw source.error("stamp", "must be \"start\" or \"end\", but is '" + stamp + "'");
    }
    if (!held && stamps.flatMap(StampTimes::shortPeriods).isPresent()) {
      throw source.error(
          "interpolation",
          "the rows of "
              + file
              + " count periods, and name no instants; add interpolation = \"hold\"");
    }
    if (!held) {
      if (stamp.equals("end")) {
        throw source.error("stamp", "only held values have a period; add interpolation = \"hold\"");
      }
      return JOINED;
    }
    if (stamps.filter(StampTimes::statesEnds).isPresent()) {
      return FORWARD;
    }
    if (!source.has("stamp") && stamps.filter(StampTimes::seemsToMarkEnds).isPresent()) {
      throw source.error(
          "stamp",
          "the times in "
              + file
              + " seem to mark the end of each value's period; say so by"
              + " stamp = \"end\", or else give stamp = \"start\"");
    }
    return stamp.equals("end") ? BACKWARD : FORWARD;
  }

  /** In words, for the summary. */
  String description(Optional<StampTimes> stamps) {
    return stamps.flatMap(StampTimes::shortPeriods).map(DayPeriods::description).orElse(words);
  }
}
