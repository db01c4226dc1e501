package org.slipsolver.core.rules;

import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.core.rules.DeviationSearch.Order;
import org.slipsolver.core.rules.DeviationSearch.Path;

/**
 * Rounds weights of the levels to a control that keeps the rules. Each rounding is empty if the
 * limits stop it early, or if its search finds no such control.
 */
public final class RuledRounding {
  /** About how many steps one search may take. */
  private static final int STEPS = 1 << 20;

  private static final int LEAST_WIDTH = 16;

  private final int cells;
  private final DeviationSearch search;
  private final Limits limits;

  /** Takes the weights at {@code cell * levels + level}. */
  public RuledRounding(ControlSpace space, double[] weights, Limits limits) {
    this.limits = limits;
    cells = space.cells();
    search = new DeviationSearch(space, weights, Math.max(LEAST_WIDTH, STEPS / weights.length));
  }

  /** A control whose largest deviation is least. Ties go to the least squared deviations. */
  public Optional<int[]> closest() {
    return withinLeastTheta(1, Order.STEADIEST);
  }

  /**
   * A control of least total variation among those whose deviations stay within θ cell widths, or
   * within as few as the rules allow.
   */
  public Optional<int[]> calmest(double theta) {
    return search
        .best(theta, Order.CALMEST, limits)
        .map(path -> path.control(cells))
        .or(() -> withinLeastTheta(2 * theta, Order.CALMEST));
  }

  /** A small θ leaves few paths, so it is doubled until one reaches the end. */
  private Optional<int[]> withinLeastTheta(double first, Order order) {
    for (double theta = Math.max(1, first); ; theta *= 2) {
      Optional<Path> closest = search.best(theta, Order.CLOSEST, limits);
      if (closest.isPresent() || theta >= cells) {
        return closest.map(path -> improved(path, order).control(cells));
      }
    }
  }

  private Path improved(Path closest, Order order) {
    return search
        .best(closest.peak(), order, limits)
        .filter(path -> order.compare(path, closest) < 0)
        .orElse(closest);
  }
}
