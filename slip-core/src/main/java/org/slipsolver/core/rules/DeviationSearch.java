package org.slipsolver.core.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  /** Least largest deviation, and then least drift. */
  static final Comparator<Path> CLOSEST =
      Comparator.<Path>comparingDouble(path -> path.peak).thenComparingDouble(path -> path.drift);

  /** Least drift. */
  static final Comparator<Path> STEADIEST = Comparator.comparingDouble(path -> path.drift);

  /** Least total variation, up to rounding, and then least drift. */
  static final Comparator<Path> CALMEST =
      (a, b) ->
          leadingBits(a.variation) == leadingBits(b.variation)
              ? Double.compare(a.drift, b.drift)
              : Double.compare(a.variation, b.variation);

  /** The last bits of a total variation, which depend on the order of its terms. */
  private static final int NOISY_BITS = 14;

  /** Ticks in the largest cell. Its many divisors keep cells in simple ratios whole. */
  private static final double TICKS = 720_720.0 * (1 << 20);

  private static final double TICK = 1 / TICKS;

  private static final long MIXER = 0x9E3779B97F4A7C15L;
  private static final double TOLERANCE = 1e-7;

  private final ControlSpace space;
  private final RuleAutomaton automaton;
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

  /** One run of a level, and the runs before it. */
  record Trail(int from, int level, @Nullable Trail before) {}

  /** The state of the rules, and a hash that alone tells the times at the levels apart. */
  private record Key(long rules, long times) {
    // A record's own methods are slow until the compiler has reached them.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && rules == key.rules && times == key.times;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(times + rules * MIXER);
    }
  }

  /** The ticks at each level so far, and a path for each last level. */
  @SuppressWarnings("ArrayRecordComponent")
  private record State(long rules, long[] held, List<Path> paths) {}

  /**
   * A control up to some position.
   *
   * @param drift the sum of the squared deviations at the nodes
   * @param peak the largest deviation in size
   */
  record Path(Trail trail, double variation, double drift, double peak) {
    int[] control(int cells) {
      int[] control = new int[cells];
      int end = cells;
      for (Trail run = trail; end > 0; run = Objects.requireNonNull(run.before())) {
        Arrays.fill(control, run.from(), end, run.level());
        end = run.from();
      }
      return control;
    }
  }

  /** Takes the weights at {@code cell * levels + level}. */
  DeviationSearch(ControlSpace space, double[] weights, int width) {
    this.space = space;
    this.width = width;
    automaton = space.automaton();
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
        .best(theta, CALMEST, limits, census)
        .map(path -> path.control(space.cells()));
  }

  /** The first in an order of the controls whose deviations stay within θ. Empty at a limit. */
  Optional<Path> best(double theta, Comparator<Path> order, Limits limits) {
    return best(theta, order, limits, (cell, states) -> {});
  }

  private Optional<Path> best(double theta, Comparator<Path> order, Limits limits, Census census) {
    List<Map<Key, State>> layers =
        Stream.<Map<Key, State>>generate(LinkedHashMap::new)
            .limit(space.cells() + 1L)
            .collect(Collectors.toCollection(ArrayList::new));
    Path empty = new Path(new Trail(0, -1, null), 0, 0, 0);
    State start = new State(automaton.start(), new long[levels], List.of(empty));
    layers.get(0).put(new Key(start.rules(), 0), start);
    for (int cell = 0; cell < space.cells(); cell++) {
      for (State state : narrowed(layers.set(cell, Map.of()).values(), order)) {
        if (limits.shouldStop()) {
          return Optional.empty();
        }
        for (int level = 0; level < levels; level++) {
          step(state, cell, level, theta + TOLERANCE, order, layers);
        }
        census.count(cell, layers.get(cell + 1).size());
      }
    }
    return layers.get(space.cells()).values().stream()
        .flatMap(state -> state.paths().stream())
        .min(order);
  }

  /**
   * At most the width in paths. Each state of the rules and last level keeps its best path before
   * any keeps a second, or else all survivors might have spent their switches early.
   */
  private Collection<State> narrowed(Collection<State> states, Comparator<Path> order) {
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
    Map<Key, Integer> seen = new HashMap<>();
    List<List<State>> byRank = new ArrayList<>();
    for (State single : singles) {
      int last = single.paths().get(0).trail().level();
      int rank = seen.merge(new Key(single.rules(), last), 1, Integer::sum);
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
      Comparator<Path> order,
      List<Map<Key, State>> layers) {
    long rules = space.hasRules() ? automaton.next(state.rules(), from, level) : 0;
    int to = from + 1 + (space.hasRules() ? automaton.locked(rules) : 0);
    rules = to > from + 1 ? automaton.next(rules, from + 1, to, level) : rules;
    if (rules < 0) {
      return;
    }
    long length = ticks[to] - ticks[from];
    // Most steps fail on the level's own deviation.
    if (Math.abs(owed[to * levels + level] - (state.held()[level] + length) * TICK) > allowed) {
      return;
    }
    double peak = 0;
    double drift = 0;
    long times = 0;
    for (int k = 0; k < levels; k++) {
      long held = state.held()[k] + (k == level ? length : 0);
      double after = owed[to * levels + k] - held * TICK;
      if (Math.abs(after) > allowed) {
        return;
      }
      peak = Math.abs(after) > peak ? Math.abs(after) : peak;
      drift +=
          to == from + 1
              ? after * after
              : squares(owed[from * levels + k] - state.held()[k] * TICK, after, to - from);
      times = Long.rotateLeft((times + held) * MIXER, 29);
    }
    Path best = extended(state.paths().get(0), from, to, level, drift, peak);
    for (int i = 1; i < state.paths().size(); i++) {
      Path other = extended(state.paths().get(i), from, to, level, drift, peak);
      best = order.compare(other, best) < 0 ? other : best;
    }
    Map<Key, State> layer = layers.get(to);
    Key key = new Key(rules, times);
    State reached = layer.get(key);
    if (reached == null) {
      reached = new State(rules, state.held().clone(), new ArrayList<>(2));
      reached.held()[level] += length;
      layer.put(key, reached);
    }
    keep(best, reached.paths(), order);
  }

  /** The sum of the squares after each of so many equal steps from one number to another. */
  private static double squares(double start, double last, double count) {
    double step = (last - start) / count;
    double mean = last - step * (count - 1) / 2;
    return count * (mean * mean + step * step * (count * count - 1) / 12);
  }

  private Path extended(Path path, int from, int to, int level, double drift, double peak) {
    int last = path.trail().level();
    double variation =
        path.variation()
            + (from > 0 && last != level
                ? space.chainLength(from - 1) * space.jump(last, level)
                : 0)
            + space.boundaryJump(from, level)
            + (to - 1 > from ? space.boundaryJump(to - 1, level) : 0);
    Trail trail = level == last ? path.trail() : new Trail(from, level, path.trail());
    return new Path(
        trail, variation, path.drift() + drift, peak > path.peak() ? peak : path.peak());
  }

  private static void keep(Path fresh, List<Path> paths, Comparator<Path> order) {
    for (int i = 0; i < paths.size(); i++) {
      if (paths.get(i).trail().level() == fresh.trail().level()) {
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
