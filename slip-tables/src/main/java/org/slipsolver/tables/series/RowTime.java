package org.slipsolver.tables.series;

import org.jspecify.annotations.Nullable;

/**
 * A row's place in time.
 *
 * @param index the row's place in the table
 * @param end the end of its period; NaN if the row does not say
 * @param fault what is wrong with its time, which is an error only if the row is needed
 * @param skipped whether it names a time that the clocks skip in spring
 */
record RowTime(int index, double time, double end, @Nullable String fault, boolean skipped) {
  RowTime withFault(@Nullable String found) {
    return found == null ? this : new RowTime(index, time, end, found, skipped);
  }
}
