package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.time.Series;

/**
 * Finds the times at which steps must end whatever the control: the rows of the data, the jumps and
 * kinks of formulas such as {@code step(t - 6)}, and the times that resolve a spike or a ripple. A
 * step across one would lose its order of accuracy, or miss the feature.
 */
public final class Breaks {
  /** Formulas are sampled so often in each cell, and at least so often in all. */
  private static final int SAMPLES_PER_CELL = 2;

  private static final int FEWEST_SAMPLES = 4096;

  /** The most places at which a narrow feature is looked for. */
  private static final int MOST_CENTRES = 1 << 14;

  private final List<Series> series;
  private final TimeTerms formulas;
  private final DoubleStream.Builder found = DoubleStream.builder();
  private double last = Double.NEGATIVE_INFINITY;
  private int room;

  /** Where each series was last read. */
  private final int[] rows;

  /** A regime is a row of each series, and a value of each formula. */
  private Breaks(List<Series> series, TimeTerms formulas, int room) {
    this.series = series;
    this.formulas = formulas;
    this.room = room;
    rows = new int[series.size()];
  }

  /** Those between the first and the last node. Leaves out a kind of which there are too many. */
  public static double[] of(Symbols symbols, int[] rates, double[] nodes, int most) {
    Structure structure = new Structure(symbols.graph, rates);
    int[] data = symbols.timeAndData();
    List<Series> series =
        IntStream.range(1, data.length)
            .filter(i -> structure.uses(data[i]))
            .mapToObj(i -> symbols.series.get(i - 1))
            .toList();
    int[] chosen = symbols.statesAndControls();
    int[] others = Graph.join(chosen, Arrays.copyOfRange(data, 1, data.length));
    // A narrow feature lies where a part such as t − 6 passes 0, however seldom it is sampled.
    TimeTerms signs = TimeTerms.of(symbols, structure.signsWithout(others));
    double[] centres =
        new Breaks(List.of(), signs, MOST_CENTRES).between(samples(nodes, signs.count() > 0));
    TimeTerms regime = TimeTerms.of(symbols, structure.regimeWithout(chosen));
    double[] breaks =
        new Breaks(series, regime, most)
            .between(merged(samples(nodes, regime.count() > 0), centres));
    int[] curved = structure.curvedWithout(chosen);
    return curved.length == 0
        ? breaks
        : merged(
            breaks,
            new FastTerms(TimeTerms.of(symbols, rates), TimeTerms.of(symbols, curved), centres)
                .resolve(merged(nodes, breaks), most - breaks.length));
  }

  private static double[] samples(double[] nodes, boolean many) {
    int count = many ? Math.max(FEWEST_SAMPLES, SAMPLES_PER_CELL * nodes.length) : 1;
    double span = nodes[nodes.length - 1] - nodes[0];
    return IntStream.rangeClosed(0, count).mapToDouble(i -> nodes[0] + span * i / count).toArray();
  }

  private static double[] merged(double[] some, double[] others) {
    return DoubleStream.concat(DoubleStream.of(some), DoubleStream.of(others)).sorted().toArray();
  }

  /** The first time of each new regime, or none if there is no room for all. */
  private double[] between(double[] samples) {
    double[] before = regime(samples[0]);
    for (int i = 1; i < samples.length; i++) {
      double[] after = regime(samples[i]);
      bisect(samples[i - 1], before, samples[i], after);
      before = after;
    }
    return room < 0 ? new double[0] : found.build().toArray();
  }

  private double[] regime(double t) {
    double[] regime = new double[series.size() + formulas.count()];
    for (int i = 0; i < series.size(); i++) {
      rows[i] = series.get(i).row(t, rows[i]);
      regime[i] = rows[i];
    }
    formulas.evaluate(t, t, regime, series.size());
    return regime;
  }

  /** Two times that only rounding keeps apart are one. */
  private void bisect(double from, double[] before, double to, double[] after) {
    if (room < 0 || Arrays.equals(before, after)) {
      return;
    }
    double middle = from + (to - from) / 2;
    if (middle > from && middle < to && to - from > 1e-30) {
      double[] between = regime(middle);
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
