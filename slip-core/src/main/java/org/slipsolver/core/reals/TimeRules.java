package org.slipsolver.core.reals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.Device;

/**
 * The switching rules as linear limits on the times of a given order of stretches. Those that bound
 * one switch, or keep two neighbours apart, are held by projection. The others are constraints.
 */
final class TimeRules {
  /** The shortest stretch, as a share. One that shrinks to this has vanished. */
  static final double SHORTEST = 1e-7;

  /** The share by which a constraint may be missed: within the rules' slack of 10⁻⁹. */
  static final double TOLERANCE = 8e-10;

  private static final double ROUNDING = 1e-14;
  private static final int REPAIR_PASSES = 300;

  /** Of projecting on one limit, in rough nanoseconds. */
  private static final double WORK_PER_LIMIT = 50;

  /** span·Σ signs[k]·times[ends[k]] ≤ limit, where times has the share of each stretch's start. */
  @SuppressWarnings("ArrayRecordComponent")
  record Inequality(int[] ends, double[] signs, double limit) {
    double sum(double[] times) {
      double sum = 0;
      for (int k = 0; k < ends.length; k++) {
        sum += signs[k] * times[ends[k]];
      }
      return sum;
    }
  }

  private final JointModel model;
  private final int[] levels;
  private final double[] times;
  private final double span;
  private final List<Inequality> rows = new ArrayList<>();

  /** For each switch: its bounds, and the least lengths of all stretches before it. */
  private final double[] lowest;

  private final double[] highest;
  private final double[] offsets;

  /** The least length of each stretch. */
  private final double[] shortest;

  /** A stretch stays on the side of a window on which its middle lies in the plan. */
  TimeRules(JointModel model, JointControl plan) {
    this.model = model;
    levels = plan.levels();
    times = plan.times();
    span = model.span(plan.variables());
    lowest = new double[levels.length - 1];
    highest = new double[lowest.length];
    offsets = new double[lowest.length];
    shortest = new double[levels.length];
    Arrays.fill(highest, 1);
    Arrays.fill(shortest, SHORTEST);
    model.space.devices().forEach(this::addRules);
    Arrays.setAll(offsets, i -> shortest[i] + (i == 0 ? 0 : offsets[i - 1]));
    if (lowest.length > 0) {
      lowest[0] = Math.max(lowest[0], shortest[0]);
      highest[lowest.length - 1] =
          Math.min(highest[lowest.length - 1], 1 - shortest[lowest.length]);
    }
  }

  /** The limits that projection does not hold. */
  List<Inequality> rows() {
    return rows;
  }

  private void addRules(Device device) {
    List<List<Integer>> endsByMode =
        IntStream.range(0, device.modes())
            .<List<Integer>>mapToObj(mode -> new ArrayList<>())
            .toList();
    for (int first = 0, end; first < levels.length; first = end) {
      int mode = device.mode(levels[first]);
      end = first + 1;
      while (end < levels.length && device.mode(levels[end]) == mode) {
        end++;
      }
      boolean continues = first == 0 && mode == device.leftMode();
      double before = continues ? device.elapsed().orElse(0) : 0;
      boolean exempt = end == levels.length || (continues && device.elapsed().isEmpty());
      addLength(
          List.of(first, end),
          exempt ? 0 : device.minDwell(mode) - before,
          device.maxDwell(mode) - before);
      addWindows(device, mode, first, end);
      endsByMode.get(mode).addAll(List.of(first, end));
    }
    for (int mode = 0; mode < device.modes(); mode++) {
      addLength(endsByMode.get(mode), device.minTotal(mode), device.maxTotal(mode));
    }
  }

  /** Limits the total time between pairs of a start and an end. */
  private void addLength(List<Integer> pairs, double least, double most) {
    int[] ends = pairs.stream().mapToInt(Integer::intValue).toArray();
    double[] signs =
        IntStream.range(0, ends.length).mapToDouble(k -> k % 2 == 0 ? -1 : 1).toArray();
    if (least > 0 && !model.freeEnd && ends.length == 2 && ends[0] + 1 == ends[1]) {
      shortest[ends[0]] = Math.max(shortest[ends[0]], least / span);
    } else if (least > 0) {
      rows.add(new Inequality(ends, Arrays.stream(signs).map(sign -> -sign).toArray(), -least));
    }
    if (most < Double.POSITIVE_INFINITY) {
      rows.add(new Inequality(ends, signs, most));
    }
  }

