package org.slipsolver.core.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.StretchEnds;
import org.slipsolver.core.run.Run;

/**
 * Changes the stretches of a control on a chain, judged by the true objective, the constraints and
 * the rules. It shifts switches; and it exchanges and relabels stretches, and then shifts the
 * switches nearby.
 */
final class SwitchSearch {
  private final Run run;
  private final Model model;
  private final SplittableRandom random;
  private long trials;

  SwitchSearch(Run run, Model model, long trials, long seed) {
    this.run = run;
    this.model = model;
    this.trials = trials;
    random = new SplittableRandom(seed);
  }

  private Point shift(Point start) {
    return shift(start, 0, Integer.MAX_VALUE);
  }

  Point descend(Point start) {
    Point best = shift(start);
    Point before;
    do {
      before = best;
      best = changeEach(changeEach(before, 1, SwitchSearch::exchanged), 0, this::relabelled);
    } while (best.beats(before));
    return best;
  }

  /** Tries a change at each stretch from a first one on, and keeps those that gain. */
  private Point changeEach(Point start, int first, BiFunction<int[], Integer, int[]> change) {
    Point best = start;
    for (int at = first; at < StretchEnds.of(best.control()).length - 1 && trials > 0; at++) {
      Point trial = shift(evaluate(change.apply(best.control(), at)), at - 4, at + 3);
      best = trial.beats(best) ? shift(trial) : best;
    }
    return best;
  }

  /**
   * A stretch trades places with the one before. That merges pulses, and keeps each level's time.
   */
  private static int[] exchanged(int[] control, int at) {
    int[] ends = StretchEnds.of(control);
    int[] changed = control.clone();
    int from = ends[at - 1];
    int middle = from + ends[at + 1] - ends[at];
    Arrays.fill(changed, from, middle, control[ends[at]]);
    Arrays.fill(changed, middle, ends[at + 1], control[from]);
    return changed;
  }

  private int[] relabelled(int[] control, int at) {
    int[] ends = StretchEnds.of(control);
    int[] changed = control.clone();
    int levels = model.space().levels().count();
    int other = (control[ends[at]] + 1 + random.nextInt(Math.max(1, levels - 1))) % levels;
    Arrays.fill(changed, ends[at], ends[at + 1], other);
    return changed;
  }

  /** Moves each of these switches alone, with the next, and against the next, while that helps. */
  private Point shift(Point start, int first, int last) {
    Point best = start;
    for (boolean improved = start.isFinite(); improved && trials > 0; ) {
      Point before = best;
      for (int at = Math.max(1, first);
          at <= last && trials > 0 && at < StretchEnds.of(best.control()).length - 1;
          at++) {
        for (int coupling = -1; coupling <= 1; coupling++) {
          Point forward = slide(best, at, 1, coupling);
          best = forward.beats(best) ? forward : slide(best, at, -1, coupling);
        }
      }
      improved = best.beats(before);
    }
    run.offer(model, best);
    return best;
  }

  /** Goes on in one direction, with doubling strides, while that helps. */
  private Point slide(Point start, int at, int direction, int coupling) {
    Point best = start;
    for (int stride = direction; trials > 0; stride *= 2) {
      int[] ends = StretchEnds.of(best.control());
      int moved = coupling == 0 ? at : at + 1;
      if (moved >= ends.length - 1) {
        break;
      }
      int[] shifted = ends.clone();
      shifted[at] += stride;
      shifted[at + 1] += coupling * stride;
      if (shifted[at - 1] > shifted[at]
          || shifted[at] > shifted[at + 1]
          || shifted[moved] > shifted[moved + 1]) {
        break;
      }
      int[] control = best.control().clone();
      for (int stretch = at - 1; stretch <= moved; stretch++) {
        Arrays.fill(control, shifted[stretch], shifted[stretch + 1], best.control()[ends[stretch]]);
      }
      Point trial = evaluate(control);
      if (!trial.beats(best)) {
        break;
      }
      best = trial;
    }
    return best;
  }

  private Point evaluate(int[] control) {
    trials--;
    return model.space().keepsRules(control) ? model.evaluate(control) : model.rejected(control);
  }
}
