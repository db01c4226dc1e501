package org.slipsolver.backend.scip;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.Subproblem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.TripModel;
import org.slipsolver.api.model.TripModel.Move;

/**
 * With d = v − start, the MIQP is its value at the start, plus (TRIP) at the start, plus ½·dᵀHd.
 * This is the model of that (TRIP) with a variable for each d_i and each of the {@link Squares}.
 */
final class MiqpModel {
  /** The objective's size in SCIP, whose tolerance on each square is absolute. */
  private static final double OBJECTIVE_SIZE = 1e3;

  private final Miqp miqp;
  private final Squares squares;
  private final Levels levels;
  private final int[] start;
  private final TripModel trip;
  private final double unit;

  MiqpModel(Miqp miqp, double[] hessian, Squares squares) {
    this.miqp = miqp;
    this.squares = squares;
    levels = miqp.space().levels();
    start = miqp.start();
    double[] values = levels.values(start);
    double[] gradient = miqp.fit().linear();
    for (int entry = 0; entry < hessian.length; entry++) {
      gradient[entry / values.length] += hessian[entry] * values[entry % values.length];
    }
    double radius = miqp.budget().orElse(Double.MAX_VALUE / 4);
    trip = TripModel.complete(Subproblem.of(miqp.space(), miqp.alpha(), radius, gradient, start));
    double size = Math.abs(miqp.value(start));
    for (double cost : trip.linear().costs()) {
      size = Math.max(size, Math.abs(cost) * trip.scale());
    }
    unit = size > 0 ? size / OBJECTIVE_SIZE : 1;
  }

  TripModel trip() {
    return trip;
  }

  /** The MIQP's value for each unit of SCIP's objective. */
  double unit() {
    return unit;
  }

  /** What SCIP's tolerances can hide: 10⁻⁷ on each square, which is a share of the objective. */
  double tolerance() {
    return unit * 1e-7 * (OBJECTIVE_SIZE / 10 + squares.count());
  }

  /** Stops short if the limits say so. */
  void addTo(Scip scip, Limits limits) {
    Milp linear = trip.linear().inWholeNumbers().toMilp();
    double[] costs = costs();
    List<Milp.Column> columns =
        IntStream.range(0, costs.length)
            .mapToObj(j -> new Milp.Column("", 0, 1, costs[j], linear.columns().get(j).isInteger()))
            .toList();
    scip.add(new Milp(columns, linear.rows(), miqp.value(start) / unit), limits);
    if (limits.shouldStop()) {
      return;
    }
    int[] changes = addChanges(scip);
    double weight = Math.sqrt(0.5 / unit);
    for (int i = 0; i < squares.count() && !limits.shouldStop(); i++) {
      int root = scip.addVariable(-Scip.INFINITY, Scip.INFINITY, 0, ScipApi.CONTINUOUS);
      double[] coefficients = Arrays.stream(squares.row(i)).map(entry -> entry * weight).toArray();
      define(scip, root, Arrays.copyOf(changes, i + 1), coefficients);
      scip.addSquare(root, scip.addVariable(0, Scip.INFINITY, 1, ScipApi.CONTINUOUS));
    }
    List<Move> moves = trip.moves();
    for (int column = 0; column < moves.size(); column++) {
      scip.setPriority(column, start.length - moves.get(column).cell());
    }
  }

  /** The costs of (TRIP), and the shift's share of the quadratic term. */
  private double[] costs() {
    double[] costs = trip.linear().costs();
    Arrays.setAll(costs, column -> costs[column] * trip.scale() / unit);
    List<Move> moves = trip.moves();
    for (int column = 0; column < moves.size(); column++) {
      Move move = moves.get(column);
      for (int k = 0; k < levels.components(); k++) {
        double origin = levels.value(start[move.cell()], k);
        double after = levels.value(move.to(), k) - origin;
        double before = levels.value(move.from(), k) - origin;
        costs[column] += squares.shift() / 2 * (after * after - before * before) / unit;
      }
    }
    return costs;
  }

  /** Adds each d_i as the sum of its cell's moves. */
  private int[] addChanges(Scip scip) {
    List<Move> moves = trip.moves();
    int[] changes = new int[miqp.space().size()];
    for (int i = 0; i < changes.length; i++) {
      int cell = i / levels.components();
      int k = i % levels.components();
      int[] own =
          IntStream.range(0, moves.size()).filter(j -> moves.get(j).cell() == cell).toArray();
      double[] steps =
          Arrays.stream(own)
              .mapToObj(moves::get)
              .mapToDouble(move -> levels.value(move.to(), k) - levels.value(move.from(), k))
              .toArray();
      changes[i] = scip.addVariable(-Scip.INFINITY, Scip.INFINITY, 0, ScipApi.CONTINUOUS);
      define(scip, changes[i], own, steps);
    }
    return changes;
  }

  /** Requires variable = Σ coefficient·term. */
  private static void define(Scip scip, int variable, int[] terms, double[] coefficients) {
    int[] columns = Arrays.copyOf(terms, terms.length + 1);
    double[] entries = Arrays.copyOf(coefficients, columns.length);
    columns[terms.length] = variable;
    entries[terms.length] = -1;
    scip.addRow(columns, entries, 0, 0);
  }
}
