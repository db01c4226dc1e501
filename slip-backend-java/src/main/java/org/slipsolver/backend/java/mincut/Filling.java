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
  // In units of the thoroughness's gap: where packing starts, and where rounds get all their
  // toggles.
  private static final double WORTH_PACKING = 5;
  private static final double WIDE = 25;

  /** A value within this share of an earlier one counts as the same. */
  private static final double CHANGE = 0.02;

  private static final int PACKINGS = 6;
  private static final int TOGGLES_PER_NODE = 20;

  /** The relative gap that ends the search, the starts that get rounds, and the toggles of each. */
  enum Thoroughness {
    QUICK(2e-3, 1, 3000),
    THOROUGH(2e-5, 6, 4000);

    final double gap;
    final int starts;
    final int toggles;

    Thoroughness(double gap, int starts, int toggles) {
      this.gap = gap;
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

  /**
   * Searches from sets of nodes to flip, within the budget or not, and returns the best set. If
   * they give about the {@code familiar} value of an earlier search, little has changed since, and
   * packing would find nothing new.
   */
  int[] fill(
      List<int[]> starts,
      double familiar,
      double budget,
      Thoroughness thoroughness,
      BestChoice best,
      Limits limits) {
    Results results = new Results(budget, Math.max(thoroughness.gap, limits.gap()), best, limits);
    for (int[] start : starts) {
      results.searchFrom(start, 0);
    }
    boolean changed = Math.abs(best.value() - familiar) >= -CHANGE * familiar;
    if (changed && results.gap() > Math.max(WORTH_PACKING * thoroughness.gap, limits.gap())) {
      for (int[] start : pack(starts, results.found, budget, limits)) {
        results.searchFrom(start, 0);
      }
    }
    double toggles = thoroughness.toggles * Math.min(1, results.gap() / (WIDE * thoroughness.gap));
    for (Patch start : results.found.stream().limit(thoroughness.starts).toList()) {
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
    private final double closeEnough;
    private final BestChoice best;
    private final Limits limits;

    Results(double budget, double closeEnough, BestChoice best, Limits limits) {
      this.closeEnough = closeEnough;
      this.budget = budget;
      this.best = best;
      this.limits = limits;
    }

    double gap() {
      return best.bound() < 0 ? 1 - best.value() / best.bound() : 0;
    }

    void searchFrom(int[] start, long toggles) {
      if (!found.isEmpty() && best.isWithin(closeEnough)) {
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
