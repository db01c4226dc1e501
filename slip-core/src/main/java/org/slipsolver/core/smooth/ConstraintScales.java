package org.slipsolver.core.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.slipsolver.api.Constraints;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/**
 * How much the constraints and J change when parts of a control do. Weights that go by these depend
 * on no unit.
 */
final class ConstraintScales {
  private static final int SAMPLES = 6;

  private final Constraints constraints;
  private final List<double[]> samples = new ArrayList<>();
  private final DoubleSummaryStatistics objectives = new DoubleSummaryStatistics();

  ConstraintScales(Model model, int[] control) {
    constraints = model.constraints();
    int levels = model.space().levels().count();
    SplittableRandom random = new SplittableRandom(0);
    for (int tries = 0; tries < 3 * SAMPLES && samples.size() < SAMPLES; tries++) {
      int[] sample = control.clone();
      // Shorter changes follow those that could not be simulated.
      int length = Math.max(1, (sample.length / 4) >> (tries - samples.size()));
      int from = random.nextInt(sample.length - length + 1);
      if (tries > 0) {
        Arrays.fill(
            sample,
            from,
            from + length,
            (sample[from] + 1 + random.nextInt(Math.max(1, levels - 1))) % levels);
      }
      Point point = model.evaluate(sample);
      if (point.isFinite()) {
        objectives.accept(point.objective());
        samples.add(point.constraints());
      }
    }
  }

  /** By how much J differs between the samples; 1 if it does not. */
  double objectiveSpread() {
    return objectives.getMax() > objectives.getMin()
        ? objectives.getMax() - objectives.getMin()
        : 1;
  }

  /** For each constraint, the sum of the squared spreads of all that have its name. */
  double[] squaredSpreads() {
    Map<String, double[]> byName = new HashMap<>();
    double[][] sums = new double[constraints.count()][];
    for (int i = 0; i < sums.length; i++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] sample : samples) {
        low = Math.min(low, sample[i]);
        high = Math.max(high, sample[i]);
      }
      sums[i] = byName.computeIfAbsent(constraints.name(i), name -> new double[2]);
      if (Double.isFinite((high - low) * (high - low) + high * high)) {
        sums[i][0] += (high - low) * (high - low);
        sums[i][1] += high * high;
      }
    }
    // Constraints that no sample moves are scaled by their size.
    return Arrays.stream(sums)
        .mapToDouble(sum -> sum[0] > 1e-12 * sum[1] ? sum[0] : sum[1] > 0 ? sum[1] : 1)
        .toArray();
  }
}
