package org.slipsolver.core.milp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Claim;
import org.slipsolver.core.run.Run;

/**
 * One stage's calls to the backend. It simulates what they find, offers that to the run, and counts
 * the work in rough nanoseconds.
 */
final class ModelSolver {
  /** The gap at which a solve ends: half of what {@code optimal} allows. */
  static final double GAP = 5e-7;

  // The work of each thing, as fitted to the times that SCIP takes.
  private static final double CALL = 6e6;
  private static final double COEFFICIENT = 7e3;
  private static final double RESTRICTED_ROW = 500;
  private static final double WRITTEN_ROW = 4e3;

  /**
   * That of a simplex iteration goes with the root of the coefficients, and more so among many
   * cuts.
   */
  private static final double ITERATION = 1e3;

  private static final double AMONG_CUTS = 2.5;

  /** A node takes as long as so many iterations, beside its own. */
  private static final double NODE = 20;

  /** A simulation takes so many times as long on linear forms. */
  private static final double ON_FORMS = 100;

  /** How often limits are tightened by the model's error before a step is given up. */
  private static final int CORRECTIONS = 2;

  /**
   * A limit is tightened by this many times the error, as the next step errs a little otherwise.
   */
  private static final double CAUTION = 1.1;

  /** What a solver may miss a row by, as a share of its scale. */
  private static final double SOLVER_TOLERANCE = 2e-7;

  /** A solver's tolerances are about so many times the rounding errors that a claim allows for. */
  private static final double SOLVER_NOISE = 100;

  private static final MilpAnswer NO_ANSWER =
      new MilpAnswer(Optional.empty(), Double.NEGATIVE_INFINITY, false, 0, 0);

  /** The backend's answer, in the columns of the whole model, and the control that came of it. */
  record Outcome(MilpAnswer answer, Optional<Candidate> found) {}

  final Run run;
  private double work;
  private String source = "";

  ModelSolver(Run run) {
    this.run = run;
  }

  double work() {
    return work;
  }

  /** A bound that the last solve has given for an exact model. */
  Claim claim(PlantModel model, double bound) {
    Claim claim = new Claim("the backend " + source, bound, SOLVER_NOISE * model.magnitude);
    return model.followsReals ? claim.forExactLimits() : claim;
  }

  /** Counts the work of writing a model. */
  PlantModel charged(PlantModel model) {
    work += WRITTEN_ROW * model.milp.rows().size() + ON_FORMS * run.model().work();
    return model;
  }

  private static double iterationWork(Milp milp) {
    return ITERATION * Math.sqrt(1.0 + coefficients(milp));
  }

  private static int coefficients(Milp milp) {
    return milp.rows().stream().mapToInt(row -> row.columns().length).sum();
  }

  /** The simplex method takes about an iteration for every other row. */
  static double relaxationWork(Milp milp) {
    return iterationWork(milp) * milp.rows().size() / 2;
  }

  /** Ends at a gap, or after about the most work, which may be infinite. */
  MilpAnswer solve(
      Milp milp, MilpSearch search, double gap, double most, Consumer<MilpAnswer> progress) {
    run.model().checkLimits();
    work += CALL;
    MilpSolver backend;
    try {
      backend = run.backends().forMilp(milp);
    } catch (BadInputException refusal) {
      // A backend for whole numbers may take a model, but not its relaxation or its elastic form.
      return NO_ANSWER;
    }
    source = backend.id();
    Limits limits = run.limits().withThreads(1).withGap(gap);
    double iteration = iterationWork(milp) * (search.isBrief() ? 1 : AMONG_CUTS);
    MilpSearch limited =
        search.within(Math.max(1, (long) (most / (NODE * iteration))), (long) (most / iteration));
    MilpAnswer answer;
    try {
      answer = Backends.call(backend, () -> backend.solve(milp, limited, limits, progress));
    } catch (SolveException failure) {
      if (!search.isBrief()) {
        throw failure;
      }
      // A tangent near a pole may be too ill-conditioned for it, and other steps may do without.
      run.log().warn("a step was left out, as " + failure.getMessage());
      return NO_ANSWER;
    }
    if (answer.values().filter(x -> x.length != milp.columns().size()).isPresent()) {
      throw Backends.wrong(backend, "its point has not one value for each column");
    }
    work +=
        COEFFICIENT * coefficients(milp)
            + iteration * (NODE * answer.nodes() + answer.iterations());
    return answer;
  }

