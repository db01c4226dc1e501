package org.slipsolver.problems.ode.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.problems.ode.integration.Equations;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.Mapping;
import org.slipsolver.problems.ode.integration.Scheme;
import org.slipsolver.problems.ode.integration.Steps;
import org.slipsolver.problems.ode.integration.Walk;
import org.slipsolver.problems.time.Conditions.Condition;

/**
 * Compares a simulation with a finer one. Each difference is measured against how much that
 * quantity varies along the way, so that no constant in a cost and no offset of a state counts.
 */
final class Accuracy {
  private static final double COST_TOLERANCE = 1e-6;
  private static final double STATE_TOLERANCE = 1e-4;

  /** Differences below this share of a quantity's size are rounding. */
  private static final double NOISE = 1e-13;

  /** The same where steps end at thresholds, which are found only so closely. */
  private static final double CROSSING_NOISE = 1e-9;

  /** A state that slides has no range of its own, so this share of a step at its rate counts. */
  private static final double PUSH = 0.01;

  /** The independent check splits a step that errs by more than this share of what is allowed. */
  private static final double CHECK_SHARE = 1e-3;

  /** The same for code, whose poles show only in the error. */
  private static final double CHECK_SHARE_OF_CODE = 1e-5;

  /** How often the check is made with the scales that it has itself found. */
  private static final int CHECK_ROUNDS = 3;

  private final Equations equations;
  private final Steps steps;
  private final Point point;
  private final Walk coarse;
  private final Walk fine;
  private final double[] lowest;
  private final double[] highest;
  private final double[] rates;
  private final double[] stateErrors;
  private double constraintError;
  private double errorAtLimits;
  private double costScale;
  private double error;

  /** The time so far, the mean of ℓ over it, and the integral of ℓ's squared deviation. */
  private double elapsed;

  private double meanRate;
  private double squares;

  private Accuracy(Equations equations, Steps steps, Steps reference, Point point) {
    this.equations = equations;
    this.steps = steps;
    this.point = point;
    coarse = new Walk(equations, steps, point, 1);
    fine = new Walk(equations, reference, point, 2);
    lowest = fine.x.clone();
    highest = fine.x.clone();
    rates = new double[lowest.length + 1];
    stateErrors = new double[lowest.length];
  }

  /**
   * The error of a trial control up to a time, as a multiple of what is allowed. If it cannot be
   * simulated in either steps, the first half of the way to its failure is judged.
   */
  static double ofTrial(Equations equations, Steps steps, Point point, double until) {
    return new Accuracy(equations, steps, steps, point).error(until, false);
  }

  /** Compares a result with half steps. Its constraints must also be right to their tolerance. */
  static Accuracy ofResult(Equations equations, Steps steps, Point point) {
    return new Accuracy(equations, steps, steps, point).completed();
  }

  /** The same as if each constraint that holds were at its limit. */
  static double ofWorstCase(Equations equations, Steps steps, Point point) {
    Accuracy accuracy = ofResult(equations, steps, point);
    return Math.max(accuracy.error, accuracy.errorAtLimits);
  }

  private Accuracy completed() {
    error = error(Double.POSITIVE_INFINITY, true);
    return this;
  }

  /**
   * Compares the same result with steps that lie at other times, and that are split until their own
   * error is small. Steps that are far off can show far too large a scale for that error.
   */
  Accuracy checked() {
    double share = equations instanceof FormulaEquations ? CHECK_SHARE : CHECK_SHARE_OF_CODE;
    Accuracy check = this;
    for (int round = 0; round < CHECK_ROUNDS; round++) {
      double[] tolerances = check.allowed(share);
      for (int i = 0; i < steps.tolerances().length; i++) {
        tolerances[i] = Math.min(tolerances[i], steps.tolerances()[i] / 30);
      }
      check =
          new Accuracy(equations, steps, steps.withErrorControl(tolerances, true), point)
              .completed();
      double[] needed = check.allowed(10 * share);
      if (check.error <= 1
          || IntStream.range(0, needed.length).allMatch(i -> tolerances[i] <= needed[i])) {
        break;
      }
    }
    return check;
  }

  /** A share of the error that is allowed in each state, and then in the cost. */
  double[] allowed(double share) {
    double[] allowed = new double[lowest.length + 1];
    Arrays.setAll(
        allowed, i -> share * (i < lowest.length ? allowedIn(i) : 10 * allowedInCost(fine.cost())));
    return allowed;
  }

  /** As a multiple of what is allowed; infinite if either simulation fails. */
  double error() {
    return error;
  }

  /** The constraints or the state that are further off than the fit, if any is. */
  Optional<String> otherFault() {
    return constraintError >= error
        ? Optional.of("a constraint by more than the tolerance")
        : IntStream.range(0, lowest.length)
            .filter(i -> ratio(stateErrors[i], allowedIn(i)) >= error)
            .mapToObj(
                i -> "'" + equations.outline.states().get(i) + "' by " + (float) stateErrors[i])
            .findFirst();
  }

  /** F by the finer simulation, or NaN if that fails. */
  double finerValue() {
    return fine.lasts(Double.POSITIVE_INFINITY)
        ? fine.cost() + fine.at(equations.ending())[0]
        : Double.NaN;
  }

