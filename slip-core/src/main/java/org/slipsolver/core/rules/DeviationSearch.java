package org.slipsolver.core.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Limits;
import org.slipsolver.api.RuleAutomaton;

/**
 * Searches cell by cell for a control within any rules that follows weights of the levels. A
 * level's <em>deviation</em> is the measure that the weights have given it so far, less the measure
 * that the control has, in widths of the largest cell.
 *
 * <p>A state is the deviations with the rules' state, and keeps the best path for each last level.
 * The search is exact as long as no more paths remain at a position than its width. On equal cells
 * the states do not grow with the cells. On cells of unrelated widths they do, since the problem
 * then contains subset sum.
 */
public final class DeviationSearch {
  /** What is least in the best path. Ties go to the least drift. */
  enum Order implements Comparator<Path> {
    /** The largest deviation. */
    CLOSEST,
    /** The drift alone. */
    STEADIEST,
    /** The total variation, up to rounding. */
    CALMEST;

    long rank(double variation, double peak) {
      return this == CALMEST
          ? leadingBits(variation)
          : this == CLOSEST ? Double.doubleToRawLongBits(peak) : 0;
    }

    @Override
    public int compare(Path a, Path b) {
      int byRank = Long.compare(rank(a.variation, a.peak), rank(b.variation, b.peak));
      return byRank != 0 ? byRank : Double.compare(a.drift, b.drift);
    }
  }

  /** The last bits of a total variation, which depend on the order of its terms. */
  private static final int NOISY_BITS = 14;

  /** Ticks in the largest cell. Its many divisors keep cells in simple ratios whole. */
  private static final double TICKS = 720_720.0 * (1 << 20);

  private static final double TICK = 1 / TICKS;

  private static final long MIXER = 0x9E3779B97F4A7C15L;
  private static final double TOLERANCE = 1e-7;

  private final ControlSpace space;
  private final @Nullable RuleAutomaton automaton;
  private final int levels;
  private final int width;

  /** At each position. */
  private final long[] ticks;

  /** At {@code position * levels + level}, the measure that the weights give the level before. */
  private final double[] owed;

  /**
   * Hears how many states lie after a cell, as they are found. It may end the search by throwing.
   */
  @FunctionalInterface
  public interface Census {
    void count(int cell, int states);
  }

  /** The ticks at each level so far, and a path for each last level. */
  @SuppressWarnings("ArrayRecordComponent")
  private record State(long rules, long[] held, List<Path> paths) {}

  /**
   * A control up to some position, as its last run of one level and the path before that run.
   *
   * @param drift the sum of the squared deviations at the nodes
   * @param peak the largest deviation in size
   */
  record Path(
      int from, int level, @Nullable Path before, double variation, double drift, double peak) {
    int[] control(int cells) {
      int[] control = new int[cells];
      int end = cells;
      for (Path run = this; end > 0; run = Objects.requireNonNull(run.before)) {
        Arrays.fill(control, run.from, end, run.level);
        end = run.from;
      }
      return control;
    }
  }

  /** Takes the weights at {@code cell * levels + level}. */
  DeviationSearch(ControlSpace space, double[] weights, int width) {
    this.space = space;
    this.width = width;
    automaton = space.hasRules() ? space.automaton() : null;
    levels = space.levels().count();
    ticks = new long[space.cells() + 1];
    owed = new double[weights.length + levels];
    for (int cell = 0; cell < space.cells(); cell++) {
      double share = space.graph().measure(cell) / space.largestMeasure();
      ticks[cell + 1] = ticks[cell] + Math.round(share * TICKS);
      for (int at = cell * levels; at < (cell + 1) * levels; at++) {
        owed[at + levels] = owed[at] + share * weights[at];
      }
    }
  }

  /**
   * Of all controls whose deviations stay within θ, one of least total variation. Empty if there is
   * none, or at a limit.
   */
  public static Optional<int[]> calmest(
      ControlSpace space, double[] weights, double theta, Limits limits, Census census) {
    return new DeviationSearch(space, weights, Integer.MAX_VALUE)
        .best(theta, Order.CALMEST, limits, census)
        .map(path -> path.control(space.cells()));
  }

  /** The first in an order of the controls whose deviations stay within θ. Empty at a limit. */
  Optional<Path> best(double theta, Order order, Limits limits) {
    return best(theta, order, limits, (cell, states) -> {});
  }

  private Optional<Path> best(double theta, Order order, Limits limits, Census census) {
    List<Map<Long, State>> layers =
        new ArrayList<>(Collections.nCopies(space.cells() + 1, Map.of()));
    double allowed = theta + TOLERANCE;
    Path empty = new Path(0, -1, null, 0, 0, 0);
    State start =
        new State(automaton == null ? 0 : automaton.start(), new long[levels], List.of(empty));
    layers.set(0, Map.of(0L, start));
    for (int cell = 0; cell < space.cells(); cell++) {
      for (State state : narrowed(layers.get(cell).values(), order)) {
        if (limits.shouldStop()) {
          return Optional.empty();
        }
        int overdue = overdue(state, cell, allowed);
        for (int level = Math.max(0, overdue);
            level < (overdue < 0 ? levels : overdue + 1);
            level++) {
          if (deviation(cell + 1, level, state.held()[level] + ticks[cell + 1] - ticks[cell])
              >= -allowed) {
            step(state, cell, level, allowed, order, layers);
          }
        }
        census.count(cell, layers.get(cell + 1).size());
      }
      layers.set(cell, Map.of());
    }
    return layers.get(space.cells()).values().stream()
        .flatMap(state -> state.paths().stream())
        .min(order);
  }