  /** Solves a model, or its elastic form, with some columns fixed. */
  Outcome solvePart(PlantModel model, Milp milp, double[] fixed, MilpSearch search, double most) {
    MilpAnswer answer = solveRestricted(milp, fixed, search, most);
    return new Outcome(answer, answer.values().flatMap(x -> offer(model.decisions(x))));
  }

  /** The same without a simulation. The answer is in all columns. */
  MilpAnswer solveRestricted(Milp milp, double[] fixed, MilpSearch search, double most) {
    Restriction part = new Restriction(milp, fixed);
    work += RESTRICTED_ROW * milp.rows().size();
    MilpSearch from = search.start().map(x -> search.from(part.project(x))).orElse(search);
    MilpAnswer answer = solve(part.milp, from.brief(), GAP, most, progress -> {});
    Optional<double[]> x = answer.values().map(part::expand);
    return new MilpAnswer(
        x, answer.bound(), answer.isFinished(), answer.nodes(), answer.iterations());
  }

  /**
   * If the simulation breaks a limit that the model keeps, tightens the limits by the model's error
   * and solves the same part again. Returns the last control that was found.
   */
  Optional<Candidate> corrected(
      PlantModel model, Milp milp, double[] fixed, Outcome first, double most) {
    Outcome last = first;
    for (int round = 0; round < CORRECTIONS; round++) {
      Optional<Candidate> broken = last.found().filter(found -> !found.isFeasible());
      double[] x = last.answer().values().orElse(new double[0]);
      if (broken.isEmpty()
          || Arrays.stream(x)
              .skip(model.milp.columns().size())
              .anyMatch(breach -> breach > SOLVER_TOLERANCE)) {
        break;
      }
      milp = tightened(model, milp, x, broken.get().point());
      Outcome next = solvePart(model, milp, fixed, MilpSearch.whole(), most);
      if (next.found().isEmpty()) {
        break;
      }
      last = next;
    }
    return last.found();
  }

  private static Milp tightened(PlantModel model, Milp milp, double[] x, Point truth) {
    List<Milp.Row> rows = new ArrayList<>(milp.rows());
    for (int i = 0; i < model.limits.size(); i++) {
      Limit limit = model.limits.get(i);
      Milp.Row stated = model.milp.rows().get(limit.row());
      Milp.Row row = rows.get(limit.row());
      double modelled = Draft.value(limit.excess(), x);
      double shift = truth.constraints()[i] - modelled;
      if (!limit.isEquality()) {
        boolean isMissed = modelled - limit.excess().constant() > stated.upper();
        double wanted = CAUTION * shift + (isMissed ? 2 * SOLVER_TOLERANCE * limit.scale() : 0);
        shift = Math.max(wanted, stated.upper() - row.upper());
      }
      rows.set(limit.row(), Limit.bounded(row, stated.lower() - shift, stated.upper() - shift));
    }
    return new Milp(milp.columns(), rows, milp.offset());
  }

  /** Empty if the control cannot be simulated, or breaks a rule within the solver's tolerance. */
  Optional<Candidate> offer(Decisions decisions) {
    Problem problem = run.problem();
    Reals reals = problem.space().listing(decisions.control(), decisions.reals(problem));
    Model model = reals.isEmpty() ? run.model().copy() : run.modelAt(reals);
    int[] control = problem.space().control(decisions.control());
    if (!model.space().keepsRules(control)) {
      return Optional.empty();
    }
    Point point = model.evaluatePastLimits(control);
    work += 2 * run.model().work();
    if (!point.isFinite()) {
      return Optional.empty();
    }
    run.record(model, point, run.offer(model, point));
    return Optional.of(new Candidate(decisions, point));
  }
}
