package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Flips.Choice;

/** Closes the gap that the cuts leave, with more work the wider it is. */
final class Filling {
  // Relative gaps: where all search ends, where packing starts, and where rounds get all toggles.
  private static final double CLOSE_ENOUGH = 2e-3;
  private static final double WORTH_PACKING = 0.01;
  private static final double WIDE = 0.05;

  private static final int PACKINGS = 6;
  private static final int TOGGLES_PER_NODE = 20;

  /** How many starts get rounds of local search, and how many toggles each. */
  enum Effort {
    QUICK(1, 3000),
    THOROUGH(6, 4000);

    final int starts;
    final int toggles;

    Effort(int starts, int toggles) {
      this.starts = starts;
      this.toggles = toggles;
    }
  }

  private final Flips flips;
  private final LocalSearch search;
  private @Nullable Patches patches;

  Filling(Flips flips, SplittableRandom random) {
    this.flips = flips;
    search = new LocalSearch(flips, random);
  }

  /** Searches from sets of nodes to flip, within the budget or not, and returns the best set. */
  int[] fill(List<int[]> starts, double budget, Effort effort, Incumbent best, Limits limits) {
    Results results = new Results(budget, best, limits);
    for (int[] start : starts) {
      results.searchFrom(start, 0);
    }
    if (results.gap() > Math.max(WORTH_PACKING, limits.gap())) {
      for (int[] start : pack(starts, results.found, budget, limits)) {
        results.searchFrom(start, 0);
      }
    }
    double toggles = effort.toggles * Math.min(1, results.gap() / WIDE);
    for (Patch start : results.found.stream().limit(effort.starts).toList()) {
      results.searchFrom(start.nodes(), (long) Math.min(toggles, TOGGLES_PER_NODE * flips.nodes()));
    }
    return results.found.get(0).nodes();
  }

  /** Recombines the parts of the starts and results with patches grown for the purpose. */
  private List<int[]> pack(List<int[]> starts, List<Patch> found, double budget, Limits limits) {
    Patches known = patches == null ? new Patches(flips) : patches;
    patches = known;
    List<Patch> pool = known.within(budget, limits);
    starts.forEach(start -> pool.addAll(known.parts(start)));
    found.forEach(result -> pool.addAll(known.parts(result.nodes())));
    return new Packing(flips, pool, budget, limits).best(PACKINGS);
  }

  /** The results for one budget, best first. Each is offered at once, in case of a stop. */
  private final class Results {
    private final List<Patch> found = new ArrayList<>();
    private final double budget;
    private final Incumbent best;
    private final Limits limits;

    Results(double budget, Incumbent best, Limits limits) {
      this.budget = budget;
      this.best = best;
      this.limits = limits;
    }

    double gap() {
      return best.bound() < 0 ? 1 - best.value() / best.bound() : 0;
    }

    void searchFrom(int[] start, long toggles) {
      if (!found.isEmpty() && best.isWithin(Math.max(CLOSE_ENOUGH, limits.gap()))) {
        return;
      }
      Patch result = search.run(start, budget, toggles, limits);
      if (found.stream().noneMatch(result::isLike)) {
        found.add(result);
      }
      found.sort(Comparator.comparingDouble(Patch::value));
      if (result.value() < best.value()) {
        Choice choice = flips.flipping(result.nodes());
        if (choice.size() <= budget * (1 + 1e-11)) {
          best.offer(flips, choice);
        }
      }
    }
  }
}