  private double error(double until, boolean ofResult) {
    while (!coarse.atEnd() && coarse.time() < until) {
      boolean coarseHolds = coarse.step();
      boolean halfwayHolds = stepFine();
      if (!(halfwayHolds && stepFine() && coarseHolds)) {
        double failure = coarse.time() - coarse.length();
        double half = (point.nodes()[0] + failure) / 2;
        return !ofResult && failure > half && !coarse.lasts(until) && !fine.lasts(until)
            ? ofTrial(equations, steps, point, half)
            : Double.POSITIVE_INFINITY;
      }
      if (coarse.atNode() || coarse.time() >= until) {
        compare(ofResult);
      }
    }
    double worst = Math.max(stateError(), costError(ofResult));
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : Math.max(worst, constraintError);
  }

  private boolean stepFine() {
    boolean holds = fine.step();
    if (holds && !equations.traits.fixedSteps()) {
      equations.rates().evaluate(fine.time(), fine.x, fine.u, rates);
    }
    for (int i = 0; i < lowest.length; i++) {
      double push = Double.isFinite(rates[i]) ? PUSH * Math.abs(rates[i]) * fine.length() : 0;
      lowest[i] = Math.min(lowest[i], fine.x[i] - push);
      highest[i] = Math.max(highest[i], fine.x[i] + push);
    }
    double rate = fine.stepCost() / fine.length();
    double deviation = rate - meanRate;
    elapsed += fine.length();
    meanRate += deviation * fine.length() / elapsed;
    squares += fine.length() * deviation * (rate - meanRate);
    return holds;
  }

  private void compare(boolean ofResult) {
    for (int i = 0; i < lowest.length; i++) {
      stateErrors[i] = Math.max(stateErrors[i], Math.abs(coarse.x[i] - fine.x[i]));
    }
    if (ofResult) {
      compareBreaches(equations.outline.conditions().perCell(), equations.cellConstraints());
    }
  }

  /** The conditions are the last of the mapping's values. */
  private void compareBreaches(List<Condition> conditions, Mapping mapping) {
    if (!conditions.isEmpty()) {
      double[] excess = coarse.at(mapping);
      double[] finer = fine.at(mapping);
      for (int i = 0, at = mapping.size - conditions.size(); at < mapping.size; i++, at++) {
        compareBreaches(excess[at], finer[at], conditions.get(i).equality());
      }
    }
  }

  /** The error may be half the tolerance, and far less where it decides whether a limit holds. */
  private void compareBreaches(double excess, double finerExcess, boolean equality) {
    double breach = equality ? Math.abs(excess) : Math.max(0, excess);
    double finer = equality ? Math.abs(finerExcess) : Math.max(0, finerExcess);
    double tolerance = equations.outline.conditions().tolerance();
    double allowed = (breach > tolerance) != (finer > tolerance) ? tolerance / 50 : tolerance / 2;
    double multiple = Math.abs(breach - finer) / (allowed + STATE_TOLERANCE * finer);
    constraintError = multiple > constraintError ? multiple : constraintError;
    errorAtLimits =
        Math.max(
            errorAtLimits,
            Math.abs(excess - finerExcess) / (tolerance / 2 + STATE_TOLERANCE * finer));
  }

  private double stateError() {
    return IntStream.range(0, lowest.length)
        .mapToDouble(i -> ratio(stateErrors[i], allowedIn(i)))
        .reduce(0, Math::max);
  }

  private double allowedIn(int state) {
    double size = Arrays.stream(fine.x).map(Math::abs).max().orElse(0);
    double noise = NOISE * (size + 1e3 * Math.abs(highest[state]));
    return STATE_TOLERANCE * (highest[state] - lowest[state]) + noise;
  }

  private double allowedInCost(double size) {
    double scale = costScale + Math.sqrt(Math.max(0, squares) * elapsed);
    return COST_TOLERANCE * scale
        + (equations.traits.fixedSteps() ? NOISE : CROSSING_NOISE) * Math.abs(size);
  }

  /** The scale is ℓ's standard deviation times the time, plus what the states' ranges mean to m. */
  private double costError(boolean ofResult) {
    double difference = Math.abs(coarse.cost() - fine.cost());
    double size = Math.abs(fine.cost());
    double[] ending = coarse.at(equations.ending());
    double[] finer = fine.at(equations.ending());
    if (coarse.atEnd() && Scheme.isFinite(ending) && Scheme.isFinite(finer)) {
      double[] slopes = equations.ending().slopes(0, fine.time(), fine.x, fine.u);
      for (int i = 0; i < slopes.length; i++) {
        costScale +=
            Double.isFinite(slopes[i]) ? Math.abs(slopes[i]) * (highest[i] - lowest[i]) : 0;
      }
      // At a minimum or a kink of m its slope is no scale, so states that are nearly exact suffice.
      difference += stateError() < 1e-5 ? 0 : Math.abs(ending[0] - finer[0]);
      size += Math.abs(finer[0]);
      if (ofResult) {
        compareBreaches(equations.outline.conditions().atEnd(), equations.ending());
      }
    }
    return ratio(difference, allowedInCost(size));
  }

  private static double ratio(double error, double allowed) {
    return error == 0 ? 0 : error / allowed;
  }
}
