package org.slipsolver.problems.formula;

import java.util.stream.IntStream;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Settings;

/** A function that is linear between some points and constant beyond them. */
final class Curve {
  /** Each point costs a few operations wherever the curve is called. */
  private static final int MAX_POINTS = 1000;

  private final double[] x;
  private final double[] y;

  /** Reads {@code { x, y }}, which are lists or, beside {@code file}, the names of columns. */
  Curve(Settings source) {
    DataTable data = source.has("file") ? source.fileData("file") : null;
    double[] xs = data == null ? source.numbers("x") : column(source, "x", data);
    double[] ys = data == null ? source.numbers("y") : column(source, "y", data);
    if (xs.length < 2 || xs.length > MAX_POINTS) {
      throw source.error(
          "x", "a curve takes 2 to " + MAX_POINTS + " points, but there are " + xs.length);
    }
    if (ys.length != xs.length) {
      throw source.error("y", "there are " + ys.length + " values, but x has " + xs.length);
    }
    boolean falls = xs[xs.length - 1] < xs[0];
    for (int i = 1; i < xs.length; i++) {
      if (xs[i] == xs[i - 1] || (xs[i] < xs[i - 1]) != falls) {
        String complaint =
            "x must rise throughout or fall throughout, but "
                + xs[i]
                + " follows "
                + xs[i - 1]
                + (xs[i] == xs[i - 1] ? "; write a jump with if(condition, a, b)" : "");
        throw data == null ? source.error("x", complaint) : data.error(i, complaint);
      }
    }
    x = falls ? reversed(xs) : xs;
    y = falls ? reversed(ys) : ys;
  }

  private static double[] column(Settings source, String key, DataTable data) {
    String name = source.text(key);
    String known =
        data.header().isEmpty()
            ? "the file has no header"
            : "the file has " + String.join(", ", data.header());
    int column =
        data.column(name)
            .orElseThrow(() -> source.error(key, "there is no column '" + name + "'; " + known));
    return IntStream.range(0, data.rows()).mapToDouble(row -> data.value(row, column)).toArray();
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }

  /** y₀ + Σ (change of slope at xᵢ)·max(argument − xᵢ, 0), whose signs show where it is convex. */
  int at(Graph graph, int argument) {
    int sum = graph.constant(y[0]);
    double before = 0;
    for (int i = 0; i < x.length; i++) {
      double slope = i + 1 < x.length ? (y[i + 1] - y[i]) / (x[i + 1] - x[i]) : 0;
      if (slope != before) {
        int beyond = graph.difference(argument, graph.constant(x[i]));
        int hinge = graph.apply(Operation.MAX, beyond, graph.constant(0));
        sum = graph.sum(sum, graph.product(graph.constant(slope - before), hinge));
      }
      before = slope;
    }
    return sum;
  }
}
