package org.slipsolver.problems.ode.integration;

import java.util.function.Function;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.JointFit.Point;

/** A system as the integrator needs it, whether from formulas or from Java. Holds a workspace. */
public abstract class Equations {
  /** One for each of the methods of the same name. */
  public record Mappings<M>(M initial, M rates, M cellConstraints, M ending) {
    public <N> Mappings<N> map(Function<? super M, N> each) {
      return new Mappings<>(
          each.apply(initial), each.apply(rates), each.apply(cellConstraints), each.apply(ending));
    }
  }

  /**
   * What is known of the system's form.
   *
   * @param linearInState f is affine in the state. Code is then affine in x and u throughout
   * @param linearQuadratic f is affine in the state and the control, and ℓ and m are quadratic
   * @param fixedSteps no step is ever cut where a state crosses a threshold or a kink
   * @param poles steps are shortened where a denominator changes its sign
   * @param rateWork the rough cost of one evaluation of the rates in a step, in nanoseconds
   */
  public record Traits(
      Shape shape,
      boolean linearInState,
      boolean linearQuadratic,
      boolean fixedSteps,
      boolean poles,
      double rateWork) {}

  public final Outline outline;
  public final Traits traits;

  /** How many of the entries of u belong to the control. */
  public final int components;

  protected Equations(Outline outline, Traits traits, int components) {
    this.outline = outline;
    this.traits = traits;
    this.components = components;
  }

  public abstract Mappings<? extends Mapping> mappings();

  /** The state at the start, which depends on the variables alone. */
  public Mapping initial() {
    return mappings().initial();
  }

  /** Returns a new array of the state at the start, for the u of any cell. */
  public double[] start(double[] u) {
    return initial().at(0, new double[states()], u);
  }

  /** f, and then ℓ. */
  public Mapping rates() {
    return mappings().rates();
  }

  /** The constraints at the end of a cell. */
  public Mapping cellConstraints() {
    return mappings().cellConstraints();
  }

  /** m, and then the terminal constraints. */
  public Mapping ending() {
    return mappings().ending();
  }

  /** Whether the rates, ℓ and the constraints are affine in the control. */
  public abstract boolean isAffineInControl();

  /** The same with a workspace of its own. Any thread may call this. */
  public abstract Equations copy();

  /** Whether copies run side by side, and do not take turns. */
  public boolean runsInParallel() {
    return true;
  }

  /** The rough cost of a step, in nanoseconds. */
  public double stepWork(boolean implicit) {
    double n = states();
    // An implicit step takes a Jacobian, its factors, and some Newton steps for each stage.
    return implicit
        ? (12 + 2 * n) * (traits.rateWork() + 20) + n * n * (10 + n / 3)
        : 4 * traits.rateWork();
  }

  /** A new scheme, which shares this workspace. */
  public Scheme scheme(Steps steps) {
    return steps.controlling(plainScheme(steps.implicit()));
  }

  /** The scheme for smooth rates. It splits a step that defeats Newton's method. */
  public Scheme plainScheme(boolean implicit) {
    Scheme scheme = Scheme.of(rates(), implicit);
    return implicit
        ? new FallbackScheme(scheme, SplittingScheme.onFailure(scheme, null), true, states())
        : scheme;
  }

  public int states() {
    return outline.states().size();
  }

  /** The length of u. */
  public int width() {
    return components + outline.reals().count();
  }

  /** Writes the u of a point's cell. */
  public void gather(Point point, int cell, double[] u) {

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
