package org.slipsolver.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Rules.Rule;

/**
 * What one table of {@link Rules} governs in a {@link ControlSpace}, the whole control or one of
 * its components, with the limits as solvers need them. Immutable.
 *
 * <p>A device is in one <i>mode</i> on each cell. The modes of the whole control are its levels,
 * and those of a component are its values in ascending order. Those of a {@link DeclaredDevice} are
 * its levels as declared. A boundary value that is none of these has a further mode, from {@link
 * #modes} on, which only a limit given for all levels binds.
 */
public final class Device {
  /** The mode at an end of the chain that has no boundary value. */
  public static final int NO_MODE = -1;

  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final int component;
  private final @Nullable DeclaredDevice declared;
  private final List<Rule> rules;
  private final double[] nodes;
  private final Levels values;
  private final int[] modeOfLevel;
  private final double @Nullable [] left;
  private final double @Nullable [] right;
  private final int leftMode;
  private final int rightMode;
  private final double[] minDwell;
  private final double[] maxDwell;
  private final double[] minTotal;
  private final double[] maxTotal;
  private final double[] maxStarts;
  private final int maxSwitches;
  private final OptionalDouble elapsed;
  private final @Nullable String[] forbiddenBy;
  private final List<Window> windows = new ArrayList<>();

  /** For each mode that a window bars, and each cell: the first barred cell from there on. */
  private final int[][] allowedUntil;

  /** A cell that overlaps the time between from and to is in one of the modes. */
  public record Window(String name, double from, double to, List<Integer> modes) {}

  private Device(
      int component,
      @Nullable DeclaredDevice declared,
      Rules all,
      double[] nodes,
      Levels levels,
      double @Nullable [] left,
      double @Nullable [] right) {
    this.component = component;
    this.declared = declared;
    this.nodes = nodes;
    rules = all.all().stream().filter(rule -> rule.component() == component).toList();
    if (component >= levels.components()) {
      throw refusal(
          rules.get(0),
          "is for component " + (component + 1) + ", but the levels have " + levels.components());
    }
    modeOfLevel = new int[levels.count()];
    if (declared == null) {
      values = component == Rules.WHOLE ? levels : valuesOf(levels, component);
      Arrays.setAll(modeOfLevel, level -> values.nearest(part(levels.vector(level))));
      this.left = left == null ? null : part(left);
      this.right = right == null ? null : part(right);
    } else {
      values = declared.levels();
      Arrays.setAll(
          modeOfLevel, level -> Combinations.mode(declared, levels.value(level, component)));
      this.left = declared.left().isEmpty() ? null : declared.left().stream().toArray();
      this.right = declared.right().isEmpty() ? null : declared.right().stream().toArray();
    }
    leftMode = this.left == null ? NO_MODE : values.indexOf(this.left).orElse(modes());
    rightMode = this.right == null ? NO_MODE : values.indexOf(this.right).orElse(modes() + 1);
    minDwell = perMode(Rules.MIN_DWELL, 0);
    maxDwell = perMode(Rules.MAX_DWELL, NO_LIMIT);
    minTotal = perMode(Rules.MIN_TOTAL, 0);
    maxTotal = perMode(Rules.MAX_TOTAL, NO_LIMIT);
    maxStarts = perMode(Rules.MAX_STARTS, NO_LIMIT);
    maxSwitches = (int) perMode(Rules.MAX_SWITCHES, NO_LIMIT)[0];
    elapsed = elapsed(all);
    forbiddenBy = new String[(modes() + 2) * (modes() + 2)];
    for (Rule rule : rules) {
      if (rule.key().equals(Rules.FORBIDDEN)) {
        forbid(rule);
      } else if (rule.key().equals(Rules.WINDOWS)) {
        addWindow(rule);
      }
    }
    allowedUntil = IntStream.range(0, modes()).mapToObj(this::firstBarred).toArray(int[][]::new);
  }

  /** A device for each table of the rules, the whole control first. */
  static List<Device> of(
      Rules rules,
      Discretization mesh,
      Levels levels,
      double @Nullable [] left,
      double @Nullable [] right) {
    if (rules.all().isEmpty()) {
      return List.of();
    }
    double[] nodes = nodes(mesh);
    return rules.all().stream()
        .map(Rule::component)
        .distinct()
        .sorted()
        .map(component -> new Device(component, null, rules, nodes, levels, left, right))
        .toList();
  }

