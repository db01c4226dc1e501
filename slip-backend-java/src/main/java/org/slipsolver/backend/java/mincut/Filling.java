package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Flips.Choice;
import org.slipsolver.backend.java.mincut.LocalSearch.Result;

/** Closes the gap that the cuts leave by local search, with more work the wider it is. */
final class Filling {
  /** From this many times the thoroughness's gap, rounds get all their toggles. */
  private static final double WIDE = 25;

  private static final int TOGGLES_PER_NODE = 20;

  /** The relative gap that ends the search, the starts that get rounds, and the toggles of each. */
  enum Thoroughness {
    QUICK(2e-3, 1, 4000),
    THOROUGH(2e-5, 6, 8000);

    final double gap;
    final int starts;
    final int toggles;

    Thoroughness(double gap, int starts, int toggles) {
      this.gap = gap;
      this.starts = starts;
      this.toggles = toggles;
    }
  }

  private final LocalSearch search;
  private final double budget;
  private final BestChoice best;
  private final Limits limits;

  /** Best first. Each is offered at once, in case of a stop. */
  private final List<Result> found = new ArrayList<>();

  Filling(LocalSearch search, double budget, BestChoice best, Limits limits) {
    this.search = search;
    this.budget = budget;
    this.best = best;
    this.limits = limits;
  }

  /** Searches from sets of nodes to flip, within the budget or not, and returns the best set. */
  int[] fill(List<int[]> starts, Thoroughness thoroughness) {
    double closeEnough = Math.max(thoroughness.gap, limits.gap());
    starts.forEach(start -> searchFrom(start, 0, closeEnough));
    double gap = best.bound() < 0 ? 1 - best.value() / best.bound() : 0;
    double wanted = thoroughness.toggles * Math.min(1, gap / (WIDE * thoroughness.gap));
    long toggles = (long) Math.min(wanted, TOGGLES_PER_NODE * search.flips.nodes());
    for (Result start : found.stream().limit(thoroughness.starts).toList()) {
      searchFrom(start.nodes(), toggles, closeEnough);
    }
    return found.get(0).nodes();
  }

  private void searchFrom(int[] start, long toggles, double closeEnough) {
    if (!found.isEmpty() && best.isWithin(closeEnough)) {
      return;
    }
    Result result = search.run(start, budget, toggles, limits);
    if (found.stream().noneMatch(result::isLike)) {
      found.add(result);
    }
    found.sort(Comparator.comparingDouble(Result::value));
    if (result.value() < best.value()) {
      Choice choice = search.flips.flipping(result.nodes());
      if (choice.size() <= budget * (1 + 1e-11)) {
        best.offer(search.flips, choice);
      }
    }
  }
}
