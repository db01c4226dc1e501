package org.slipsolver.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Device;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.LinearModel.Row;

/**
 * (TRIP) as a {@link LinearModel}, whose objective times {@link #scale} is the subproblem's value.
 *
 * <p>Each binary column is a {@link Move}, and x = 0 is the current control. A scalar cell moves
 * from one level that it may need to the next, and TV is counted gap by gap, so that only the
 * radius keeps the relaxation from being integral. A vector cell moves straight to its level, and
 * each facet has a column for each pair of levels. Switching rules add rows, and columns for the
 * starts of stretches.
 */
public final class TripModel {
  /** The largest cost lies between this and twice this, far above solvers' tolerances. */
  static final double LARGEST_COST = 1 << 15;

  private static final double MAX_COLUMNS = 2e7;
  private static final double BYTES_PER_COLUMN = 200;

  private final Subproblem subproblem;
  private final List<Move> moves;
  private final LinearModel linear;
  private final double scale;

  /** A cell goes from one level index to another. */
  public record Move(int cell, int from, int to) {}

  private TripModel(Subproblem subproblem, Candidates candidates) {
    Formulation formulation = new Formulation(subproblem, candidates);
    subproblem
        .space()
        .devices()
        .forEach(device -> MoveModes.addRules(formulation, subproblem, device));
    this.subproblem = subproblem;
    moves = List.copyOf(formulation.moves);
    double[] costs = formulation.costs();
    double largest = Arrays.stream(costs).map(Math::abs).max().orElse(0);
    if (!Double.isFinite(largest)) {
      throw new BadInputException("the subproblem's terms overflow; scale cost and alpha down");
    }
    scale = largest == 0 ? 1 : Math.scalb(1 / LARGEST_COST, Math.getExponent(largest));
    Arrays.setAll(costs, column -> costs[column] / scale);
    radiusRow().ifPresent(formulation.rows::add);
    linear = new LinearModel(costs, moves.size(), formulation.rows);
  }

  /** The model without the moves that no minimiser needs. */
  public static TripModel of(Subproblem subproblem) {
    return new TripModel(subproblem, Candidates.thatMayPay(subproblem));
  }

  /** The model with every feasible control, for a caller that adds to the objective. */
  public static TripModel complete(Subproblem subproblem) {
    return new TripModel(subproblem, Candidates.inReach(subproblem));
  }

  /** If models in this space may be too large to build, says so. */
  static Optional<String> whyTooLarge(ControlSpace space) {
    double levels = space.levels().count();
    double perFacet = space.levels().components() == 1 ? levels - 1 : levels * levels - 1;
    long columns = (long) (space.cells() * (levels - 1) + space.graph().facets() * perFacet);
    long limit = (long) Math.min(MAX_COLUMNS, Runtime.getRuntime().maxMemory() / BYTES_PER_COLUMN);
    double coefficients = 0;
    for (Device device : space.devices()) {
      columns += (long) space.cells() * device.modes();
      coefficients += RuleRows.dwellCoefficients(device, space.cells());
    }
    if (coefficients > limit) {
      return Optional.of(
          "its rows for dwell times have about "
              + (long) coefficients
              + " coefficients, and the limit with this heap is "
              + limit
              + "; use fewer cells");
    }
    return columns <= limit
        ? Optional.empty()
        : Optional.of(
            "its model has up to "
                + columns
                + " columns, and the limit with this heap is "
                + limit
                + "; use fewer cells or levels, or the backend dp or mincut");
  }

  public LinearModel linear() {
    return linear;
  }

  /** The subproblem's value for each unit of the model's objective. There is no offset. */
  public double scale() {
    return scale;
  }

  /** What each binary column stands for. The moves of a cell that are 1 form a path. */
  public List<Move> moves() {
    return moves;
  }

  /** Makes the moves whose columns are 1, give or take a solver's tolerance. */
  static int[] moved(int[] control, List<Move> moves, double[] values) {
    for (int column = 0; column < moves.size(); column++) {
      Move move = moves.get(column);
      if (values[column] > 0.5 && control[move.cell()] == move.from()) {
        control[move.cell()] = move.to();
      }
    }
    return control;
  }

  /**
   * The control for values of the binary columns, with cells put back if a solver's tolerance let
   * it pass the radius or break a rule.
   */
  public int[] feasibleControl(double[] values) {
    int[] control = moved(subproblem.current(), moves, values);
    for (int cell = 0; !subproblem.isFeasible(control); cell++) {
      while (control[cell] == subproblem.current(cell)) {
        cell++;
      }
      control[cell] = subproblem.current(cell);
    }
    return control;
  }

  private Optional<Row> radiusRow() {
    double[] sizes =
        moves.stream()
            .mapToDouble(
                move ->
                    subproblem.space().graph().measure(move.cell())
                        * subproblem.space().distance(move.from(), move.to()))
            .toArray();
    return RadiusRow.of(sizes, subproblem.budget());
  }
}
