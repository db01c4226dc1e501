package org.slipsolver.api;

import java.util.List;
import java.util.Optional;

/**
 * The fit F, a smooth function of a control's values. Only {@link #value} and {@link #gradient} are
 * needed; each further method makes solves better or faster.
 *
 * <p>One instance is never called from two threads at once. No method may change its argument. A
 * call that blocks should end when its thread is interrupted.
 */
public interface Objective extends AutoCloseable {
  /**
   * Returns F(v). Positive infinity rejects the control, as when a simulation blows up. NaN or an
   * exception ends the solve with an error.
   */
  double value(double[] control);

  /** Returns a new array of ∂F/∂v_T: the gradient integrated over each cell. */
  double[] gradient(double[] control);

  /** On a chain, ∇F itself at each of the cells − 1 inner nodes, laid out like a control. */
  default Optional<double[]> gradientAtNodes(double[] control) {
    return Optional.empty();
  }

  /** F as a convex quadratic, which MIQP solvers need. The form may share this one's workspace. */
  default Optional<QuadraticForm> quadraticForm() {
    return Optional.empty();
  }

  /** Whether F is convex. A lower bound is reported only if so. */
  default boolean isConvex() {
    return quadraticForm().isPresent();
  }

  /** Whether F may be evaluated between levels, as relaxations and gradient checks do. */
  default boolean acceptsRelaxedControls() {
    return true;
  }

  /**
   * The same fit, or a close one, on a mesh from {@link Discretization#coarsen}. Without it, mesh
   * sequencing spreads each coarse control over the fine mesh.
   */
  default Optional<Objective> onMesh(Discretization coarser) {
    return Optional.empty();
  }

  /**
   * An equal objective with its own workspace, for another thread; or this one, if it has no state.
   * Without it, threads take turns. Any thread may call this at any time.
   */
  default Optional<Objective> copy() {
    return Optional.empty();
  }

  /** The simulated state and its target, for plots. */
  default List<Trace> state(double[] control) {
    return List.of();
  }

  /** Reasons to doubt F at the final control, such as an integration that is too coarse. */
  default List<String> warnings(double[] control) {
    return List.of();
  }

  /** Frees what this objective and all that it handed out hold, such as a child process. */
  @Override
  default void close() {}
}
