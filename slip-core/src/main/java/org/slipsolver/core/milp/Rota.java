package org.slipsolver.core.milp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Which kind of {@link Neighbourhood} is solved next, how large, and with what work in rough
 * nanoseconds. Each kind adapts its size to what solves quickly, and gets more turns the more often
 * it gains.
 */
final class Rota {
  /** The work that a solve should take at first, and the most that it may take of that. */
  private static final double BRIEF = 9e7;

  private static final double OVERRUN = 1.5;

  /** Each solve that gains nothing lets the next ones take so much longer, up to a factor. */
  private static final double PATIENCE = 1.03;

  private static final double MOST_PATIENCE = 3;

  /** The free choices at first, and the power of its miss by which a solve changes their number. */
  private static final double FIRST_SIZE = 50;

  private static final double ADAPTATION = 0.5;

  /** What one kind has cost and gained. */
  static final class Tally {
    final Neighbourhood kind;
    private double size = FIRST_SIZE;
    private double work;
    private double gains = 1;

    private Tally(Neighbourhood kind) {
      this.kind = kind;
    }

    int size() {
      return (int) size;
    }
  }

  private final List<Tally> tallies;
  private final int choices;
  private double patience = 1;

  /** The least work of any solve so far, most of which no smaller part would save. */
  private double overhead = Double.POSITIVE_INFINITY;

  Rota(PlantModel model, int choices) {
    this.choices = choices;
    tallies =
        Arrays.stream(Neighbourhood.values())
            .filter(kind -> kind != Neighbourhood.WINDOWS || model.hasStates())
            .map(Tally::new)
            .toList();
  }

  Tally next(boolean hasRelaxation) {
    return tallies.stream()
        .filter(tally -> tally.kind != Neighbourhood.RELAXED || hasRelaxation)
        .min(Comparator.comparingDouble(tally -> tally.work / Math.sqrt(tally.gains)))
        .orElseThrow();
  }

  /** The most work for the next solve. */
  double mostWork() {
    return OVERRUN * target();
  }

  private double target() {
    return patience * Math.max(BRIEF, Double.isFinite(overhead) ? 2 * overhead : 0);
  }

  /** Takes the end of a solve. One whose model has misled was too large, however quick. */
  void note(Tally tally, double work, boolean hasGained, boolean hasMisled) {
    overhead = Math.min(overhead, work);
    double room =
        hasMisled ? 1 / OVERRUN : Math.max(1 / OVERRUN, Math.min(OVERRUN, target() / work));
    tally.size =
        Math.max(
            2, Math.min(choices, tally.size * Math.pow(room, ADAPTATION) + (room > 1 ? 1 : 0)));
    tally.work += work;
    tally.gains += hasGained ? 1 : 0;
    patience =
        hasGained
            ? Math.max(1, patience / Math.pow(PATIENCE, 3))
            : Math.min(MOST_PATIENCE, patience * PATIENCE);
  }
}
