package org.slipsolver.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The values of a problem's real unknowns, which go with a control: variables, continuous controls
 * and, with free switching times, the ends of the control's cells. Where devices have too many
 * combinations to list, it also holds those to which the control refers. Immutable.
 */
public final class Reals {
  private static final Reals NONE = new Reals(Map.of(), Map.of(), null, null);

  private final Map<String, Double> variables;
  private final Map<String, double[]> continuous;
  private final double @Nullable [] nodes;
  private final @Nullable Levels levels;

  private Reals(
      Map<String, Double> variables,
      Map<String, double[]> continuous,
      double @Nullable [] nodes,
      @Nullable Levels levels) {
    this.levels = levels;
    this.variables = variables;
    this.continuous = continuous;
    this.nodes = nodes;
  }

  /** Of a problem whose only unknown is the control. */
  public static Reals none() {
    return NONE;
  }

  /** Sets a real constant. */
  public Reals withVariable(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(variables);
    more.put(name, Require.finiteCopy(name, new double[] {value})[0]);
    return new Reals(Collections.unmodifiableMap(more), continuous, nodes, levels);
  }

  /** Sets a continuous control, by its value on each cell. */
  public Reals withContinuous(String name, double[] values) {
    Map<String, double[]> more = new LinkedHashMap<>(continuous);
    more.put(name, Require.finiteCopy(name, values));
    return new Reals(variables, more, nodes, levels);
  }

  /** Sets the ends of the cells to which the control and the continuous controls refer. */
  public Reals withNodes(double[] nodes) {
    return new Reals(variables, continuous, Require.finiteCopy("nodes", nodes), levels);
  }

  /** Sets the combinations of the devices' levels to which the control refers. */
  public Reals withLevels(Levels listed) {
    return new Reals(variables, continuous, nodes, listed);
  }

  /** The real unknowns alone, without the {@link #levels}. */
  public Reals withoutLevels() {
    return new Reals(variables, continuous, nodes, null);
  }

  public Map<String, Double> variables() {
    return variables;
  }

  /** A copy of each continuous control's value on each cell. */
  public Map<String, double[]> continuous() {
    Map<String, double[]> copy = new LinkedHashMap<>();
    continuous.forEach((name, values) -> copy.put(name, values.clone()));
    return copy;
  }

  /** Empty if the control refers to the problem's own cells. */
  public Optional<double[]> nodes() {
    return Optional.ofNullable(nodes).map(double[]::clone);
  }

  /** Empty if the control refers to the problem's own levels. See {@link ControlSpace#listing}. */
  public Optional<Levels> levels() {
    return Optional.ofNullable(levels);
  }

  public boolean isEmpty() {
    return variables.isEmpty() && continuous.isEmpty() && nodes == null && levels == null;
  }
}
