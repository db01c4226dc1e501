package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;

/**
 * Closes the gap on any chain: by labels where they stay few, and else by branch and bound.
 *
 * <p>Labels crowd where a long stretch pays for its two switches only as a whole, because the bound
 * then counts on a share of it. A split on the middle cell of that stretch either breaks it, or
 * pins a part that can grow cell by cell. With smooth costs, the number of splits hardly depends on
 * the number of cells.
 */
final class CellBranching {
  /** The labels that a node may try before it is split, for each of its cells and ranks. */
  private static final int LABELS_PER_ENTRY = 4;

  private static final int FEWEST_LABELS = 20_000;
  private static final double FIRST_SHARE = 1.0 / 256;
  private static final int SHORTEST_TO_SPLIT = 12;
  private static final int MAX_OPEN = 256;

  private final Chain whole;
  private final double budget;
  private final BestAndBound known;
  private final Limits limits;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The least bound of the nodes that labels have left unproven. */
  private double unproven = Double.POSITIVE_INFINITY;

  /** A cell must, or must not, have a rank. */
  private record Split(int cell, int rank, boolean must, @Nullable Split earlier) {}

  /** The routes that keep the splits, and differ from the held route on the free cells alone. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(Route held, int[] free, Split split, double multiplier, double bound) {}

  CellBranching(Chain whole, double budget, BestAndBound known, Limits limits) {
    this.whole = whole;
    this.budget = budget;
    this.known = known;
    this.limits = limits;
  }

  /**
   * Starts from a finished search on the whole chain. Ties can keep splits from ever ending, so it
   * turns to labels alone after about the work that those could take.
   */
  void run(MultiplierSearch root) {
    Chain.CellDetours detours = whole.detours(root.within(), root.multiplier());
    close(null, null, detours, root, known.bound());
    if (open.isEmpty()) {
      return;
    }
    double work = whole.cells * (double) differences(whole.reference, root.over().choices());
    while (!open.isEmpty() && known.isOpen(limits)) {
      if (work < 0 || open.size() > MAX_OPEN) {
        new LabelRounds(detours, root, known).run(FIRST_SHARE, Double.POSITIVE_INFINITY, limits);
        return;
      }
      work -= labelsToTry(open.element().free().length);
      solve(open.remove());
      known.raise(Math.min(unproven, open.isEmpty() ? known.value() : open.element().bound()));
    }
  }

  private void solve(Node node) {
    Restriction part = new Restriction(whole, node.held(), node.free());
    Chain chain = part.chain();
    for (Split split = node.split(); split != null; split = split.earlier()) {
      int cell = Arrays.binarySearch(node.free(), split.cell());
      for (int rank = 0; cell >= 0 && rank < chain.sorted.count; rank++) {
        if ((rank == split.rank()) != split.must()) {
          chain.bar(cell, rank);
        }
      }
    }
    Route within = chain.smallest();
    if (within.size() > budget || Double.isInfinite(within.value())) {
      return;
    }
    MultiplierSearch search =
        MultiplierSearch.ofBranch(
                chain, budget, within, node.multiplier(), known, part::lift, limits)
            .orElse(null);
    if (search == null) {
      return;
    }
    double bound = Math.max(node.bound(), search.bound());
    if (limits.shouldStop()) {
      unproven = Math.min(unproven, bound);
    } else if (!known.beats(bound)) {
      close(node, part, chain.detours(search.within(), search.multiplier()), search, bound);
    }
  }

  /** Tries labels on a node, or on the whole if there is none, and splits it if they crowd. */
  private void close(
      @Nullable Node node,
      @Nullable Restriction part,
      Chain.CellDetours detours,
      MultiplierSearch search,
      double bound) {
    Chain chain = part == null ? whole : part.chain();
    int[] ranks = search.within().choices();
    int middle = middleOfLongStretch(ranks, search.over().choices());
    // Only the value of the route to beat matters, so it need not lie in this node.
    BestAndBound own = new BestAndBound(known.best(), bound, known.rounding);
    double work = middle < 0 ? Double.POSITIVE_INFINITY : labelsToTry(chain.cells);
    new LabelRounds(detours, search, own).run(FIRST_SHARE, work, limits);
    UnaryOperator<Route> lift = part == null ? route -> route : part::lift;
    known.offer(own.best(), lift);
    if (node == null) {
      known.raise(own.bound());
    }
    if (own.isClosed()) {
      return;
    }
    if (middle < 0 || !own.isOpen(limits)) {
      unproven = Math.min(unproven, own.bound());
      return;
    }
    int[] free = detours.cellsWithin(known.value() + search.multiplier() * budget + known.rounding);
    if (node != null) {
      Arrays.setAll(free, i -> node.free()[free[i]]);
    }
    Route held = lift.apply(search.within());
    int cell = node == null ? middle : node.free()[middle];
    for (boolean must : new boolean[] {true, false}) {
      Split split = new Split(cell, ranks[middle], must, node == null ? null : node.split());
      open.add(new Node(held, free, split, search.multiplier(), own.bound()));
    }
  }

  private double labelsToTry(int cells) {
    return FEWEST_LABELS + (double) LABELS_PER_ENTRY * cells * whole.sorted.count;
  }

  private static long differences(int[] ranks, int[] others) {
    return IntStream.range(0, ranks.length).filter(cell -> ranks[cell] != others[cell]).count();
  }

  /** Of the longest stretch on which two routes differ; −1 if that is short. */
  private static int middleOfLongStretch(int[] ranks, int[] others) {
    int middle = -1;
    int longest = SHORTEST_TO_SPLIT - 1;
    for (int cell = 0, length = 0; cell < ranks.length; cell++) {
      length = ranks[cell] == others[cell] ? 0 : length + 1;
      if (length > longest) {
        longest = length;
        middle = cell - length / 2;
      }
    }
    return middle;
  }
}
