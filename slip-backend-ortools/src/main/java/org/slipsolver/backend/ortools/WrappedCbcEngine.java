package org.slipsolver.backend.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.Arrays;
import org.slipsolver.api.Limits;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;

/**
 * CBC through OR-Tools' linear solver, for Windows, whose jar lacks CBC's own API. It takes no
 * start and no counted limit, so it serves only subproblems.
 */
final class WrappedCbcEngine {
  private WrappedCbcEngine() {}

  static void search(MilpRun run) {
    Limits limits = run.limits();
    MPSolver solver =
        new MPSolver("", MPSolver.OptimizationProblemType.CBC_MIXED_INTEGER_PROGRAMMING);
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      String fault = solver.loadModelFromProto(translate(run.model()));
      if (!fault.isEmpty()) {
        throw new IllegalStateException(fault);
      }
      if (Double.isFinite(limits.remainingSeconds())) {
        solver.setTimeLimit((long) Math.min(1e12, 1 + limits.remainingSeconds() * 1000));
      }
      // CBC divides the gap by the larger of |value| and |bound|, which is the bound here.
      double gap = limits.gap() / (1 + limits.gap());
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      MPSolver.ResultStatus status = solver.solve(parameters);
      if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
        return;
      }
      MPSolutionResponse response = solver.createSolutionResponseProto();
      double[] values = new double[run.model().columns().size()];
      Arrays.setAll(values, response::getVariableValue);
      // After pruning by the gap, CBC may give the incumbent's value as its bound.
      double proven = response.getObjectiveValue() * (1 + limits.gap());
      run.offer(values);
      run.raise(
          status == MPSolver.ResultStatus.OPTIMAL
              ? proven
              : Math.min(proven, response.getBestObjectiveBound()));
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private static MPModelProto translate(Milp model) {
    MPModelProto.Builder proto = MPModelProto.newBuilder();
    for (Milp.Column column : model.columns()) {
      proto
          .addVariableBuilder()
          .setLowerBound(column.lower())
          .setUpperBound(column.upper())
          .setIsInteger(column.isInteger())
          .setObjectiveCoefficient(column.cost());
    }
    for (Milp.Row row : model.rows()) {
      MPConstraintProto.Builder constraint =
          proto.addConstraintBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
      Arrays.stream(row.columns()).forEach(constraint::addVarIndex);
      Arrays.stream(row.coefficients()).forEach(constraint::addCoefficient);
    }
    return proto.build();
  }
}
