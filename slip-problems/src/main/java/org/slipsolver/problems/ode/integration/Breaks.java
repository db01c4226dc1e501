package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.time.Series;

/**
 * Finds the times at which a system's rates jump or bend: the rows of its data, and the jumps of
 * formulas such as {@code step(t - 6)}. A step across one would lose its order of accuracy.
 */
public final class Breaks {
  /** Formulas are sampled so often in each cell, and at least so often in all. */
  private static final int SAMPLES_PER_CELL = 2;

  private static final int FEWEST_SAMPLES = 4096;

  private final DoubleFunction<double[]> regime;
  private final DoubleStream.Builder found = DoubleStream.builder();
  private double last = Double.NEGATIVE_INFINITY;
  private int room;

  private Breaks(DoubleFunction<double[]> regime, int room) {
    this.regime = regime;
    this.room = room;
  }

  /** Returns none if there are more than the most. */
  public static double[] of(
      Symbols symbols, int[] rates, double start, double end, int cells, int most) {
    Structure structure = new Structure(symbols.graph, rates);
    int[] data = symbols.timeAndData();
    List<Series> series =
        IntStream.range(1, data.length)
            .filter(i -> structure.uses(data[i]))
            .mapToObj(i -> symbols.series.get(i - 1))
            .toList();
    TimeTerms jumps = TimeTerms.of(symbols, structure.jumpsWithout(symbols.statesAndControls()));
    Breaks breaks =
        new Breaks(
            t -> {
              double[] regime = new double[series.size() + jumps.count()];
              for (int i = 0; i < series.size(); i++) {
                regime[i] = series.get(i).row(t, 0);
              }
              jumps.evaluate(t, t, regime, series.size());
              return regime;
            },
            most);
    int samples = jumps.count() == 0 ? 1 : Math.max(FEWEST_SAMPLES, SAMPLES_PER_CELL * cells);
    for (int i = 0; i < samples; i++) {
      double from = start + (end - start) * i / samples;
      double to = start + (end - start) * (i + 1) / samples;
      breaks.bisect(from, breaks.regime.apply(from), to, breaks.regime.apply(to));
    }
    return breaks.room < 0 ? new double[0] : breaks.found.build().toArray();
  }

  /** Adds the first time of each new regime. Two that only rounding keeps apart are one. */
  private void bisect(double from, double[] before, double to, double[] after) {
    if (room < 0 || Arrays.equals(before, after)) {
      return;
    }
    double middle = from + (to - from) / 2;
    if (middle > from && middle < to && to - from > 1e-30) {
      double[] between = regime.apply(middle);
      bisect(from, before, middle, between);
      bisect(middle, between, to, after);
    } else if (to - last > 8 * Math.ulp(to) + 1e-29) {
      Walk.requireUninterrupted();
      found.add(to);
      last = to;
      room--;
    }
  }
}