  private void addWindows(Device device, int mode, int first, int end) {
    for (Device.Window window : device.windows()) {
      double from = window.from() - model.origin;
      double to = window.to() - model.origin;
      if (window.modes().contains(mode)) {
        continue;
      }
      boolean before = span * (times[first] + times[end]) < from + to;
      if (model.freeEnd) {
        rows.add(
            before
                ? new Inequality(new int[] {end}, new double[] {1}, from)
                : new Inequality(new int[] {first}, new double[] {-1}, -to));
      } else if (before && end < levels.length) {
        highest[end - 1] = Math.min(highest[end - 1], from / span);
      } else if (!before && first > 0) {
        lowest[first - 1] = Math.max(lowest[first - 1], to / span);
      }
    }
  }

  /**
   * Moves the switches, which come first in x, to the nearest in order and within both the rules'
   * bounds and the given ones. Less their offsets they must only not decrease, so pooling the
   * neighbours that do solves it. Where bounds clash, the given ones hold.
   */
  void project(double[] x, double[] low, double[] high) {
    int count = lowest.length;
    int[] firsts = new int[count];
    double[] sums = new double[count];
    double[] floors = new double[count];
    double[] ceilings = new double[count];
    double[] values = new double[count];
    int pools = 0;
    for (int i = 0; i < count; i++) {
      int p = pools++;
      firsts[p] = i;
      sums[p] = x[i] - offsets[i];
      floors[p] = Math.max(lowest[i], low[i]) - offsets[i];
      ceilings[p] = Math.min(highest[i], high[i]) - offsets[i];
      for (; ; p--, pools--) {
        values[p] = Math.max(floors[p], Math.min(ceilings[p], sums[p] / (i + 1 - firsts[p])));
        if (p == 0 || values[p - 1] <= values[p]) {
          break;
        }
        sums[p - 1] += sums[p];
        floors[p - 1] = Math.max(floors[p - 1], floors[p]);
        ceilings[p - 1] = Math.min(ceilings[p - 1], ceilings[p]);
      }
    }
    for (int i = count - 1, p = pools - 1; i >= 0; p -= firsts[p] == i ? 1 : 0, i--) {
      double time = values[p] + offsets[i];
      x[i] = time <= low[i] + ROUNDING ? low[i] : time >= high[i] - ROUNDING ? high[i] : time;
    }
  }

  boolean isAtBound(double[] x, int i) {
    return x[i] <= lowest[i] + ROUNDING || x[i] >= highest[i] - ROUNDING;
  }

  /** Whether the stretch before a switch is as short as it may be. */
  boolean isTied(double[] x, int i) {
    return x[i] - x[i - 1] <= shortest[i] + ROUNDING;
  }

  /** Times near the plan's that keep every rule, if projecting on each limit in turn finds any. */
  Optional<double[]> repaired() {
    double[] all = times.clone();
    double[] low = new double[lowest.length];
    double[] high = new double[lowest.length];
    Arrays.fill(high, 1);
    boolean moved = true;
    for (int pass = 0; pass < REPAIR_PASSES && moved; pass++) {
      moved = false;
      model.addWork(WORK_PER_LIMIT * (rows.size() + levels.length));
      for (Inequality row : rows) {
        moved |= enforce(row, all);
      }
      double[] switches = Arrays.copyOfRange(all, 1, levels.length);
      project(switches, low, high);
      moved |=
          IntStream.range(0, switches.length)
              .anyMatch(i -> Math.abs(switches[i] - all[i + 1]) > ROUNDING);
      System.arraycopy(switches, 0, all, 1, switches.length);
    }
    return JointModel.increases(all) && model.keepsRules(levels, all, span)
        ? Optional.of(all)
        : Optional.empty();
  }

  private boolean enforce(Inequality row, double[] all) {
    double excess = row.sum(all) - row.limit() / span;
    long movable = IntStream.of(row.ends()).filter(end -> end > 0 && end < levels.length).count();
    for (int k = 0; k < row.ends().length && excess > 0; k++) {
      int end = row.ends()[k];
      all[end] -= end > 0 && end < levels.length ? row.signs()[k] * excess / movable : 0;
    }
    return excess > 100 * ROUNDING && movable > 0;
  }
}
