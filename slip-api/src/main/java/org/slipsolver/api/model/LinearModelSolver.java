package org.slipsolver.api.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModel.Row;

/**
 * A backend on a general MIP solver, which only has to translate a {@link LinearModel}. This class
 * checks the radius without the solver's tolerances, and calls a control optimal only if its own
 * value meets the solver's bound.
 */
public abstract class LinearModelSolver implements IntegerSubproblemSolver {
  /** Value and bound count as equal within this share of the largest cost plus the value. */
  private static final double TOLERANCE = 1e-9;

  private static final int MAX_SOLVES = 20;

  protected LinearModelSolver() {}

  /** Solves the model to the gap of the limits, and ends promptly once they say stop. */
  protected abstract Solution minimise(LinearModel model, Limits limits);

  @Override
  public Optional<String> whyUnsuited(ControlSpace space) {
    return TripModel.whyTooLarge(space);
  }

  @Override
  public final Answer solve(Subproblem subproblem, Limits limits) {
    TripModel trip = TripModel.of(subproblem);
    LinearModel model = trip.linear();
    double bound = Arrays.stream(model.costs()).filter(cost -> cost < 0).sum();
    if (bound == 0) {
      return Answer.optimal(subproblem.current(), 0);
    }
    for (int solves = 0; solves < MAX_SOLVES && !limits.shouldStop(); solves++) {
      Solution solution = minimise(model, limits);
      double[] values = solution.values();
      bound = Math.max(bound, solution.bound());
      if (subproblem.isFeasible(trip.control(values)) || limits.shouldStop()) {
        return answer(subproblem, trip.feasibleControl(values), bound * trip.scale(), trip.scale());
      }
      model = model.with(excluding(values, model.binaries()));
    }
    return answer(
        subproblem, wellWithinRadius(subproblem, limits), bound * trip.scale(), trip.scale());
  }

  /** A good control, for when too many steps exceed the radius by less than a solver can see. */
  private int[] wellWithinRadius(Subproblem subproblem, Limits limits) {
    if (limits.shouldStop()) {
      return subproblem.current();
    }
    TripModel inner = TripModel.of(subproblem.withRadius(subproblem.radius() * (1 - 1e-5)));
    return inner.moves().isEmpty()
        ? subproblem.current()
        : inner.feasibleControl(minimise(inner.linear(), limits).values());
  }

  /** Moves that together exceed the radius cannot all be made. */
  private static Row excluding(double[] values, int binaries) {
    int[] made = IntStream.range(0, binaries).filter(column -> values[column] > 0.5).toArray();
    return Row.atMost(made.length - 1, made);
  }

  private static Answer answer(Subproblem subproblem, int[] found, double bound, double scale) {
    double value = Math.min(0, subproblem.value(found));
    int[] control = value < 0 ? found : subproblem.current();
    double slack = TOLERANCE * (TripModel.LARGEST_COST * scale - value);
    if (Math.abs(value - bound) <= slack) {
      return Answer.optimal(control, value);
    }
    // A bound above a value that is reached proves only that the solver went wrong.
    return Answer.feasible(control, bound < value ? bound : Double.NEGATIVE_INFINITY);
  }
}
