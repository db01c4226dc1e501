package org.slipsolver.api;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipsolver.api.StateCodes.Field;
import org.slipsolver.api.unit.WholeUnit;

/**
 * The counters of a {@link RuleAutomaton} for a device's time in each mode. Time is counted in
 * whole ticks: the cells' common divisor where they have one, so that equal totals are equal
 * counts.
 */
final class Totals {
  private static final int MOST_TICKS_IN_SHORTEST_CELL = 1000;

  /** Without a common divisor, the interval has so many ticks that their rounding is harmless. */
  private static final double FINEST = 0x1p-52;

  private final int cells;

  /** At each node. */
  private final long[] ticks;

  /** For each mode and node: the ticks from there on in cells that no window bars. */
  private final long[][] open;

  private final long[] least;
  private final long[] most;

  /** The ticks so far in each mode, or the mode's {@link #settled} value. */
  private final Field[] counts;

  /** The count of a mode whose limits hold whatever follows. */
  private final long[] settled;

  Totals(Device device, StateCodes codes) {
    cells = device.cells();
    ticks = ticks(device);
    double tick = device.dwell(0, cells) / ticks[cells];
    int modes = device.modes();
    open = new long[modes][];
    least = new long[modes];
    most = new long[modes];
    counts = new Field[modes];
    settled = new long[modes];
    long[] allOpen = openTicks(cell -> true);
    for (int each = 0; each < modes; each++) {
      int mode = each;
      open[mode] =
          device.allowedUntil(mode, 0) == cells
              ? allOpen
              : openTicks(cell -> device.allowedUntil(mode, cell) > cell);
      double low = Math.ceil((device.minTotal(mode) - device.slack()) / tick);
      double high = Math.floor((device.maxTotal(mode) + device.slack()) / tick);
      least[mode] = (long) Math.max(0, Math.min(low, ticks[cells] + 1.0));
      most[mode] = (long) Math.min(high, (double) ticks[cells]);
      settled[mode] = most[mode] < ticks[cells] ? most[mode] + 1 : least[mode];
      counts[mode] = codes.add(settled[mode]);
    }
  }

  static boolean areLimited(Device device) {
    return IntStream.range(0, device.modes())
        .anyMatch(mode -> device.minTotal(mode) > 0 || Double.isFinite(device.maxTotal(mode)));
  }

  /**
   * Counts cells in a mode, whose stretch will end at a node from first to last. False if the time
   * that is left cannot be shared among the modes within their limits.
   */
  boolean step(long[] words, DeviceSteps steps, int mode, int from, int to, int first, int last) {
    long needed = 0;
    long room = 0;
    for (int other = 0; other < counts.length; other++) {
      long fewest = other == mode ? ticks[first] - ticks[to] : 0;
      long greatest =
          steps.mayStart(words, other)
              ? fewest + open[other][first]
              : other == mode ? ticks[last] - ticks[to] : 0;
      long count = counts[other].get(words);
      if (count != settled[other]) {
        count += other == mode ? ticks[to] - ticks[from] : 0;
        boolean settles = count + fewest >= least[other] && count + greatest <= most[other];
        fewest = Math.max(fewest, least[other] - count);
        greatest = Math.min(greatest, most[other] - count);
        if (fewest > greatest) {
          return false;
        }
        counts[other].set(words, settles ? settled[other] : count);
      }
      needed += fewest;
      room += greatest;
    }
    long left = ticks[cells] - ticks[to];
    return needed <= left && left <= room;
  }

  private long[] openTicks(IntPredicate isOpen) {
    long[] sums = new long[cells + 1];
    for (int cell = cells - 1; cell >= 0; cell--) {
      sums[cell] = sums[cell + 1] + (isOpen.test(cell) ? ticks[cell + 1] - ticks[cell] : 0);
    }
    return sums;
  }

  private static long[] ticks(Device device) {
    int cells = device.cells();
    double span = device.dwell(0, cells);
    double[] widths =
        IntStream.range(0, cells).mapToDouble(cell -> device.dwell(cell, cell + 1)).toArray();
    double tick =
        WholeUnit.candidates(widths, MOST_TICKS_IN_SHORTEST_CELL)
            .map(unit -> span / Math.rint(span / unit))
            .filter(divisor -> divisor > FINEST * span && divides(divisor, device))
            .findFirst()
            .orElse(FINEST * span);
    long[] ticks = new long[cells + 1];
    for (int node = 1; node <= cells; node++) {
      ticks[node] = Math.round(device.dwell(0, node) / tick);
    }
    return ticks;
  }

  /** Whether the nodes are multiples of a divisor, by errors far below the slack. */
  private static boolean divides(double divisor, Device device) {
    for (int node = 1; node <= device.cells(); node++) {
      double time = device.dwell(0, node);
      if (Math.abs(time - divisor * Math.rint(time / divisor)) > 1e-3 * device.slack()) {
        return false;
      }
    }
    return true;
  }
}
