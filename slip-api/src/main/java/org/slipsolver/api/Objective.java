package org.slipsolver.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slipsolver.api.model.LinearFit;

/**
 * The fit F, a smooth function of a control's values. Only {@link #value} and {@link #gradient} are
 * needed; each further method makes solves better or faster.
 *
 * <p>One instance is never called from two threads at once. No method may change its argument. A
 * call that blocks should end when its thread is interrupted.
 */
public interface Objective extends AutoCloseable {
  /**
   * How one of the {@link #warnings} begins if it says that F itself may be wrong. The control is
   * then never called optimal, and gets no lower bound.
   */
  String IN_DOUBT = "the simulation is in doubt: ";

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

  /**
   * If F is a sum of terms that each depend on one cell alone, a new array of these terms, one for
   * each cell. The default method then finds the optimum and its proof by cuts. A quadratic form
   * with a diagonal H is recognised without this.
   */
  default Optional<double[]> cellTerms(double[] control) {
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

  /**
   * F one cell at a time, on a chain. Each call returns an instance with a workspace of its own,
   * which any one thread may use while others use this objective.
   */
  default Optional<Dynamics> dynamics() {
    return Optional.empty();
  }

  /**
   * F and the constraints on linear forms, over the control and any real unknowns. A backend for
   * mixed-integer linear programs then solves the whole problem. Any thread may call this.
   */
  default Optional<LinearFit> linearFit() {
    return Optional.empty();
  }

  /** Hard limits on the control. {@link #value} holds no penalty for them. */
  default Optional<Constraints> constraints() {
    return Optional.empty();
  }

  /**
   * F over the levels' weights, for a model in which the control enters nonlinearly, so that the
   * gradient misleads. Its control has each level's share of each cell, at {@code cell * levels +
   * level}, and where one share is 1 it agrees with this objective, constraints included. Its
   * gradient is thus the price of each level in each cell. It has a workspace of its own.
   */
  default Optional<Objective> byWeights() {
    return Optional.empty();
  }

  /**
   * The same fit, computed more finely, if this control shows that this one is too coarse. The
   * solve then goes on with the finer one.
   */
  default Optional<Objective> refined(double[] control) {
    return Optional.empty();
  }

  /**
   * F as a function of real unknowns too, if there are any. This objective is then the fit with
   * each of them at its start, so that its bounds and proofs do not hold for the problem.
   */
  default Optional<JointFit> jointFit() {
    return Optional.empty();
  }

  /**
   * For a space of devices, problems whose fits add up to F, and which share out the devices, the
   * real unknowns and the constraints by their names. The default method solves them apart. Their α
   * is not read, and they are closed with this objective. Empty unless there are several.
   */
  default List<Problem> independentParts(ControlSpace space) {
    return List.of();
  }

  /** How F is computed, such as {@code substeps}, for the result. Values are strings or numbers. */
  default Map<String, Object> discretisation() {
    return Map.of();
  }

  /** Why F is infinite at a control, such as the state that blows up and the time. */
  default Optional<String> whyRejected(double[] control) {
    return Optional.empty();
  }

  /** The parts of F by name, such as the running cost and the terminal cost. They sum to F. */
  default Map<String, Double> parts(double[] control) {
    return Map.of();
  }

  /** What else is worth a plot or a column beside the state, such as inputs and definitions. */
  default List<Trace> signals(double[] control) {
    return List.of();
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
