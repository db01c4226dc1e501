package org.slipsolver.core.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.Result;
import org.slipsolver.core.Start;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Breach;
import org.slipsolver.core.fit.Point;

/** The {@link Result} of a solve. */
record SolveResult(
    Point best,
    String stage,
    Levels levels,
    StopReason stopReason,
    OptionalDouble lowerBound,
    OptionalDouble violation,
    Optional<Breach.Report> worst,
    OptionalDouble relaxedFit,
    OptionalDouble stationarity,
    List<Iteration> history,
    String backend,
    double seconds,
    List<String> warnings,
    Map<String, Object> settings,
    Start start,
    Optional<Problem> refinedProblem,
    Optional<Objective> refinedFit)
    implements Result {
  @Override
  public int[] control() {
    return best.control().clone();
  }

  @Override
  public double[] values() {
    return levels.values(best.control());
  }

  @Override
  public Reals reals() {
    return best.reals();
  }

  @Override
  public double objective() {
    return best.objective();
  }

  @Override
  public double fit() {
    return best.fit();
  }

  @Override
  public double tv() {
    return best.tv();
  }

  @Override
  public double switchingCost() {
    return best.switchingCost();
  }

  @Override
  public String toString() {
    return "J = "
        + objective()
        + " ("
        + stopReason.description()
        + ")"
        + breach().map(text -> "; " + text).orElse("");
  }

  @Override
  public Optional<String> breach() {
    return worst.map(Breach.Report::words);
  }

  @Override
  public OptionalDouble breachTime() {
    return worst.map(Breach.Report::time).orElse(OptionalDouble.empty());
  }

  @Override
  public Problem fixedProblem(Problem solved) {
    Problem fixed = Result.super.fixedProblem(solved);
    return refinedFit.map(fit -> fixed.toBuilder().objective(fit).build()).orElse(fixed);
  }
}
