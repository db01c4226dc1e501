package org.slipsolver.core.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.core.SolveException;

/**
 * An objective whose every call is made under a lock and the watchdog, and whose every answer is
 * checked. Failures become a {@link SolveException} that says what went wrong.
 */
final class GuardedObjective implements Objective {
  private final Objective objective;
  private final Object lock;
  private final Object sharedLock;
  private final Watchdog watchdog;

  /** Takes a copy where there is one. Objectives without copies take turns on the shared lock. */
  GuardedObjective(Objective original, Object sharedLock, Watchdog watchdog) {
    Optional<Objective> copy = original.copy();
    this.objective = copy.orElse(original);
    this.lock = copy.isPresent() ? new Object() : sharedLock;
    this.sharedLock = sharedLock;
    this.watchdog = watchdog;
  }

  /** Whether copies of this objective run side by side. */
  boolean isIndependent() {
    return lock != sharedLock;
  }

  GuardedObjective guard(Objective derived) {
    return new GuardedObjective(derived, sharedLock, watchdog);
  }

  GuardedObjective fork() {
    return guard(objective);
  }

  @Override
  public double value(double[] control) {
    return Model.requireValue(call("value", () -> objective.value(control)));
  }

  @Override
  public double[] gradient(double[] control) {
    return checkedGradient(control, () -> objective.gradient(control));
  }

  double[] checkedGradient(double[] control, Supplier<double[]> compute) {
    double[] gradient = call("gradient", () -> Objects.requireNonNull(compute.get(), "it is null"));
    if (gradient.length != control.length) {
      throw new SolveException(
          "the objective's gradient has "
              + gradient.length
              + " entries, but the control has "
              + control.length);
    }
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        throw new SolveException("entry " + i + " of the objective's gradient is " + gradient[i]);
      }
    }
    return gradient;
  }

  @Override
  public Optional<double[]> gradientAtNodes(double[] control) {
    return call("gradient at the nodes", () -> objective.gradientAtNodes(control));
  }

  @Override
  public Optional<QuadraticForm> quadraticForm() {
    return call("quadratic form", objective::quadraticForm).map(GuardedForm::new);
  }

  @Override
  public Optional<double[]> cellTerms(double[] control) {
    return call("terms of the cells", () -> objective.cellTerms(control));
  }

  @Override
  public boolean isConvex() {
    return call("convexity", objective::isConvex);
  }

  @Override
  public boolean acceptsRelaxedControls() {
    return objective.acceptsRelaxedControls();
  }

  @Override
  public Optional<Objective> onMesh(Discretization coarser) {
    return call("coarse version", () -> objective.onMesh(coarser));
  }

  @Override
  public List<String> warnings(double[] control) {
    return call("warnings", () -> objective.warnings(control));
  }

  @Override
  public Optional<Dynamics> dynamics() {
    return call("dynamics", objective::dynamics);
  }

  @Override
  public Optional<Constraints> constraints() {
    return call("constraints", objective::constraints)
        .map(constraints -> new GuardedConstraints(constraints, this));
  }

  @Override
  public Optional<Objective> byWeights() {
    return call("version by weights", objective::byWeights);
  }

  @Override
  public Optional<Objective> refined(double[] control) {
    return call("refinement", () -> objective.refined(control));
  }

  @Override
  public Optional<String> whyRejected(double[] control) {
    return call("diagnosis", () -> objective.whyRejected(control));
  }

  <T> T call(String what, Supplier<T> call) {
    try {
      synchronized (lock) {
        return watchdog.call(call);
      }
    } catch (Stopped | SolveException | BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      String cause =
          e instanceof IllegalStateException && e.getMessage() != null
              ? e.getMessage()
              : e.toString();
      throw new SolveException("the objective's " + what + " failed: " + cause, e, null);
    }
  }

  private final class GuardedForm implements QuadraticForm {
    private final QuadraticForm form;

    GuardedForm(QuadraticForm form) {
      this.form = form;
    }

    @Override
    public int size() {
      return form.size();
    }

    @Override
    public double[] multiply(double[] x) {
      return call("quadratic form", () -> form.multiply(x));
    }

    @Override
    public double[] linear() {
      return call("quadratic form", form::linear);
    }

    @Override
    public double constant() {
      return call("quadratic form", form::constant);
    }

    @Override
    public Optional<double[]> hessian(Limits limits) {
      return call("quadratic form", () -> form.hessian(limits));
    }

    @Override
    public double value(double[] control) {
      return call("quadratic form", () -> form.value(control));
    }
  }
}
