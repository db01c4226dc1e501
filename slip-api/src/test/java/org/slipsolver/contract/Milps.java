package org.slipsolver.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.Milp.Column;
import org.slipsolver.api.model.Milp.Row;

/** Mixed-integer linear programs for tests, and their optima by enumeration. */
public final class Milps {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Milps() {}

  public static Column real(double lower, double upper, double cost) {
    return new Column("x", lower, upper, cost, false);
  }

  public static Column whole(double lower, double upper, double cost) {
    return new Column("n", lower, upper, cost, true);
  }

  /** lower ≤ Σ coefficients[j]·x[j] ≤ upper. */
  public static Row row(double lower, double upper, double... coefficients) {
    int[] used =
        IntStream.range(0, coefficients.length).filter(j -> coefficients[j] != 0).toArray();
    return new Row(
        "row", used, Arrays.stream(used).mapToDouble(j -> coefficients[j]).toArray(), lower, upper);
  }

  /** Up to six integers, then perhaps one real, under rows of all kinds. Some have no point. */
  public static Milp random(Random random, boolean withReal) {
    List<Column> columns = new ArrayList<>();
    for (int j = 2 + random.nextInt(5); j > 0; j--) {
      int lower = random.nextBoolean() ? 0 : random.nextInt(5) - 3;
      columns.add(whole(lower, lower + random.nextInt(4), random.nextGaussian()));
    }
    if (withReal) {
      columns.add(real(-2.5, 3.25, random.nextGaussian()));
    }
    double[] point =
        columns.stream()
            .mapToDouble(c -> c.lower() + random.nextInt((int) (c.upper() - c.lower()) + 1))
            .toArray();
    List<Row> rows = new ArrayList<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      double[] coefficients = random.ints(columns.size(), -4, 6).asDoubleStream().toArray();
      double near = row(0, 0, coefficients).value(point) + random.nextInt(3) - 1;
      rows.add(
          switch (random.nextInt(4)) {
            case 0 -> row(-INF, near + 0.5, coefficients);
            case 1 -> row(near, INF, coefficients);
            case 2 -> row(near - 1.5, near + 2, coefficients);
            default -> row(near, near, coefficients);
          });
    }
    return new Milp(columns, rows, random.nextBoolean() ? 0 : 10 * random.nextGaussian());
  }

  /** Knapsacks that share their items, each worth about its weight, so that proofs take long. */
  public static Milp knapsacks(int items, int sacks) {
    Random random = new Random(items);
    double[] worth = random.ints(items, 0, 100).asDoubleStream().toArray();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < sacks; i++) {
      double[] weights = random.ints(items, 1, 1000).asDoubleStream().toArray();
      Arrays.setAll(worth, j -> worth[j] + weights[j]);
      rows.add(row(-INF, Math.floor(Arrays.stream(weights).sum() / 2), weights));
    }
    return new Milp(Arrays.stream(worth).mapToObj(w -> whole(0, 1, -w)).toList(), rows, 100);
  }

  /** The least objective, or infinity. Only the last column may be real. */
  public static double minimum(Milp model) {
    return minimum(model, new double[model.columns().size()], 0);
  }

  private static double minimum(Milp model, double[] x, int j) {
    if (j == x.length) {
      return violation(model, x) < 1e-9 ? model.value(x) : INF;
    }
    double least = INF;
    for (double value : candidates(model, x, j)) {
      x[j] = value;
      least = Math.min(least, minimum(model, x, j + 1));
    }
    return least;
  }

  /** Every whole number; or for the last real, each value at which a bound or a row is tight. */
  private static List<Double> candidates(Milp model, double[] x, int j) {
    Column column = model.columns().get(j);
    if (column.isInteger()) {
      return IntStream.rangeClosed((int) column.lower(), (int) column.upper())
          .asDoubleStream()
          .boxed()
          .toList();
    }
    List<Double> values = new ArrayList<>(List.of(column.lower(), column.upper()));
    for (Row row : model.rows()) {
      x[j] = 0;
      double rest = row.value(x);
      x[j] = 1;
      double slope = row.value(x) - rest;
      values.addAll(List.of((row.lower() - rest) / slope, (row.upper() - rest) / slope));
    }
    return values.stream().filter(Double::isFinite).toList();
  }

  /** The most by which a point misses a bound, a row or a whole number. */
  public static double violation(Milp model, double[] x) {
    double most = 0;
    for (int j = 0; j < x.length; j++) {
      Column column = model.columns().get(j);
      most = Math.max(most, Math.max(column.lower() - x[j], x[j] - column.upper()));
      most = Math.max(most, column.isInteger() ? Math.abs(x[j] - Math.rint(x[j])) : 0);
    }
    for (Row row : model.rows()) {
      most = Math.max(most, Math.max(row.lower() - row.value(x), row.value(x) - row.upper()));
    }
    return most;
  }
}
