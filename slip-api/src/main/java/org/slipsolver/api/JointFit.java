package org.slipsolver.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The fit F as a function of the control and of real unknowns: variables, continuous controls and
 * the times at which cells end. An {@link Objective} offers it by {@link Objective#jointFit}, and
 * is itself the fit on the problem's mesh with every {@link Unknown} at its start.
 *
 * <p>It may share that objective's workspace. No method may change or keep a point's arrays. Any
 * thread may call {@link #variables}, {@link #continuous}, {@link #freeSwitchingTimes}, {@link
 * #end} and {@link #at} at any time, as it may {@link Objective#jointFit}.
 */
public interface JointFit {
  /**
   * A value for each unknown, or the derivative by each.
   *
   * @param control the control's values, as for {@link Objective#value}
   * @param variables in the order of {@link #variables}
   * @param continuous the continuous control k on a cell at {@code cell * continuous().size() + k}
   * @param nodes the increasing ends of the cells, one more than there are cells; empty unless the
   *     mesh is an {@link IntervalMesh}
   */
  @SuppressWarnings("ArrayRecordComponent") // Points are made in hot loops, and never compared.
  record Point(double[] control, double[] variables, double[] continuous, double[] nodes) {}

  /** The real constants to be chosen. */
  default List<Unknown> variables() {
    return List.of();
  }

  /** The real controls, which have a value on each cell and no part in TV. */
  default List<Unknown> continuous() {
    return List.of();
  }

  /** Whether a result's switches may lie off the grid. */
  default boolean freeSwitchingTimes() {
    return false;
  }

  /**
   * Whether a point may have any number of cells of any width, however small. It must if the
   * switching times are free. Otherwise the nodes are always those of the problem's mesh, stretched
   * to the {@link #end}.
   */
  default boolean acceptsAnyNodes() {
    return freeSwitchingTimes();
  }

  /** The end of the interval, if the variables decide it. A point's last node lies there. */
  default OptionalDouble end(double[] variables) {
    return OptionalDouble.empty();
  }

  /** Returns F. Positive infinity rejects the point. */
  double value(Point point);

  /**
   * Returns a new array of the values of {@link Objective#constraints}: {@link #cellConstraints}
   * for each of the point's cells in turn, and then all others. Called only where F is finite.
   */
  default double[] constraints(Point point) {
    return new double[0];
  }

  /** How many constraints apply to each cell. Needed only if it {@link #acceptsAnyNodes}. */
  default int cellConstraints() {
    return 0;
  }

  /**
   * Returns the partial derivatives of F + Σ multipliers[i]·gᵢ, each with all other entries of the
   * point held fixed. Those by the nodes are read only if it {@link #acceptsAnyNodes} or has an
   * {@link #end}, and never that by the first.
   */
  Point gradient(Point point, double[] multipliers);

  /**
   * The fit of the control alone on a mesh, with the real unknowns fixed. It offers no joint fit,
   * and is closed with the objective that offered this one.
   */
  Objective at(Discretization mesh, double[] variables, double[] continuous);

  /** The same over the levels' weights: see {@link Objective#byWeights}. */
  default Optional<JointFit> byWeights() {
    return Optional.empty();
  }

  /** The same fit, computed more finely, if this point shows that this one is too coarse. */
  default Optional<JointFit> refined(Point point) {
    return Optional.empty();
  }

  /**
   * An objective that offers this fit. With it, a solve by {@link Objective#linearFit} can go on
   * with a {@link #refined} fit, and keep its bound.
   */
  default Optional<Objective> objective() {
    return Optional.empty();
  }
}