  /** A device for each that is declared, whether it has rules or not. */
  static List<Device> of(
      Rules rules, Discretization mesh, Levels levels, List<DeclaredDevice> declared) {
    if (rules.all().stream().anyMatch(rule -> rule.component() == Rules.WHOLE)) {
      throw new BadInputException("with devices, each rule must belong to one of them");
    }
    double[] nodes = nodes(mesh);
    return IntStream.range(0, declared.size())
        .mapToObj(k -> new Device(k, declared.get(k), rules, nodes, levels, null, null))
        .toList();
  }

  private static double[] nodes(Discretization mesh) {
    double[] nodes = new double[mesh.cells() + 1];
    if (mesh instanceof IntervalMesh interval) {
      Arrays.setAll(nodes, interval::node);
    } else {
      Arrays.setAll(nodes, node -> node == 0 ? 0 : nodes[node - 1] + mesh.measure(node - 1));
    }
    return nodes;
  }

  /** The component; empty for the whole control. */
  public OptionalInt component() {
    return component == Rules.WHOLE ? OptionalInt.empty() : OptionalInt.of(component);
  }

  /** The number of modes that cells can be in. */
  public int modes() {
    return values.count();
  }

  /** The mode of a cell at this level. */
  public int mode(int level) {
    return modeOfLevel[level];
  }

  /** The level, the component's value or the boundary value that a mode stands for. */
  public double[] value(int mode) {
    double[] boundary = mode == leftMode ? left : right;
    return mode < modes() || boundary == null ? values.vector(mode) : boundary.clone();
  }

  /** The mode of the left boundary value, or {@link #NO_MODE}. */
  public int leftMode() {
    return leftMode;
  }

  /** The mode of the right boundary value, or {@link #NO_MODE}. */
  public int rightMode() {
    return rightMode;
  }

  /** 0 without a limit. */
  public double minDwell(int mode) {
    return minDwell[mode];
  }

  /** Infinite without a limit. */
  public double maxDwell(int mode) {
    return maxDwell[mode];
  }

  /** 0 without a limit. */
  public double minTotal(int mode) {
    return minTotal[mode];
  }

  /** Infinite without a limit. */
  public double maxTotal(int mode) {
    return maxTotal[mode];
  }

  /** {@link Integer#MAX_VALUE} without a limit. */
  public int maxStarts(int mode) {
    return (int) maxStarts[mode];
  }

  /** {@link Integer#MAX_VALUE} without a limit. */
  public int maxSwitches() {
    return maxSwitches;
  }

  /** How long the left boundary value has been held. If empty, its least dwell is served. */
  public OptionalDouble elapsed() {
    return elapsed;
  }

  /** Whether one mode may not follow another. False if either is {@link #NO_MODE}. */
  public boolean forbids(int from, int to) {
    return forbiddenBy(from, to) != null;
  }

  public List<Window> windows() {
    return List.copyOf(windows);
  }

  /** When a cell starts; the node after the last cell is the end. */
  public double time(int node) {
    return nodes[node];
  }

  /** By how much a time may miss its limit: 10⁻⁹ of the interval. */
  public double slack() {
    return 1e-9 * (nodes[cells()] - nodes[0]);
  }

  /** The first cell from this one on where a window bars the mode, or else the number of cells. */
  public int allowedUntil(int mode, int cell) {
    return allowedUntil[mode].length == 0 ? cells() : allowedUntil[mode][cell];
  }

  /**
   * The first node at which a stretch may end: at most the number of cells, since the last stretch
   * may be short.
   *
   * @param start its first cell, or −1 for the stretch of the left boundary value
   */
  public int earliestEnd(int mode, int start) {
    return firstNode(start + 1, cells(), end -> !isShort(mode, start, end));
  }

  /**
   * The last node at which a stretch may end by its greatest dwell, windows aside. If there is
   * none, returns the start.
   *
   * @param start as for {@link #earliestEnd}
   */
  public int latestEnd(int mode, int start) {
    return firstNode(start + 1, cells() + 1, end -> isLong(mode, start, end)) - 1;
  }

  int cells() {
    return nodes.length - 1;
  }

  /** The length of a stretch, with the start −1 for that of the left boundary value. */
  double dwell(int start, int end) {
    return start < 0 ? elapsed.orElse(0) + (nodes[end] - nodes[0]) : nodes[end] - nodes[start];
  }

  boolean isShort(int mode, int start, int end) {
    return end < cells()
        && (start >= 0 || elapsed.isPresent())
        && dwell(start, end) < minDwell[mode] - slack();
  }

  boolean isLong(int mode, int start, int end) {
    return dwell(start, end) > maxDwell[mode] + slack();
  }

  boolean overlaps(Window window, int cell) {
    return Math.min(nodes[cell + 1], window.to()) - Math.max(nodes[cell], window.from()) > slack();
  }

