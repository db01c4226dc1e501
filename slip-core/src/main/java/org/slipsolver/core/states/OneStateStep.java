package org.slipsolver.core.states;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.slipsolver.api.Dynamics.Shape;

/**
 * One cell at one level, for a plant whose one state keeps its order: what starts higher ends no
 * lower. The states from which the step ends in a range are then a range too.
 *
 * <p>Each such range is widened by more than the step's rounding error, so the costs that are
 * pulled back through it are never above those of a simulation.
 */
final class OneStateStep {
  /** The share of a number that the rounding errors of a step stay below. */
  static final double NOISE = 1e-12;

  /** Keeps a range about 0 from being a point. */
  static final double LEAST_MARGIN = 1e-100;

  /** The states at which a step that is not affine is checked, which also start its inversion. */
  private static final int SAMPLES = 17;

  /** The secant method needs three or four tries, unless the step has a kink or a tiny jump. */
  private static final int SECANTS = 8;

  /** Enough to reach neighbouring numbers. */
  private static final int BISECTIONS = 52;

  /** The step is not finite on its range, or does not have the shape that the plant declares. */
  static final class Irregular extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Plant plant;
  private final int cell;
  private final int level;
  private final boolean affine;
  private final double[] x = new double[1];
  private final double[] starts;
  private final double[] ends;
  private final double margin;
  private final double costSize;
  private final double costOffset;
  private final double costSlope;

  /** The states after the step that keep the constraints. */
  private final StateRange allowed;

  /** After the last cell, the step's cost holds the end cost. */
  OneStateStep(Plant plant, int cell, int level, StateRange from) {
    this.plant = plant;
    this.cell = cell;
    this.level = level;
    affine = plant.dynamics().shape() == Shape.AFFINE;
    // Points that lie far apart give a line most exactly.
    StateRange sampled = affine ? from.widened(from.size()) : from;
    int last = affine ? 2 : SAMPLES - 1;
    starts = new double[last + 1];
    ends = new double[last + 1];
    double[] costs = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      starts[i] = sampled.low() + (sampled.high() - sampled.low()) * i / last;
      x[0] = starts[i];
      costs[i] = plant.step(cell, level, x) + (cell == plant.cells() - 1 ? plant.endCost(x) : 0);
      ends[i] = x[0];
    }
    double size = Math.max(sampled.size(), new StateRange(ends[0], ends[last]).size());
    margin = NOISE * size + LEAST_MARGIN;
    DoubleSummaryStatistics seen = Arrays.stream(costs).summaryStatistics();
    costSize = Math.max(-seen.getMin(), seen.getMax());
    require(Double.isFinite(size + costSize));
    for (int i = 1; i <= last; i++) {
      require(ends[i] >= ends[i - 1] - margin);
    }
    if (affine) {
      require(Math.abs((ends[0] + ends[2]) / 2 - ends[1]) <= margin);
      require(Math.abs((costs[0] + costs[2]) / 2 - costs[1]) <= NOISE * costSize);
      costSlope = (costs[2] - costs[0]) / (starts[2] - starts[0]);
      costOffset = costs[0] - costSlope * starts[0];
    } else {
      // Where the state decides how a step is cut, the cost varies by the error of integration.
      costSlope = 0;
      costOffset = seen.getMin() - (seen.getMax() - seen.getMin());
    }
    allowed = allowed(new StateRange(ends[0], ends[last]), size + LEAST_MARGIN);
  }

  /** The size of the step's cost. */
  double costSize() {
    return costSize;
  }

  /** The rough work for each piece of a curve that is pulled back. */
  double pieceWork() {
    return affine ? 10 : 4 * plant.stepWork();
  }

  /** Where the step leads from some states without breaking a constraint. */
  StateRange image(StateRange from) {
    StateRange image = new StateRange(after(from.low()), after(from.high()));
    return image.widened(2 * margin).within(allowed.low(), allowed.high());
  }

  /** The cost of the step and of all that follows, by the state before the step. */
  CostCurve pullBack(CostCurve ahead, CostCurve.Builder into) {
    if (allowed.isEmpty()) {
      return CostCurve.NOWHERE;
    }
    int last = ahead.pieceAt(allowed.high());
    double gain = gain();
    double shift = ends[0] - gain * starts[0];
    double from = before(allowed.low(), false);
    for (int piece = ahead.pieceAt(allowed.low()); piece <= last; piece++) {
      double end = ahead.end(piece);
      // Each border moves into the dearer piece.
      double to =
          piece == last
              ? before(allowed.high(), true)
              : before(end, ahead.at(piece, end) < ahead.at(piece + 1, end));
      double slope = ahead.slope(piece);
      into.add(
          from, to, costOffset + ahead.offset(piece) + slope * shift, costSlope + slope * gain);
      from = to;
    }
    return into.build();
  }

  /** The mean slope of the step. Only an affine one meets pieces with a slope of their own. */
  private double gain() {
    return (ends[ends.length - 1] - ends[0]) / (starts[starts.length - 1] - starts[0]);
  }

  private double after(double start) {
    if (affine) {
      return ends[0] + gain() * (start - starts[0]);
    }
    x[0] = start;
    require(Double.isFinite(plant.step(cell, level, x)));
    return x[0];
  }

  /** A state from which the step ends just above or just below another; else the nearest sample. */
  private double before(double end, boolean above) {
    double target = end + (above ? 2 : -2) * margin;
    int next = 0;
    while (next < ends.length && ends[next] < target) {
      next++;
    }
    if (next == 0 || next == ends.length) {
      return starts[Math.max(0, next - 1)];
    }
    // The secant method, which gives way to bisection if it leaves the bracket or stalls.
    double low = starts[next - 1];
    double high = starts[next];
    double guess = high;
    double miss = ends[next] - target;
    double slope = (ends[next] - ends[next - 1]) / (high - low);
    for (int tries = 0; tries < SECANTS + BISECTIONS; tries++) {
      double step = guess - miss / slope;
      if (affine) {
        return step;
      }
      step = step >= low && step <= high && tries < SECANTS ? step : (low + high) / 2;
      double missed = after(step) - target;
      if (Math.abs(missed) <= margin) {
        return step;
      }
      require(missed >= ends[next - 1] - target - margin && missed <= ends[next] - target + margin);
      low = missed < 0 ? step : low;
      high = missed < 0 ? high : step;
      slope = (missed - miss) / (step - guess);
      guess = step;
      miss = missed;
    }
    return above ? high : low;
  }

  /** Each excess is affine in the state, so its values at two states show where it is 0. */
  private StateRange allowed(StateRange reached, double reach) {
    double[][] excesses = new double[3][];
    Arrays.setAll(excesses, i -> plant.excesses(cell, level, new double[] {(i - 1) * reach}));
    StateRange kept = reached.widened(2 * margin);
    for (int i = 0; i < excesses[0].length; i++) {
      double rise = (excesses[2][i] - excesses[0][i]) / 2;
      double noise = NOISE * (Math.abs(excesses[1][i]) + Math.abs(rise));
      require(Math.abs(excesses[0][i] + rise - excesses[1][i]) <= noise);
      double border = (noise - excesses[1][i]) / rise * reach;
      if (rise > 0) {
        kept = kept.within(Double.NEGATIVE_INFINITY, border);
      } else if (rise < 0) {
        kept = kept.within(border, Double.POSITIVE_INFINITY);
      } else if (excesses[1][i] > 0) {
        kept = StateRange.EMPTY;
      }
    }
    return kept;
  }

  private static void require(boolean regular) {
    if (!regular) {
      throw new Irregular();
    }
  }
}