  /** A level that cannot wait for another cell, so that no other need be tried; or −1. */
  private int overdue(State state, int cell, double allowed) {
    int level = levels - 1;
    while (level >= 0 && deviation(cell + 1, level, state.held()[level]) <= allowed) {
      level--;
    }
    return level;
  }

  private double deviation(int position, int level, long held) {
    return owed[position * levels + level] - held * TICK;
  }

  /**
   * At most the width in paths. Each state of the rules and last level keeps its best path before
   * any keeps a second, or else all survivors might have spent their switches early.
   */
  private Collection<State> narrowed(Collection<State> states, Order order) {
    if ((long) states.size() * levels <= width) {
      return states;
    }
    List<State> singles = new ArrayList<>();
    for (State state : states) {
      state.paths().forEach(p -> singles.add(new State(state.rules(), state.held(), List.of(p))));
    }
    if (singles.size() <= width) {
      return states;
    }
    singles.sort((a, b) -> order.compare(a.paths().get(0), b.paths().get(0)));
    Map<Long, Integer> seen = new HashMap<>();
    List<List<State>> byRank = new ArrayList<>();
    for (State single : singles) {
      int last = single.paths().get(0).level();
      int rank = seen.merge(mixed(mixed(0, single.rules()), last), 1, Integer::sum);
      if (rank > byRank.size()) {
        byRank.add(new ArrayList<>());
      }
      byRank.get(rank - 1).add(single);
    }
    return byRank.stream().flatMap(List::stream).limit(width).toList();
  }

  /**
   * Takes a level for one cell, or for as long as a dwell holds it. Along such a run each deviation
   * moves one way, so the end decides whether it stays allowed.
   */
  private void step(
      State state,
      int from,
      int level,
      double allowed,
      Order order,
      List<Map<Long, State>> layers) {
    long rules = 0;
    int to = from + 1;
    if (automaton != null) {
      rules = automaton.next(state.rules(), from, level);
      to += automaton.locked(rules);
      rules = to > from + 1 ? automaton.next(rules, from + 1, to, level) : rules;
      if (rules < 0) {
        return;
      }
    }
    long length = ticks[to] - ticks[from];

    double peak = 0;
    double drift = 0;
    long key = mixed(0, rules);
    for (int k = 0; k < levels; k++) {
      long held = state.held()[k] + (k == level ? length : 0);
      double after = deviation(to, k, held);
      peak = Math.max(peak, Math.abs(after));
      drift +=
          to == from + 1
              ? after * after
              : squares(deviation(from, k, state.held()[k]), after, to - from);
      key = mixed(key, held);
    }
    if (peak > allowed) {
      return;
    }
    Path best = extended(state.paths(), from, to, level, drift, peak, order);
    if (layers.get(to).isEmpty()) {
      layers.set(to, new LinkedHashMap<>(2 * layers.get(from).size()));
    }
    State reached = layers.get(to).get(key);
    if (reached == null) {
      reached = new State(rules, state.held().clone(), new ArrayList<>(2));
      reached.held()[level] += length;
      layers.get(to).put(key, reached);
    }
    keep(best, reached.paths(), order);
  }

  /** States are told apart by a hash of 64 bits alone. */
  private static long mixed(long hash, long number) {
    return Long.rotateLeft((hash + number) * MIXER, 29);
  }

  /** The sum of the squares after each of so many equal steps from one number to another. */
  private static double squares(double start, double last, double count) {
    double step = (last - start) / count;
    double mean = last - step * (count - 1) / 2;
    return count * (mean * mean + step * step * (count * count - 1) / 12);
  }

  /** The best way to go on from one of some paths, with a step that has this drift and peak. */
  private Path extended(
      List<Path> paths, int from, int to, int level, double drift, double peak, Order order) {
    double facet = from == 0 ? 0 : space.chainLength(from - 1);
    double ends =
        space.boundaryJump(from, level) + (to - 1 > from ? space.boundaryJump(to - 1, level) : 0);
    Path best = paths.get(0);
    double variation = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < paths.size(); i++) {
      Path path = paths.get(i);
      double longer = path.variation + facet * space.jump(Math.max(0, path.level), level) + ends;
      long rank = order.rank(longer, Math.max(peak, path.peak));
      if (rank < least || (rank == least && path.drift + drift < best.drift + drift)) {
        best = path;
        variation = longer;
        least = rank;
      }
    }
    boolean stays = best.level == level;
    return new Path(
        stays ? best.from : from,
        level,
        stays ? best.before : best,
        variation,
        best.drift + drift,
        Math.max(peak, best.peak));
  }

  private static void keep(Path fresh, List<Path> paths, Order order) {
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).level() == fresh.level()) {
        paths.set(i, order.compare(fresh, paths.get(i)) < 0 ? fresh : paths.get(i));
        return;
      }
    }
    paths.add(fresh);
  }

  private static long leadingBits(double variation) {
    return (Double.doubleToRawLongBits(variation) + (1L << (NOISY_BITS - 1))) >> NOISY_BITS;
  }
}
