package org.slipsolver.core.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.StretchEnds;
import org.slipsolver.core.run.Run;

/**
 * Changes the stretches of a control on a chain, judged by the true objective, the constraints and
 * the rules. It shifts switches; and it merges, relabels and inserts stretches, and then shifts the
 * switches nearby.
 */
final class SwitchSearch {
  /** The passes over all stretches in a row that may find nothing. */
  private static final int PATIENCE = 3;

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
    for (int idle = 0; idle < PATIENCE && trials > 0; idle++) {
      for (int change = 0; change < (idle == 0 ? 2 : 3); change++) {
        for (int at = 0; at < StretchEnds.of(best.control()).length - 1 && trials > 0; at++) {
          Point trial = shift(evaluate(changed(best.control(), at, change)), at - 4, at + 3);
          if (trial.beats(best)) {
            best = shift(trial);
            idle = -1;
          }
        }
      }
    }
    return best;
  }

  /** A control with other stretches at the one given. */
  private int[] changed(int[] control, int at, int change) {
    int[] ends = StretchEnds.of(control);
    int[] changed = control.clone();
    int levels = model.space().levels().count();
    int other = (control[ends[at]] + 1 + random.nextInt(Math.max(1, levels - 1))) % levels;
    if (change == 0 && at > 0) {
      // Exchanging two stretches merges pulses and keeps each level's time.
      int middle = ends[at - 1] + ends[at + 1] - ends[at];
      Arrays.fill(changed, ends[at - 1], middle, control[ends[at]]);
      Arrays.fill(changed, middle, ends[at + 1], control[ends[at - 1]]);
    } else if (change == 1) {
      Arrays.fill(changed, ends[at], ends[at + 1], other);
    } else {
      int room = ends[at + 1] - ends[at];
      int length = (int) Math.pow(room, random.nextDouble());
      int from = ends[at] + random.nextInt(room - length + 1);
      Arrays.fill(changed, from, from + length, other);
    }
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
