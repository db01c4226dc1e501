package org.slipsolver.backend.java.dp.ruled;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.dp.BestAndBound;
import org.slipsolver.backend.java.dp.Labels;
import org.slipsolver.backend.java.dp.Route;

/**
 * Closes the gap that {@link PricedPaths} leaves. A round carries a front of {@link Labels} to each
 * vertex, and drops each label whose bound, by the priced values ahead, lies above a threshold. The
 * threshold grows until a round reaches the end.
 */
final class FrontSearch {
  private static final double FIRST_SHARE = 1.0 / 64;
  private static final double GROWTH = 4;

  /** Uneven cells can give any number of labels. Beyond this, the search goes on with a sample. */
  private static final long MOST_LABELS = Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 256);

  /** A front is thinned before so many copies of it, one for each step, would be too many. */
  private static final long COPIES = 16;

  /** Each switch may stay in a label's trail, so a round ends after so many. */
  private static final long MOST_SWITCHES = 2 * MOST_LABELS;

  private static final int LABELS_PER_LIMIT_CHECK = 1 << 16;

  private final StepCosts costs;
  private final PricedPaths paths;
  private final StepGraph graph;
  private final @Nullable Labels[] fronts;

  /** For each vertex with a front, the least priced value of its labels. */
  private final double[] leastPriced;

  private final Labels none = new Labels();
  private final Deque<Labels> spares = new ArrayDeque<>();

  private double budget;
  private double ceiling;
  private long labels;
  private long switches;
  private boolean complete;

  FrontSearch(StepCosts costs, PricedPaths paths) {
    this.costs = costs;
    this.paths = paths;
    graph = costs.graph;
    fronts = new Labels[graph.vertices()];
    leastPriced = new double[graph.vertices()];
  }

  /** Improves the best control and the bound that the paths have given. */
  void run(BestAndBound known, double budget, Limits limits) {
    this.budget = budget;
    double floor = known.bound();
    complete = true;
    for (double margin = FIRST_SHARE * (known.value() - floor);
        complete && known.isOpen(limits);
        margin *= GROWTH) {
      double threshold = Math.min(floor + margin, known.value());
      // Just under the threshold, so that paths which only tie with the best are not followed.
      ceiling = threshold + paths.multiplier * budget - known.rounding / 2;
      round(known, limits);
      if (complete) {
        known.raise(threshold);
      }
    }
  }

  private void round(BestAndBound known, Limits limits) {
    Labels start = spare();
    start.start(0, -costs.stay);
    fronts[0] = start;
    leastPriced[0] = -costs.stay;
    labels = 1;
    switches = 0;
    long work = 0;
    for (int vertex = 0; vertex < fronts.length; vertex++) {
      Labels front = fronts[vertex];
      if (front == null) {
        continue;
      }
      fronts[vertex] = null;
      labels -= front.count;
      work += front.count;
      if (work > LABELS_PER_LIMIT_CHECK) {
        work = 0;
        if (limits.shouldStop() || switches > MOST_SWITCHES) {
          complete = false;
          Arrays.fill(fronts, null);
          return;
        }
      }
      if (graph.isLast(vertex)) {
        finish(front, known);
      }
      if (!leave(vertex, front)) {
        spares.push(front);
      }
    }
  }

  /** True if the front itself has gone on, as it does where only the current control can. */
  private boolean leave(int vertex, Labels front) {
    if (front.count > 2 && labels + COPIES * front.count > MOST_LABELS) {
      complete = false;
      front.thin(front.count / 2 + 1);
    }
    int idle = -1;
    boolean branches = false;
    for (int step = graph.firstSteps[vertex]; step < graph.firstSteps[vertex + 1]; step++) {
      double priced = costs.values[step] + paths.multiplier * costs.sizes[step];
      if (leastPriced[vertex] + priced <= ceiling - paths.ahead[graph.targets[step]]
          && front.sizes[0] + costs.sizes[step] <= budget) {
        if (idle < 0 && changesNothing(vertex, step)) {
          idle = step;
        } else {
          take(vertex, step, front);
          branches = true;
        }
      }
    }
    if (idle >= 0 && !branches && fronts[graph.targets[idle]] == null) {
      fronts[graph.targets[idle]] = front;
      leastPriced[graph.targets[idle]] = leastPriced[vertex];
      labels += front.count;
      return true;
    }
    if (idle >= 0) {
      take(vertex, idle, front);
    }
    return false;
  }

  private boolean changesNothing(int vertex, int step) {
    return costs.sizes[step] == 0
        && costs.values[step] == 0
        && graph.levels[graph.targets[step]] == graph.levels[vertex];
  }

  /** Carries the labels that stay under the threshold along a step. */
  private void take(int vertex, int step, Labels front) {
    int target = graph.targets[step];
    Labels there = fronts[target];
    Labels kept = there == null ? none : there;
    Labels both = spare();
    double limit = ceiling - paths.ahead[target];
    both.merge(kept, front, costs.sizes[step], costs.values[step], budget, paths.multiplier, limit);
    if (both.count == 0) {
      spares.push(both);
      return;
    }
    int level = graph.levels[target];
    leastPriced[target] = both.settle(graph.positions[vertex], level, paths.multiplier);
    switches += level == graph.levels[vertex] ? 0 : Math.max(0, both.count - kept.count);
    labels += both.count - kept.count;
    fronts[target] = both;
    if (there != null) {
      spares.push(there);
    }
  }

  private static void finish(Labels front, BestAndBound known) {
    int cheapest = front.count - 1;
    if (front.values[cheapest] < known.value() - known.rounding / 2) {
      int[] control = front.trails[cheapest].over(known.best().choices());
      known.offer(new Route(control, front.values[cheapest], front.sizes[cheapest]));
    }
  }

  private Labels spare() {
    return spares.isEmpty() ? new Labels() : spares.pop();
  }
}
