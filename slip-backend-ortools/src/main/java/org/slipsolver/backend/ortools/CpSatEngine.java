package org.slipsolver.backend.ortools;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import java.util.Arrays;
import java.util.function.Consumer;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.Solution;

/** CP-SAT, on the model in whole numbers. */
final class CpSatEngine {
  /** Costs keep 37 bits, which leaves room for their sum in 63. */
  private static final double COST_FACTOR = 1 << 21;

  private static final double ROW_FACTOR = 1 << 24;

  private CpSatEngine() {}

  static Solution solve(Job job, Consumer<Solution> improved) {
    SolveWrapper solver = new SolveWrapper();
    SolutionCallback callback =
        new SolutionCallback() {
          @Override
          public void onSolutionCallback() {
            double[] values = new double[job.model().binaries()];
            Arrays.setAll(values, this::solutionIntegerValue);
            improved.accept(Solution.of(values, Double.NEGATIVE_INFINITY));
          }
        };
    try {
      solver.addSolutionCallback(callback);
      solver.setParameters(
          SatParameters.newBuilder()
              .setNumWorkers(job.threads())
              .setMaxTimeInSeconds(job.seconds())
              .setRelativeGapLimit(job.gap())
              .setAbsoluteGapLimit(0)
              .setCatchSigintSignal(false)
              .setLinearizationLevel(2)
              .setAddLpConstraintsLazily(false)
              .setSymmetryLevel(0)
              // Presolve has been seen to cut off the optimum where coefficients are large.
              .setCpModelPresolve(false)
              .build());
      CpSolverResponse response = solver.solve(translate(job.model()));
      CpSolverStatus status = response.getStatus();
      if (status == CpSolverStatus.UNKNOWN) {
        return Solution.none(job.model());
      }
      if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
        throw new IllegalStateException(status + ": " + response.getSolutionInfo());
      }
      double[] values = response.getSolutionList().stream().mapToDouble(x -> x).toArray();
      // The rounding of the incumbent's costs is known, and is taken out of the bound.
      double objective = 0;
      for (int column = 0; column < values.length; column++) {
        objective += values[column] * job.model().cost(column);
      }
      double gap = response.getObjectiveValue() - response.getBestObjectiveBound();
      return Solution.of(values, objective - gap / COST_FACTOR);
    } finally {
      solver.delete();
      callback.delete();
    }
  }

  private static CpModelProto translate(LinearModel model) {
    CpModelProto.Builder proto = CpModelProto.newBuilder();
    for (int column = 0; column < model.columns(); column++) {
      proto.addVariablesBuilder().addDomain(0).addDomain(1);
      proto
          .getObjectiveBuilder()
          .addVars(column)
          .addCoeffs(Math.round(model.cost(column) * COST_FACTOR));
    }
    for (LinearModel.Row row : model.rows()) {
      double[] coefficients = row.coefficients();
      double factor = Arrays.stream(coefficients).allMatch(a -> a == Math.rint(a)) ? 1 : ROW_FACTOR;
      long bound = (long) Math.floor(row.bound() * factor);
      LinearConstraintProto.Builder constraint = proto.addConstraintsBuilder().getLinearBuilder();
      constraint.addDomain(row.isEquation() ? bound : Long.MIN_VALUE).addDomain(bound);
      Arrays.stream(row.columns()).forEach(constraint::addVars);
      // Rounding down loses no feasible point, and the caller excludes any that it lets in.
      Arrays.stream(coefficients).forEach(a -> constraint.addCoeffs((long) Math.floor(a * factor)));
    }
    return proto.build();
  }
}
