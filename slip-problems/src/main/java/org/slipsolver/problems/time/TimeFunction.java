package org.slipsolver.problems.time;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;

/** A function of t in a problem file: a number, a formula or measured data. */
public final class TimeFunction {
  private TimeFunction() {}

  /** The function, for any thread. It throws an error naming the key where it is not finite. */
  public static DoubleUnaryOperator read(Settings settings, String key, double from, double to) {
    if (settings.kind(key) == Settings.Kind.TABLE) {
      return new Series(settings.table(key), from, to);
    }
    Graph graph = new Graph();
    int time = graph.define("t", graph.variable());
    ToDoubleFunction<double[]> function = Program.function(graph, graph.parse(settings, key), time);
    return t -> {
      // Sampling a long formula takes seconds, and must end at a time limit or Ctrl-C.
      if (Thread.currentThread().isInterrupted()) {
        throw new IllegalStateException("the sampling of " + key + " was interrupted");
      }
      double value = function.applyAsDouble(new double[] {t});
      if (!Double.isFinite(value)) {
        throw settings.error(key, "the formula gives " + value + " at t = " + (float) t);
      }
      return value;
    };
  }
}
