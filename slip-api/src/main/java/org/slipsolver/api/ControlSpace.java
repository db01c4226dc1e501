package org.slipsolver.api;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The controls to choose from and what they cost apart from the smooth fit: a mesh, levels, the
 * jump norm, boundary values, a cost per level and switching rules. Immutable, with all look-ups in
 * flat arrays.
 *
 * <p>A space {@link #ofDevices} has a component for each device, and its levels are combinations of
 * theirs. Where those are many it lists only some: see {@link #listsAllLevels}.
 */
public final class ControlSpace {
  private final Discretization mesh;
  private final GraphMesh graph;
  private final Levels levels;
  private final Norm norm;
  private final double @Nullable [] left;
  private final double @Nullable [] right;
  private final double[] levelCosts;
  private final boolean hasLevelCosts;
  private final int levelCount;

  /** Both are empty unless all levels are listed: a control may use as many as it has cells. */
  private final double[] jumps;

  private final double[] distances;
  private final double[] leftJumps;
  private final double[] rightJumps;
  private final double @Nullable [] chainLengths;
  private final double smallestMeasure;
  private final double largestMeasure;
  private final boolean unitChain;
  private final Rules rules;
  private final List<Device> devices;
  private final List<DeclaredDevice> declared;
  private final DeviceJumps deviceJumps;

  private ControlSpace(Builder builder) {
    mesh = builder.mesh;
    graph = GraphMesh.copyOf(mesh);
    levels = builder.levels;
    norm = builder.norm;
    left = builder.left;
    right = builder.right;
    levelCount = levels.count();
    levelCosts = builder.levelCosts == null ? new double[levelCount] : builder.levelCosts;
    Require.length("the cost per level", levelCosts.length, levelCount);
    hasLevelCosts = Arrays.stream(levelCosts).anyMatch(cost -> cost != 0);
    rules = builder.rules;
    declared =
        IntStream.range(0, builder.declared.size())
            .mapToObj(k -> builder.declared.get(k).withRules(builder.rules.ofComponent(k)))
            .toList();
    deviceJumps = builder.deviceJumps;
    chainLengths = chainLengths(graph);
    unitChain = chainLengths != null && Arrays.stream(chainLengths).allMatch(length -> length == 1);
    if (hasDevices()) {
      Require.length("a combination of the devices' levels", levels.components(), declared.size());
      if (!unitChain || norm != Norm.ONE || left != null || right != null) {
        throw new BadInputException(
            "devices need an interval and the 1-norm, and have their own boundary values");
      }
      jumps = new double[listsAllLevels() ? levelCount * levelCount : 0];
      Arrays.setAll(jumps, i -> deviceJumps.between(levels, i / levelCount, i % levelCount));
      distances = listsAllLevels() ? table(levels, Norm.ONE) : jumps;
      leftJumps = deviceJumps.atEnd(declared, levels, true);
      rightJumps = deviceJumps.atEnd(declared, levels, false);
    } else {
      jumps = table(levels, norm);
      distances = norm == Norm.ONE ? jumps : table(levels, Norm.ONE);
      leftJumps = jumpsTo(left, levels, norm);
      rightJumps = jumpsTo(right, levels, norm);
    }
    if (chainLengths == null && hasBoundary()) {
      throw new BadInputException("boundary needs a chain of cells, which this mesh is not");
    }
    if (chainLengths == null && !rules.all().isEmpty()) {
      throw new BadInputException("rules need a chain of cells, as in 1D, which this mesh is not");
    }
    devices =
        hasDevices()
            ? Device.of(rules, mesh, levels, declared)
            : Device.of(rules, mesh, levels, left, right);
    var measures =
        IntStream.range(0, graph.cells()).mapToDouble(graph::measure).summaryStatistics();
    smallestMeasure = measures.getMin();
    largestMeasure = measures.getMax();
  }

  /** A space with the 1-norm, no boundary values, no cost per level and no rules. */
  public static ControlSpace of(Discretization mesh, Levels levels) {
    return builder(mesh, levels).build();
  }

  /**
   * The controls of devices that switch on their own, on an interval. Without any device there is
   * one level with no components, for a problem that has only real unknowns.
   */
  public static ControlSpace ofDevices(Discretization mesh, List<DeclaredDevice> devices) {
    Rules.Builder rules = Rules.builder();
    Set<String> names = new HashSet<>();
    for (DeclaredDevice device : devices) {
      rules.component(names.size(), device.name(), device.rules());
      if (!names.add(device.name())) {
        throw new BadInputException("two devices are called " + device.name() + "; rename one");
      }
    }
    Builder builder = builder(mesh, Combinations.listed(devices)).rules(rules.build());
    builder.declared = List.copyOf(devices);
    builder.deviceJumps = DeviceJumps.plain(devices.size());
    return builder.build();
  }

  public static Builder builder(Discretization mesh, Levels levels) {
    return new Builder(mesh, levels);
  }

  public Builder toBuilder() {
    Builder builder = new Builder(mesh, levels).norm(norm).rules(rules);
    builder.left = left;
    builder.right = right;
    builder.declared = declared;
    builder.deviceJumps = deviceJumps;
    builder.levelCosts = hasLevelCosts() ? levelCosts : null;
    return builder;
  }

  /** The mesh as it was given. */
  public Discretization mesh() {
    return mesh;
  }

  /** The same cells and facets in flat arrays, for hot loops. */
  public GraphMesh graph() {
    return graph;
  }

  public int cells() {
    return graph.cells();
  }

  public Levels levels() {
    return levels;
  }

  /** Whether the space was made {@link #ofDevices}, and has any. */
  public boolean hasDevices() {
    return !declared.isEmpty();
  }

  /** One for each component, or none. */
  public List<DeclaredDevice> declaredDevices() {
    return declared;
  }

  /**
   * False if devices have too many combinations for the {@link #levels} to list. A control then
   * comes with a list of its own, in its {@link Reals}, and {@link Problem#at} gives the space that
   * it is of.
   */
  public boolean listsAllLevels() {
    return Combinations.areFew(declared);
  }

  /**
   * The reals that go with a control given by its values. Unless this space {@link
   * #listsAllLevels}, they list the combinations that the control uses.
   *
   * @throws BadInputException if a device has a value that is none of its levels
   */
  public Reals listing(double[] values, Reals reals) {
    if (listsAllLevels()) {
      return reals.withoutLevels();
    }
    int cells = reals.nodes().map(nodes -> nodes.length - 1).orElse(cells());
    Require.length("the control's values", values.length, cells * declared.size());
    return reals.withLevels(Combinations.usedBy(declared, Combinations.exact(declared, values)));
  }

  /**
   * The level indices of a control given by its values. They refer to this space if it {@link
   * #listsAllLevels}, and otherwise to the {@link #listing} of these values.
   *
   * @throws BadInputException if a value is no level
   */
  public int[] control(double[] values) {
    int cells = levels.components() == 0 ? cells() : values.length / levels.components();
    if (!hasDevices()) {
      return levels.control(values, cells);
    }
    double[] exact = Combinations.exact(declared, values);
    return (listsAllLevels() ? levels : Combinations.usedBy(declared, exact)).control(exact, cells);
  }

  /** For {@link Problem#withCostsInTv}. */
  ControlSpace withCostsInJumps(double alpha) {
    Builder builder = toBuilder();
    builder.declared = declared.stream().map(device -> device.withCosts(0, 0)).toList();
    builder.deviceJumps = DeviceJumps.withCosts(declared, alpha);
    return builder.build();
  }

  /** The length of a control's values, and of a gradient: cells × components. */
  public int size() {
    return cells() * levels.components();
  }

  public Norm norm() {
    return norm;
  }

  /**
   * The value before the first cell of a chain, if the jump from it counts. Devices have their own.
   */
  public Optional<double[]> leftBoundary() {
    return Optional.ofNullable(left).map(double[]::clone);
  }

  /** The value after the last cell of a chain, if the jump to it counts. Devices have their own. */
  public Optional<double[]> rightBoundary() {
    return Optional.ofNullable(right).map(double[]::clone);
  }

  public boolean hasBoundary() {
    return left != null
        || right != null
        || deviceJumps.drifts()
        || declared.stream().anyMatch(own -> own.left().isPresent() || own.right().isPresent());
  }

  /** What a level costs per unit of measure. */
  public double levelCost(int level) {
    return levelCosts[level];
  }

  public boolean hasLevelCosts() {
    return hasLevelCosts;
  }

  public boolean hasRules() {
    return !rules.all().isEmpty();
  }

  /** The switching rules as they were given. */
  public Rules rules() {
    return rules;
  }

  /**
   * The limits of the rules: a device for the whole control and each component that has any, or
   * else one for each of the {@link #declaredDevices}.
   */
  public List<Device> devices() {
    return devices;
  }

  /** Whether a control keeps every rule. Takes little more time than to find its switches. */
  public boolean keepsRules(int[] control) {
    for (Device device : devices) {
      if (!RuleCheck.keeps(device, control)) {
        return false;
      }
    }
    return true;
  }

  /** A line for each rule that a control breaks: its name, a colon, and where. */
  public List<String> brokenRules(int[] control) {
    return devices.stream().flatMap(device -> RuleCheck.broken(device, control).stream()).toList();
  }

  /** Builds an automaton of the rules, in time O(cells·levels). Keep it for the whole search. */
  public RuleAutomaton automaton() {
    return new RuleAutomaton(devices, cells(), levels.components());
  }

  /** The jump between two levels in {@link #norm}, as TV counts it. */
  public double jump(int level, int other) {
    return jumps.length == 0
        ? deviceJumps.between(levels, level, other)
        : jumps[level * levelCount + other];
  }

  /** The 1-norm between two levels, as the radius counts it. */
  public double distance(int level, int other) {
    return distances.length == 0
        ? Norm.ONE.distance(levels.vector(level), levels.vector(other))
        : distances[level * levelCount + other];
  }

  /** The jumps from a cell at this level to the boundary values: 0 for most cells. */
  public double boundaryJump(int cell, int level) {
    return (cell == 0 ? leftJumps[level] : 0) + (cell == cells() - 1 ? rightJumps[level] : 0);
  }

  /** Whether every facet joins some cell i to cell i + 1. */
  public boolean isChain() {
    return chainLengths != null;
  }

  /** Whether this is a chain whose every {@link #chainLength} is 1. */
  @Internal
  public boolean isUnitChain() {
    return unitChain;
  }

  /** On a chain, the length of all facets between this cell and the next; 0 if there is none. */
  public double chainLength(int cell) {
    if (chainLengths == null) {
      throw new IllegalStateException("the mesh is not a chain");
    }
    return chainLengths[cell];
  }

  @Internal
  public double smallestMeasure() {
    return smallestMeasure;
  }

  @Internal
  public double largestMeasure() {
    return largestMeasure;
  }

  /** TV(v) = Σ length(E)·jump over the facets, plus the jumps to the boundary values. */
  public double totalVariation(int[] control) {
    double sum = leftJumps[control[0]] + rightJumps[control[control.length - 1]];
    if (chainLengths != null) {
      for (int cell = Runs.end(control, 0); cell < control.length; cell = Runs.end(control, cell)) {
        sum += chainLengths[cell - 1] * jump(control[cell - 1], control[cell]);
      }
      return sum;
    }
    for (int facet = 0; facet < graph.facets(); facet++) {
      int a = control[graph.firstCell(facet)];
      int b = control[graph.secondCell(facet)];
      if (a != b) {
        sum += graph.length(facet) * jump(a, b);
      }
    }
    return sum;
  }

  /** The start and stop costs of the devices, those from and to their boundary values included. */
  public double switchingCost(int[] control) {
    double sum = 0;
    for (int k = 0; k < declared.size(); k++) {
      DeclaredDevice device = declared.get(k);
      double level = device.left().orElse(levels.value(control[0], k));
      for (int cell = 0; cell < control.length; cell = Runs.end(control, cell)) {
        sum += device.cost(level, levels.value(control[cell], k));
        level = levels.value(control[cell], k);
      }
      sum += device.cost(level, device.right().orElse(level));
    }
    return sum;
  }

  /** Σ measure(T)·levelCost(v_T), which results count as part of the fit. */
  public double totalLevelCost(int[] control) {
    double sum = 0;
    if (hasLevelCosts()) {
      for (int cell = 0; cell < control.length; cell++) {
        sum += graph.measure(cell) * levelCosts[control[cell]];
      }
    }
    return sum;
  }

  /** The L¹ distance Σ measure(T)·‖v_T − w_T‖₁ between two controls. */
  public double distance(int[] control, int[] other) {
    double sum = 0;
    for (int cell = 0;
        (cell = Runs.nextDifference(control, other, cell)) < control.length;
        cell++) {
      sum += graph.measure(cell) * distance(control[cell], other[cell]);
    }
    return sum;
  }

  /**
   * Returns a copy of a control after checking it.
   *
   * @param name what to call the control in a message
   * @throws BadInputException unless it has a level index for each cell
   */
  @Internal
  public int[] checked(String name, int[] control) {
    Require.length(name, control.length, cells());
    for (int cell = 0; cell < control.length; cell = Runs.end(control, cell)) {
      if (control[cell] < 0 || control[cell] >= levelCount) {
        throw new BadInputException(
            name
                + "["
                + cell
                + "] is "
                + control[cell]
                + ", but level indices run from 0 to "
                + (levelCount - 1));
      }
    }
    return control.clone();
  }

  /** As {@link #checked}, for a control that must also keep the rules. */
  int[] checkedWithRules(String name, int[] control) {
    int[] copy = checked(name, control);
    if (!keepsRules(copy)) {
      throw new BadInputException(
          name + " must keep the rules, but breaks " + String.join(". ", brokenRules(copy)));
    }
    return copy;
  }

  private static double[] table(Levels levels, Norm norm) {
    int count = levels.count();
    double[] table = new double[count * count];
    for (int level = 0; level < count; level++) {
      System.arraycopy(jumpsTo(levels.vector(level), levels, norm), 0, table, level * count, count);
    }
    return Require.finiteCopy("the gaps between levels", table);
  }

  private static double[] jumpsTo(double @Nullable [] value, Levels levels, Norm norm) {
    double[] jumps = new double[levels.count()];
    if (value != null) {
      Require.length("a boundary value", value.length, levels.components());
      Arrays.setAll(jumps, level -> norm.distance(value, levels.vector(level)));
    }
    return jumps;
  }

  private static double @Nullable [] chainLengths(GraphMesh graph) {
    double[] lengths = new double[graph.cells() - 1];
    for (int facet = 0; facet < graph.facets(); facet++) {
      int a = graph.firstCell(facet);
      int b = graph.secondCell(facet);
      if (Math.abs(a - b) != 1) {
        return null;
      }
      lengths[Math.min(a, b)] += graph.length(facet);
    }
    return lengths;
  }

  /** Collects the parts of a space. */
  public static final class Builder {
    private Discretization mesh;
    private Levels levels;
    private Norm norm = Norm.ONE;
    private double @Nullable [] left;
    private double @Nullable [] right;
    private double @Nullable [] levelCosts;
    private Rules rules = Rules.none();
    private List<DeclaredDevice> declared = List.of();
    private DeviceJumps deviceJumps = DeviceJumps.plain(0);

    private Builder(Discretization mesh, Levels levels) {
      this.mesh = mesh;
      this.levels = levels;
    }

    public Builder mesh(Discretization mesh) {
      this.mesh = mesh;
      return this;
    }

    public Builder levels(Levels levels) {
      this.levels = levels;
      return this;
    }

    public Builder norm(Norm norm) {
      this.norm = norm;
      return this;
    }

    /** Counts the jump from this value to the first cell: the setting the plant is in now. */
    public Builder leftBoundary(double... value) {
      left = Require.finiteCopy("boundary", value);
      return this;
    }

    /** Counts the jump from the last cell to this value. */
    public Builder rightBoundary(double... value) {
      right = Require.finiteCopy("boundary", value);
      return this;
    }

    /** What each level costs per unit of measure, in the order of the levels. */
    public Builder levelCosts(double... costs) {
      levelCosts = Require.finiteCopy("the cost per level", costs);
      return this;
    }

    /** Limits how controls may switch. The mesh must be a chain. */
    public Builder rules(Rules rules) {
      this.rules = rules;
      return this;
    }

    public ControlSpace build() {
      return new ControlSpace(this);
    }
  }
}
