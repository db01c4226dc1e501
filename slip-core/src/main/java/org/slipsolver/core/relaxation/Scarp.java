package org.slipsolver.core.relaxation;

import java.util.Optional;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.core.rules.DeviationSearch;

/**
 * Switching-cost-aware rounding: of the controls whose deviations all stay within θ times the
 * largest cell, one of least total variation. Ties go to the least sum of squared deviations.
 */
public final class Scarp {
  private static final int MAX_STATES = 100_000;

  /** Bounds states × levels, and with it the memory. */
  private static final int MAX_DEVIATIONS = 2_000_000;

  private Scarp() {}

  /**
   * Returns the level index of each cell. If the limits stop it, returns {@link SumUpRounding}'s
   * control, which may exceed θ.
   *
   * @param weights convex multipliers, at {@code cell * levelCount + level}
   * @param theta the deviation allowed, in widths of the largest cell; 1 can always be met
   * @throws BadInputException if the mesh is no chain, if no control keeps to θ, or if a cell has
   *     more than 100,000 states (2,000,000 / levels, with more than 20 levels)
   */
  public static int[] round(ControlSpace space, double[] weights, double theta, Limits limits) {
    Weights.requireConvex(space, weights);
    if (!(theta > 0 && Double.isFinite(theta))) {
      throw new BadInputException("theta must be finite and above 0, but is " + theta);
    }
    requireChain(space);
    int[] reached = new int[1];
    Optional<int[]> control =
        DeviationSearch.calmest(
            space,
            weights,
            theta,
            limits,
            (cell, states) -> {
              reached[0] = cell;
              requireRoom(space.levels().count(), theta, cell, states);
            });
    if (control.isEmpty() && !limits.shouldStop()) {
      throw new BadInputException(
          "no control keeps within theta = "
              + theta
              + " cell widths of the relaxed one at cell "
              + reached[0]
              + "; raise theta (1 can always be met)");
    }
    return control.orElseGet(() -> SumUpRounding.round(space, weights));
  }

  static void requireChain(ControlSpace space) {
    if (!space.isChain()) {
      throw new BadInputException(
          "SCARP needs a chain of cells, which this mesh is not; use --rounding sur");
    }
  }

  private static void requireRoom(int levels, double theta, int cell, int states) {
    int most = Math.min(MAX_STATES, MAX_DEVIATIONS / levels);
    if (states > most) {
      throw new BadInputException(
          "SCARP needs more than "
              + most
              + " states at cell "
              + cell
              + " with "
              + levels
              + " levels and theta = "
              + theta
              + "; use equal cells, fewer levels, a smaller theta or sum-up rounding (sur)");
    }
  }
}
