package org.slipsolver.backend.java.dp.even;

import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.backend.java.dp.BudgetDual;
import org.slipsolver.backend.java.dp.Chain;
import org.slipsolver.backend.java.dp.Route;
import org.slipsolver.backend.java.dp.SortedLevels;

/**
 * The {@link ScreenedPlaces} whose margin is within a limit, as one chain with two ranks. Groups of
 * linked entries may stand in any order. Those dear to change go first: a route can change few of
 * them, so labels stay few.
 */
final class LayerCore implements BudgetDual.Core {
  private static final SortedLevels BINARY =
      new SortedLevels(ControlSpace.of(IntervalMesh.uniform(0, 1, 1), Levels.of(0, 1)));

  private static final double[] SHARES = {0.5, 0.125, 0};

  private final Screening.Found found;
  private final ScreenedPlaces.Subset subset;
  private final ScreenedPlaces places;
  private final Chain chain;

  /** For each entry, its cell of the chain, and the rank there that leaves it untoggled. */
  private final int[] cells;

  private final int[] untoggled;

  private LayerCore(
      Screening.Found found, ScreenedPlaces.Subset subset, double[] margins, double limit) {
    this.found = found;
    this.subset = subset;
    places = subset.places();
    chain = new Chain(BINARY, places.count);
    chain.valueOffset = places.value;
    chain.sizeOffset = places.size;
    cells = new int[places.count];
    untoggled = new int[places.count];
    int cell = 0;
    double placed = Double.POSITIVE_INFINITY;
    for (double share : SHARES) {
      for (int first = 0, end; first < places.count; first = end) {
        double least = margins[subset.free()[first]];
        for (end = first + 1; places.links[end] != 0; end++) {
          least = Math.min(least, margins[subset.free()[end]]);
        }
        if (least >= share * limit && least < placed) {
          fill(first, end, cell);
          cell += end - first;
        }
      }
      placed = share * limit;
    }
  }

  /** Null if no margin at the multiplier is within the limit. */
  static @Nullable LayerCore of(Screening.Found found, double multiplier, double limit) {
    ScreenedPlaces all = found.places();
    Route best = all.relax(multiplier);
    double[] margins = all.margins(multiplier);
    int[] free = new int[all.count];
    int count = 0;
    for (int i = 0; i < all.count; i++) {
      free[count] = i;
      count += margins[i] <= limit ? 1 : 0;
    }
    return count == 0 ? null : new LayerCore(found, all.hold(best, free, count), margins, limit);
  }

  @Override
  public Chain chain() {
    return chain;
  }

  @Override
  public Route lift(Route route) {
    int[] choices = new int[places.count + 1];
    for (int i = 0; i < places.count; i++) {
      choices[i] = route.choices()[cells[i]] ^ untoggled[i];
    }
    return found.toggles(subset.lift(new Route(choices, route.value(), route.size())));
  }

  /** A chain has no negative weights, so the ranks swap their meaning after a negative link. */
  private void fill(int first, int end, int firstCell) {
    for (int i = first, cell = firstCell, kept = 0; i < end; i++, cell++) {
      if (places.links[i] < 0) {
        kept = 1 - kept;
        chain.costs[2 * cell] = places.links[i];
        chain.costs[2 * cell + 1] = places.links[i];
      }
      cells[i] = cell;
      untoggled[i] = kept;
      chain.costs[2 * cell + 1 - kept] += places.costs[i];
      chain.sizes[2 * cell + 1 - kept] = places.sizes[i];
      chain.weights[cell] = Math.abs(places.links[i + 1]);
      chain.reference[cell] = subset.held()[subset.free()[i]] ^ kept;
    }
  }
}
