package org.slipsolver.backend.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import java.util.Arrays;
import java.util.Optional;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.Milp.Column;
import org.slipsolver.api.model.MilpSearch;

/**
 * CP-SAT, which works in whole numbers. Costs are scaled and rounded down, and its bounds are
 * corrected so that they hold for the true costs. A conflict counts as a node.
 */
final class CpSatEngine {
  /** The objective keeps this many bits, which leaves CP-SAT room for its own sums in 63. */
  private static final int OBJECTIVE_BITS = 56;

  /** The largest cost in a small model keeps this many, far more than a proof needs. */
  private static final int COST_BITS = 45;

  /** The most for a coefficient or a column, so that no row's sum overflows. */
  private static final int LARGEST = 1 << 20;

  /** CP-SAT's own count of work is in rough seconds, each worth about so many iterations. */
  private static final double ITERATIONS_PER_SECOND = 1e4;

  /** A row's bound that misses a whole number by this does so by rounding alone. */
  private static final double ROUNDING = 1e-9;

  private final MilpRun run;
  private final Milp model;
  private final double factor;

  CpSatEngine(MilpRun run) {
    this.run = run;
    model = run.model();
    var costs =
        model.columns().stream()
            .mapToDouble(c -> Math.abs(c.cost()) * Math.max(1, Math.max(-c.lower(), c.upper())))
            .summaryStatistics();
    int bits =
        Math.min(
            COST_BITS - Math.getExponent(costs.getMax()),
            OBJECTIVE_BITS - Math.getExponent(costs.getSum()));
    factor = costs.getMax() > 0 ? Math.scalb(1.0, bits) : 1;
  }

  static Optional<String> whyUnsuited(Milp model) {
    boolean isWhole =
        model.columns().stream()
                .allMatch(c -> c.isInteger() && Math.max(-c.lower(), c.upper()) <= LARGEST)
            && model.rows().stream()
                .flatMapToDouble(row -> Arrays.stream(row.coefficients()))
                .allMatch(a -> a == Math.rint(a) && Math.abs(a) <= LARGEST);
    return isWhole
        ? Optional.empty()
        : Optional.of(
            "CP-SAT would round this model, as its unknowns and coefficients are not all small whole numbers; use ortools-highs or scip");
  }

  void search() {
    SolveWrapper solver = new SolveWrapper();
    SolutionCallback callback =
        new SolutionCallback() {
          @Override
          public void onSolutionCallback() {
            double[] values = new double[model.columns().size()];
            Arrays.setAll(values, this::solutionIntegerValue);
            run.offer(values);
            run.raise(bestObjectiveBound());
            run.report();
          }
        };
    try {
      solver.addSolutionCallback(callback);
      solver.setParameters(parameters());
      take(solver.solve(translate()));
    } finally {
      solver.delete();
      callback.delete();
    }
  }

  private SatParameters parameters() {
    MilpSearch search = run.search();
    // Several threads race each other, and so would stop at different places.
    boolean isCounted = Math.min(search.nodes(), search.iterations()) < Long.MAX_VALUE;
    return SatParameters.newBuilder()
        .setNumWorkers(isCounted ? 1 : run.limits().threads())
        .setMaxTimeInSeconds(run.limits().remainingSeconds())
        .setMaxNumberOfConflicts(search.nodes())
        .setMaxDeterministicTime(search.iterations() / ITERATIONS_PER_SECOND)
        .setRelativeGapLimit(run.limits().gap())
        .setAbsoluteGapLimit(0)
        .setCatchSigintSignal(false)
        .setLinearizationLevel(2)
        .setAddLpConstraintsLazily(false)
        .setSymmetryLevel(0)
        // Presolve has been seen to cut off the optimum where coefficients are large.
        .setCpModelPresolve(false)
        .build();
  }

  private void take(CpSolverResponse response) {
    run.count(
        response.getNumConflicts(),
        (long) Math.ceil(response.getDeterministicTime() * ITERATIONS_PER_SECOND));
    CpSolverStatus status = response.getStatus();
    if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
      run.offer(response.getSolutionList().stream().mapToDouble(x -> x).toArray());
    }
    switch (status) {
      case OPTIMAL -> run.finish(response.getBestObjectiveBound());
      case FEASIBLE -> run.raise(response.getBestObjectiveBound());
      case INFEASIBLE -> run.finish(Double.POSITIVE_INFINITY);
      case UNKNOWN -> {}
      default -> throw new IllegalStateException(status + ": " + response.getSolutionInfo());
    }
  }

  private CpModelProto translate() {
    CpModelProto.Builder proto = CpModelProto.newBuilder();
    double offset = model.offset() * factor;
    for (int j = 0; j < model.columns().size(); j++) {
      Column column = model.columns().get(j);
      double cost = Math.floor(column.cost() * factor);
      // What rounding takes from the objective is least at the column's lower bound.
      offset += (column.cost() * factor - cost) * column.lower();
      proto.addVariablesBuilder().addDomain((long) column.lower()).addDomain((long) column.upper());
      proto.getObjectiveBuilder().addVars(j).addCoeffs((long) cost);
    }
    proto.getObjectiveBuilder().setOffset(offset).setScalingFactor(1 / factor);
    if (Double.isFinite(run.search().cutoff())) {
      long most = (long) Math.ceil(run.search().cutoff() * factor - offset);
      proto.getObjectiveBuilder().addDomain(Long.MIN_VALUE).addDomain(most);
    }
    for (Milp.Row row : model.rows()) {
      LinearConstraintProto.Builder constraint = proto.addConstraintsBuilder().getLinearBuilder();
      long lower = (long) Math.ceil(row.lower() - ROUNDING);
      long upper = (long) Math.floor(row.upper() + ROUNDING);
      if (lower <= upper) {
        constraint.addDomain(lower).addDomain(upper);
      }
      Arrays.stream(row.columns()).forEach(constraint::addVars);
      Arrays.stream(row.coefficients()).forEach(a -> constraint.addCoeffs((long) a));
    }
    double[] start = run.best().orElse(new double[0]);
    for (int j = 0; j < start.length; j++) {
      proto.getSolutionHintBuilder().addVars(j).addValues(Math.round(start[j]));
    }
    return proto.build();
  }
}
