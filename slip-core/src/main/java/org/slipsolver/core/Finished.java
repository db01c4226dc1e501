package org.slipsolver.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.slipsolver.api.Levels;

/** The {@link Result} of a run. */
record Finished(
    Point best,
    Levels levels,
    StopReason stopReason,
    OptionalDouble lowerBound,
    OptionalDouble relaxedFit,
    OptionalDouble stationarity,
    List<Iteration> history,
    String backend,
    double seconds,
    List<String> warnings,
    Map<String, Object> settings)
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
  public String toString() {
    return "J = " + objective() + " (" + stopReason.description() + ")";
  }
}
