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

  /** A new scheme, which shares this workspace. */
  default Scheme scheme(boolean implicit) {
    return implicit
        ? new ImplicitScheme(rates(), states(), width())
        : new ExplicitScheme(rates(), states(), width());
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
