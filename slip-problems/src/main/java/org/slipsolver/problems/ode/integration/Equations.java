package org.slipsolver.problems.ode.integration;

import java.util.OptionalDouble;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.JointFit.Point;

/** A system as the integrator needs it, whether from formulas or from Java. Holds a workspace. */
public interface Equations {
  /** One for each of the methods of the same name. */
  record Mappings<M extends Mapping>(M initial, M rates, M cellConstraints, M ending, M signals) {}

  Outline outline();

  Mappings<?> mappings();

  /** How many of the entries of u belong to the control. */
  default int components() {
    return outline().levels().components();
  }

  /** The state at the start, which depends on the variables alone. */
  default Mapping initial() {
    return mappings().initial();
  }

  /** f, and then ℓ. */
  default Mapping rates() {
    return mappings().rates();
  }

  /** The constraints at the end of a cell. */
  default Mapping cellConstraints() {
    return mappings().cellConstraints();
  }

  /** m, and then the terminal constraints. */
  default Mapping ending() {
    return mappings().ending();
  }

  /** The inputs and definitions. */
  default Mapping signals() {
    return mappings().signals();
  }

  /** The end of the interval, if the variables decide it. */
  OptionalDouble end(double[] variables);

  /** Whether the rates, ℓ and the constraints are affine in the control. */
  boolean isAffineInControl();

  /** Whether f is known to be affine in the state and the control, and ℓ and m to be quadratic. */
  default boolean isLinearQuadratic() {
    return false;
  }

  /** Whether code, which cannot be looked into, says that all of it is affine in x and u. */
  default boolean isDeclaredLinear() {
    return false;
  }

  default Shape shape() {
    return Shape.GENERAL;
  }

  /** The rough cost of one evaluation of the rates in a step, in nanoseconds. */
  default double rateWork() {
    return 10 + 3.0 * states();
  }

  /** The same with a workspace of its own. Any thread may call this. */
  Equations copy();

  /** Whether copies run side by side, and do not take turns. */
  default boolean runsInParallel() {
    return true;
  }

  /** Whether f is known to be affine in the state. */
  default boolean isLinearInState() {
    return isDeclaredLinear();
  }

  /** Whether no step is ever cut where a state crosses a threshold or a kink. */
  default boolean hasFixedSteps() {
    return true;
  }

  /** Whether steps are shortened where a denominator changes its sign. */
  default boolean hasPoles() {
    return false;
  }

  /** The rough cost of a step, in nanoseconds. */
  default double stepWork(boolean implicit) {
    double n = states();
    // An implicit step takes a Jacobian, its factors, and some Newton steps for each stage.
    return implicit ? (12 + 2 * n) * (rateWork() + 20) + n * n * (10 + n / 3) : 4 * rateWork();
  }

  /** A new scheme, which shares this workspace. */
  default Scheme scheme(Steps steps) {
    return steps.controlling(plainScheme(steps.implicit()));
  }

  /** The scheme for smooth rates. It splits a step that defeats Newton's method. */
  default Scheme plainScheme(boolean implicit) {
    Scheme scheme = Scheme.of(rates(), implicit, states(), width());
    return implicit
        ? new FallbackScheme(scheme, SplittingScheme.onFailure(scheme, null), true, states())
        : scheme;
  }

  default int states() {
    return outline().states().size();
  }

  /** The length of u. */
  default int width() {
    return components() + outline().reals();
  }

  /** Writes the u of a point's cell. */
  default void gather(Point point, int cell, double[] u) {
    int components = components();
    int continuous = u.length - components - point.variables().length;
    for (int k = 0; k < components; k++) {
      u[k] = point.control()[cell * components + k];
    }
    for (int k = 0; k < continuous; k++) {
      u[components + k] = point.continuous()[cell * continuous + k];
    }
    for (int k = 0; k < point.variables().length; k++) {
      u[components + continuous + k] = point.variables()[k];
    }
  }
}
