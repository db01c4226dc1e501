package org.slipsolver.tables.series;

import org.slipsolver.api.Settings;

/** How a value counts in time. */
enum Holding {
  JOINED("each value counts at its stamp, and lines join them"),
  FORWARD("each value counts from its stamp up to the next"),
  BACKWARD("each value counts up to its stamp, from the one before");

  /** For the summary. */
  final String words;

  Holding(String words) {
    this.words = words;
  }

  /** Reads the key {@code stamp}. */
  static Holding of(Settings source, boolean held) {
    String stamp = source.text("stamp", "start");
    if (!stamp.equals("end") && !stamp.equals("start")) {
      throw source.error("stamp", "must be \"start\" or \"end\", but is '" + stamp + "'");
    }
    if (!held && stamp.equals("end")) {
      throw source.error("stamp", "only held values have a period; add interpolation = \"hold\"");
    }
    return !held ? JOINED : stamp.equals("end") ? BACKWARD : FORWARD;
  }
}
