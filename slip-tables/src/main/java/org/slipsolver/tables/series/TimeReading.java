package org.slipsolver.tables.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.layout.Column;

/**
 * What was made of a section's columns of time.
 *
 * @param times timestamps in the order of time; plain numbers in the file's order, or in its
 *     reverse, so that a mistyped one shows
 * @param falls whether the newest row comes first
 * @param words which zone was used and why, for the summary
 * @param holdingWords how a value counts in time, for the summary
 */
record TimeReading(
    List<RowTime> times,
    boolean falls,
    Years years,
    Holding holding,
    String words,
    String holdingWords,
    List<String> warnings) {
  /** How the years of the timestamps count. */
  enum Years {
    AS_WRITTEN,
    /** The months seem to come from different years, and no key says so. */
    MIXED,
    IGNORED
  }

  /** Reads a column of the problem's own t. */
  static TimeReading plain(TimeColumns columns, Holding holding) {
    Settings source = columns.source();
    if (source.keys().contains("year")) {
      throw source.error(
          "year",
          "the times in " + columns.table().file() + " are plain numbers, and have no year");
    }
    Column column = columns.first();
    int[] rows = columns.rows().stream().toArray();
    Decimals decimals = column.decimals(rows, source);
    List<RowTime> times = new ArrayList<>();
    for (int row : rows) {
      if (Decimals.isNumeric(column.field(row))) {
        double time = decimals.value(row, column.index(), column::label);
        times.add(new RowTime(row, time, Double.NaN, null, false));
      }
    }
    boolean falls = turnForward(times, RowTime::time);
    String words = "times are plain numbers, taken as t";
    return new TimeReading(
        times, falls, Years.AS_WRITTEN, holding, words, holding.words, List.of());
  }

  /** Reverses rows whose times mostly fall, and says whether it did. */
  static <T> boolean turnForward(List<T> rows, ToDoubleFunction<T> time) {
    int falling = 0;
    for (int k = 1; k < rows.size(); k++) {
      falling +=
          Double.compare(time.applyAsDouble(rows.get(k - 1)), time.applyAsDouble(rows.get(k)));
    }
    if (falling > 0) {
      Collections.reverse(rows);
    }
    return falling > 0;
  }
}