  /** The name of the rule that forbids a switch. */
  @Nullable String forbiddenBy(int from, int to) {
    return from == NO_MODE || to == NO_MODE ? null : forbiddenBy[from * (modes() + 2) + to];
  }

  /** A key's name in this device's table. */
  String name(String key) {
    return rules.get(0).table() + key;
  }

  private double[] part(double[] vector) {
    return component == Rules.WHOLE ? vector : new double[] {vector[component]};
  }

  private static Levels valuesOf(Levels levels, int component) {
    // Adding 0 turns −0 into 0.
    return Levels.of(
        IntStream.range(0, levels.count())
            .mapToDouble(level -> levels.value(level, component) + 0.0)
            .distinct()
            .sorted()
            .toArray());
  }

  private static Optional<Rule> find(List<Rule> rules, String key) {
    return rules.stream().filter(rule -> rule.key().equals(key)).findFirst();
  }

  private double[] perMode(String key, double fallback) {
    double[] limits = new double[modes() + 2];
    Arrays.fill(limits, fallback);
    find(rules, key).ifPresent(rule -> spread(rule, limits));
    return limits;
  }

  private void spread(Rule rule, double[] limits) {
    double[] given = rule.numbers();
    if (given.length == 1) {
      Arrays.fill(limits, given[0]);
    } else if (given.length == modes()) {
      System.arraycopy(given, 0, limits, 0, given.length);
    } else {
      throw refusal(
          rule, "has " + given.length + " entries; give one number, or one for each of " + values);
    }
  }

  private OptionalDouble elapsed(Rules all) {
    List<Rule> whole = all.all().stream().filter(rule -> rule.component() == Rules.WHOLE).toList();
    Optional<Rule> rule = find(rules, Rules.ELAPSED).or(() -> find(whole, Rules.ELAPSED));
    if (rule.isPresent() && left == null) {
      String key = declared == null ? "boundary" : "left";
      throw refusal(
          rule.get(), "says how long the left boundary value was held; give one with " + key);
    }
    return rule.stream().mapToDouble(given -> given.numbers()[0]).findFirst();
  }

  private void forbid(Rule rule) {
    for (int from : modesWith(rule, rule.values()[0], modes() + 2)) {
      for (int to : modesWith(rule, rule.values()[1], modes() + 2)) {
        if (from == to) {
          throw refusal(rule, "names one level twice; max_dwell limits how long a level is held");
        }
        forbiddenBy[from * (modes() + 2) + to] = rule.name();
      }
    }
  }

  private void addWindow(Rule rule) {
    List<Integer> modes =
        Arrays.stream(rule.values()).map(value -> modesWith(rule, value, modes())[0]).toList();
    windows.add(new Window(rule.name(), rule.numbers()[0], rule.numbers()[1], modes));
  }

  /** The modes below a limit that have a value. Both boundaries may share one that is no level. */
  private int[] modesWith(Rule rule, double[] value, int limit) {
    boolean fits = value.length == values.components();
    OptionalInt level = fits ? values.indexOf(value) : OptionalInt.empty();
    int[] modes =
        level.isPresent()
            ? level.stream().toArray()
            : IntStream.of(leftMode, rightMode)
                .filter(mode -> fits && mode >= modes() && mode < limit)
                .filter(mode -> Norm.ONE.distance(value(mode), value) == 0)
                .toArray();
    if (modes.length == 0) {
      throw refusal(rule, "names " + Levels.ofVectors(value) + ", which is not among " + values);
    }
    return modes;
  }

  private int[] firstBarred(int mode) {
    List<Window> barring = windows.stream().filter(w -> !w.modes().contains(mode)).toList();
    if (barring.isEmpty()) {
      return new int[0];
    }
    int[] first = new int[cells() + 1];
    Arrays.fill(first, cells());
    for (Window window : barring) {
      int cell = firstNode(1, cells() + 1, node -> nodes[node] > window.from()) - 1;
      for (; cell < cells() && nodes[cell] < window.to(); cell++) {
        if (overlaps(window, cell)) {
          first[cell] = cell;
        }
      }
    }
    for (int cell = cells() - 1; cell >= 0; cell--) {
      first[cell] = Math.min(first[cell], first[cell + 1]);
    }
    return first;
  }

  /** The first node from low on that passes a test which all later ones pass, or else high. */
  private static int firstNode(int low, int high, IntPredicate test) {
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

  private BadInputException refusal(Rule rule, String complaint) {
    return new BadInputException(
        (declared == null ? "rules." : "devices.") + rule.name() + " " + complaint);
  }
}
