package org.slipsolver.core.milp;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.model.Milp;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Stopped;
import org.slipsolver.core.milp.PlantModel.Fidelity;
import org.slipsolver.core.run.Gate;
import org.slipsolver.core.run.Run;

/** A problem that has a model, exact or not, and a backend that takes it. Immutable. */
public final class MilpPlant {
  /** Exact, or else the tangent at the start. */
  final PlantModel first;

  final Elastic elastic;
  private final Supplier<PlantModel> loose;

  private MilpPlant(Run run, PlantModel first) {
    this.first = first;
    loose =
        Suppliers.memoize(
            () -> ifAny(run, first.reference(), Fidelity.LOOSE, real -> 1).orElse(first));
    elastic = new Elastic(first, run.best().map(Point::objective).orElse(0.0));
    run.log().noteBackend(run.backends().forMilp(first.milp).id());
  }

  /**
   * Empty if other stages serve the problem better, or with a note in the result if only a backend
   * is lacking. A tangent pays where limits tie devices or reals together.
   */
  public static Optional<MilpPlant> of(Run run) {
    Problem problem = run.problem();
    boolean isTied =
        run.model().isConstrained()
            && (problem.hasReals() || problem.space().declaredDevices().size() > 1);
    Optional<PlantModel> model =
        ifAny(run, start(run), Fidelity.TIGHT, real -> 1)
            .filter(exact -> !exact.isHopeless())
            .or(
                () ->
                    isTied
                        ? ifAny(run, start(run), Fidelity.TANGENT, real -> 1)
                        : Optional.empty());
    try {
      return model.map(found -> new MilpPlant(run, found));
    } catch (BadInputException e) {
      run.log()
          .warn(
              "the stages that solve mixed-integer linear programs were skipped: "
                  + e.getMessage());
      return Optional.empty();
    }
  }

  /**
   * The exact model.
   *
   * @throws BadInputException with the reason, unless the model is exact and a backend takes it
   */
  public static MilpPlant exact(Run run) {
    String refusal =
        "the method miqp needs a quadratic fit without constraints, real unknowns or many devices, or else a linear plant; choose auto or slip, as ";
    return new MilpPlant(
        run, exactModel(run.problem(), start(run), refusal, run.model()::checkLimits));
  }

  /** The exact model, for a solver of the user's own. */
  public static Milp export(Problem problem) {
    return exactModel(problem, Decisions.any(problem), "", () -> {}).milp;
  }

  private static PlantModel exactModel(
      Problem problem, Decisions reference, String refusal, Runnable checkLimits) {
    try {
      return PlantModel.of(problem, reference, Fidelity.TIGHT, real -> 1, checkLimits);
    } catch (NoModel e) {
      throw new BadInputException(
          refusal + problem.name() + " is no mixed-integer linear program: " + e.getMessage());
    }
  }

  private static Decisions start(Run run) {
    return run.best()
        .filter(point -> point.reals().nodes().isEmpty())
        .map(point -> Candidate.of(run, point).decisions())
        .orElseGet(() -> Decisions.any(run.problem()));
  }

  static Optional<PlantModel> ifAny(
      Run run, Decisions reference, Fidelity fidelity, IntToDoubleFunction box) {
    try {
      return Optional.of(
          PlantModel.of(run.problem(), reference, fidelity, box, run.model()::checkLimits));
    } catch (NoModel e) {
      return Optional.empty();
    } catch (Stopped | SolveException | BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new SolveException("the objective's linear fit failed: " + e, e, null);
    }
  }

  /**
   * The objective with its reals open and finer steps, if the best control needs them. The other
   * stages refine a control before they offer it, but a bound must hold for the steps of all.
   */
  public static Optional<Objective> refined(Run run) {
    Gate.Offer best = run.gate().best().orElseThrow();
    Problem problem = run.problem();
    Reals reals = best.point().reals();
    if (best.refinedFit().isPresent()
        || reals.nodes().isPresent()
        || !(problem.at(reals).space().mesh() instanceof IntervalMesh mesh)) {
      return Optional.empty();
    }
    Decisions at = Candidate.of(run, best.point()).decisions();
    var point = new JointFit.Point(at.control(), at.variables(), at.continuous(), mesh.nodes());
    return problem
        .objective()
        .jointFit()
        .flatMap(fit -> fit.refined(point))
        .flatMap(JointFit::objective);
  }

  public boolean isExact() {
    return first.isExact;
  }

  /** False for a linear program. */
  public boolean hasIntegers() {
    return first.integers > 0;
  }

  /** Whether the model is wrong once some real has moved. */
  public boolean hasCurvedReals() {
    return IntStream.range(0, first.realCount()).anyMatch(first::isCurved);
  }

  /** Whether it is wrong once some state has. */
  public boolean hasCurvedStates() {
    return first.hasCurvedStates();
  }

  /** The model for steps from a control, with a box on the reals in which it errs. */
  Optional<PlantModel> near(ModelSolver solver, Candidate from, IntToDoubleFunction box) {
    if (!isExact()) {
      IntToDoubleFunction curved = real -> first.isCurved(real) ? box.applyAsDouble(real) : 1;
      return ifAny(solver.run, from.decisions(), Fidelity.TANGENT, curved).map(solver::charged);
    }
    return Optional.of(from.isFeasible() ? first : loose());
  }

  /** The exact model whose limits may be eased or left out, if it can do without their bounds. */
  PlantModel loose() {
    return loose.get();
  }
}
