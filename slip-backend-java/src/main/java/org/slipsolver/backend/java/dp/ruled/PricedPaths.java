package org.slipsolver.backend.java.dp.ruled;

import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.BudgetDual;
import org.slipsolver.backend.java.dp.MultiplierSearch;
import org.slipsolver.backend.java.dp.Route;

/**
 * Bounds a subproblem from below by pricing its radius, which leaves a shortest path. A route holds
 * each cell's level, and its value is the subproblem's.
 */
final class PricedPaths implements BudgetDual {
  /** The search ends once a better multiplier could close no more than this share of the gap. */
  private static final double SHARE = 0.02;

  /** For each vertex, the least priced value from there on, at the multiplier of the bound. */
  double[] ahead;

  double multiplier;

  private final StepCosts costs;
  private final StepGraph graph;
  private double[] spare;
  private double budget;
  private double bound;
  private Route best = new Route(new int[0], 0, 0);

  PricedPaths(StepCosts costs) {
    this.costs = costs;
    graph = costs.graph;
    ahead = new double[graph.vertices()];
    spare = new double[graph.vertices()];
  }

  /** Searches for the multiplier of the best bound, starting from that of the last search. */
  BestAndBound run(int[] current, double budget, Limits limits) {
    this.budget = budget;
    best = new Route(current, 0, 0);
    bound = Double.NEGATIVE_INFINITY;
    Route within = best;
    Route over = relax(multiplier);
    if (over.size() <= budget && known().isOpen(limits)) {
      within = over;
      over = relax(0);
    }
    MultiplierSearch search = new MultiplierSearch(this, budget, within, over);
    for (boolean open = over.size() > budget; open; ) {
      open =
          known().isOpen(limits)
              && search.highestBound() - bound > SHARE * (best.value() - bound)
              && search.pass();
    }
    return known();
  }

  /** Also keeps the best route within the budget, and the table of the best bound. */
  @Override
  public Route relax(double price) {
    double[] table = spare;
    for (int vertex = graph.vertices() - 1; vertex >= 0; vertex--) {
      table[vertex] = leastAhead(vertex, price, table);
    }
    int[] control = new int[best.choices().length];
    double value = 0;
    double size = 0;
    for (int vertex = 0; !graph.isLast(vertex); ) {
      int step = bestStep(vertex, price, table);
      value += costs.values[step];
      size += costs.sizes[step];
      vertex = graph.follow(vertex, step, control);
    }
    Route route = new Route(control, value - costs.stay, size);
    if (size <= budget && route.value() < best.value() - rounding(0)) {
      best = route;
    }
    if (route.value() + price * (size - budget) > bound) {
      bound = route.value() + price * (size - budget);
      multiplier = price;
      spare = ahead;
      ahead = table;
    }
    return route;
  }

  private BestAndBound known() {
    return new BestAndBound(best, bound, rounding(multiplier));
  }

  /** Values closer than this cannot be told apart. */
  private double rounding(double price) {
    return 1e-13 * (costs.stay + Math.abs(costs.stay + best.value()) + price * budget);
  }

  /** Leaves out steps that pass the budget on their own, such as a dwell above the radius. */
  private double leastAhead(int vertex, double price, double[] table) {
    int first = graph.firstSteps[vertex];
    int end = graph.firstSteps[vertex + 1];
    double least = first == end ? 0 : Double.POSITIVE_INFINITY;
    for (int step = first; step < end; step++) {
      double size = costs.sizes[step];
      if (size <= budget) {
        double value = costs.values[step] + price * size + table[graph.targets[step]];
        least = value < least ? value : least;
      }
    }
    return least;
  }

  /** Of the steps that give a vertex its entry, the smallest. */
  private int bestStep(int vertex, double price, double[] table) {
    int found = -1;
    for (int step = graph.firstSteps[vertex]; step < graph.firstSteps[vertex + 1]; step++) {
      double size = costs.sizes[step];
      if (size <= budget
          && costs.values[step] + price * size + table[graph.targets[step]] == table[vertex]
          && (found < 0 || size < costs.sizes[found])) {
        found = step;
      }
    }
    return found;
  }
}
