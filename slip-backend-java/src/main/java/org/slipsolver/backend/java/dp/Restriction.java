package org.slipsolver.backend.java.dp;

/** The shorter chain of the free cells that is left when all others are held on a route. */
public final class Restriction implements BudgetDual.Core {
  private final Chain chain;
  private final int[] free;
  private final int[] held;

  /** The free cells ascend, and there is at least one. */
  Restriction(Chain whole, Route route, int[] free) {
    this.free = free;
    held = route.choices();
    chain = new Chain(whole.sorted, free.length);
    copyTables(whole);
    for (int i = 0; i < free.length; i++) {
      joinCell(whole, i);
    }
    chain.valueOffset = route.value();
    chain.sizeOffset = route.size();
    for (int i = 0; i < free.length; i++) {
      chain.valueOffset -= chain.valueAt(chain.reference, i);
      chain.sizeOffset -= chain.sizes[i * chain.sorted.count + chain.reference[i]];
    }
  }

  @Override
  public Chain chain() {
    return chain;
  }

  /** A route of the whole, which must agree with what is held, on this part. */
  Route project(Route route) {
    int[] ranks = new int[free.length];
    for (int i = 0; i < free.length; i++) {
      ranks[i] = route.choices()[free[i]];
    }
    return new Route(ranks, route.value(), route.size());
  }

  @Override
  public Route lift(Route route) {
    int[] ranks = held.clone();
    for (int i = 0; i < free.length; i++) {
      ranks[free[i]] = route.choices()[i];
    }
    return new Route(ranks, route.value(), route.size());
  }

  /** Copies each run of consecutive free cells at once. */
  private void copyTables(Chain whole) {
    int count = whole.sorted.count;
    for (int start = 0, end = 1; start < free.length; end++) {
      if (end == free.length || free[end] != free[end - 1] + 1) {
        System.arraycopy(
            whole.costs, free[start] * count, chain.costs, start * count, (end - start) * count);
        System.arraycopy(
            whole.sizes, free[start] * count, chain.sizes, start * count, (end - start) * count);
        start = end;
      }
    }
  }

  /** A facet to a held neighbour becomes part of the free cell's cost. */
  private void joinCell(Chain whole, int i) {
    int cell = free[i];
    int count = whole.sorted.count;
    double[] jumps = whole.sorted.jumps;
    boolean heldBefore = cell > 0 && (i == 0 || free[i - 1] != cell - 1);
    boolean heldAfter = cell + 1 < whole.cells && (i + 1 == free.length || free[i + 1] != cell + 1);
    chain.reference[i] = held[cell];
    chain.weights[i] = heldAfter ? 0 : whole.weights[cell];
    for (int rank = 0; (heldBefore || heldAfter) && rank < count; rank++) {
      chain.costs[i * count + rank] +=
          (heldBefore ? whole.weights[cell - 1] * jumps[held[cell - 1] * count + rank] : 0)
              + (heldAfter ? whole.weights[cell] * jumps[held[cell + 1] * count + rank] : 0);
    }
  }
}
