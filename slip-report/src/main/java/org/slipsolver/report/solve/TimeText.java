package org.slipsolver.report.solve;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Clock;
import org.slipsolver.report.page.Table;

/** Times for people to read: dates where there is a clock, or else rounded numbers. */
record TimeText(Optional<Clock> clock) {

  /** Such as {@code t = 2.5} or {@code 2031-03-30 03:00}. */
  String of(double t) {
    return clock.map(given -> date(given, t, 0)).orElseGet(() -> "t = " + Table.label(t, 6));
  }

  /** Adds the date to a sentence that ends in a time. */
  String dated(String sentence, OptionalDouble time) {
    return clock.isPresent() && time.isPresent()
        ? sentence + " (" + of(time.getAsDouble()) + ")"
        : sentence;
  }

  String span(double from, double to) {
    return of(from) + " to " + (clock.isPresent() ? of(to) : Table.label(to, 6));
  }

  /** A table's cell, with the decimals that tell apart two times so close to each other. */
  Object cell(double t, double closest) {
    return clock.isPresent() ? date(clock.get(), t, closest) : rounded(t, closest);
  }

  /** Such as {@code 2.5 to 20}, or {@code 2031-03-30 03:00 to 05:00}. */
  String between(double from, double to) {
    if (clock.isEmpty()) {
      return rounded(from, to - from).toPlainString()
          + " to "
          + rounded(to, to - from).toPlainString();
    }
    String first = date(clock.get(), from, to - from);
    return first
        + " to "
        + date(clock.get(), to, to - from).replace(first.split(" ", 2)[0] + " ", "");
  }

  static BigDecimal rounded(double t, double closest) {
    int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(closest)));
    return BigDecimal.valueOf(t).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
  }

  /** To the second unless more is needed. An hour that the clocks repeat shows its offset. */
  private static String date(Clock clock, double t, double closest) {
    ZonedDateTime at = clock.at(t);
    if (closest == 0 || !clock.at(closest).isBefore(clock.at(0).plusSeconds(10))) {
      at = at.plus(500, ChronoUnit.MILLIS).truncatedTo(ChronoUnit.SECONDS);
    }
    boolean repeats = at.getZone().getRules().getValidOffsets(at.toLocalDateTime()).size() > 1;
    return at.toLocalDate() + " " + at.toLocalTime() + (repeats ? at.getOffset() : "");
  }
}
