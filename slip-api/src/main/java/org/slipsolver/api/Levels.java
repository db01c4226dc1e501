package org.slipsolver.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distinct values that a control may take, numbers or vectors, in the order given. */
public final class Levels {
  /** The most levels that a problem may have. */
  public static final int MAX_LEVELS = 1024;

  /** The most components that a level may have. */
  public static final int MAX_COMPONENTS = 256;

  private final double[][] vectors;

  private Levels(double[][] vectors) {
    this.vectors = vectors;
  }

  /** Scalar levels. */
  public static Levels of(double... values) {
    return ofVectors(
        Arrays.stream(values).mapToObj(v -> new double[] {v}).toArray(double[][]::new));
  }

  /** Vector levels, all of one length. */
  public static Levels ofVectors(double[]... vectors) {
    if (vectors.length < 1 || vectors.length > MAX_LEVELS) {
      throw new BadInputException(
          "levels must have 1 to " + MAX_LEVELS + " entries, but has " + vectors.length);
    }
    int components = vectors[0].length;
    if (components < 1 || components > MAX_COMPONENTS) {
      throw new BadInputException(
          "levels must have 1 to " + MAX_COMPONENTS + " components, but have " + components);
    }
    double[][] copy = new double[vectors.length][];
    for (int level = 0; level < copy.length; level++) {
      Require.length("levels[" + level + "]", vectors[level].length, components);
      copy[level] = Require.finiteCopy("levels[" + level + "]", vectors[level]);
      for (int other = 0; other < level; other++) {
        if (Norm.ONE.distance(copy[other], copy[level]) == 0) {
          throw new BadInputException("levels has " + describe(copy[level]) + " twice; remove one");
        }
      }
    }
    return new Levels(copy);
  }

  /** Each of these once. Combinations of devices have no limit on their number or length. */
  static Levels distinct(Stream<double[]> vectors) {
    return new Levels(
        vectors
            .map(Levels::key)
            .distinct()
            .map(key -> key.stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new));
  }

  /** Adding 0 turns −0 into 0. */
  private static List<Double> key(double[] vector) {
    return Arrays.stream(vector).mapToObj(value -> value + 0.0).toList();
  }

  public int count() {
    return vectors.length;
  }

  /** The length of each level: 1 for scalars. */
  public int components() {
    return vectors[0].length;
  }

  public double value(int level, int component) {
    return vectors[level][component];
  }

  public double[] vector(int level) {
    return vectors[level].clone();
  }

  /** The level nearest to a value in the 2-norm; the first of several equally near. */
  public int nearest(double... value) {
    Require.length("a level", value.length, components());
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0; level < vectors.length; level++) {
      double distance = Norm.TWO.distance(vectors[level], value);
      if (distance < least) {
        least = distance;
        nearest = level;
      }
    }
    return nearest;
  }

  /** The level that equals a value, give or take a millionth of the gap to the next level. */
  public OptionalInt indexOf(double... value) {
    int nearest = nearest(value);
    double gap =
        vectors.length > 1
            ? Double.POSITIVE_INFINITY
            : Norm.ONE.distance(vectors[0], new double[value.length]);
    for (int level = 0; level < vectors.length; level++) {
      if (level != nearest) {
        gap = Math.min(gap, Norm.ONE.distance(vectors[level], vectors[nearest]));
      }
    }
    return Norm.ONE.distance(vectors[nearest], value) <= 1e-6 * gap
        ? OptionalInt.of(nearest)
        : OptionalInt.empty();
  }

  /** The level indices from the lowest value to the highest; vectors compare lexically. */
  public int[] ascending() {
    return IntStream.range(0, count())
        .boxed()
        .sorted((a, b) -> Arrays.compare(vectors[a], vectors[b]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Turns a control from level indices into values. */
  public double[] values(int[] control) {
    int components = components();
    double[] values = new double[control.length * components];
    if (components == 1) {
      for (int from = 0, to; from < control.length; from = to) {
        to = Runs.end(control, from);
        Arrays.fill(values, from, to, vectors[control[from]][0]);
      }
      return values;
    }
    for (int cell = 0; cell < control.length; cell++) {
      double[] level = vectors[control[cell]];
      for (int k = 0; k < components; k++) {
        values[cell * components + k] = level[k];
      }
    }
    return values;
  }

  /**
   * Turns a control from values into level indices, with the tolerance of {@link #indexOf}.
   *
   * @throws BadInputException unless each of the cells has one of these levels
   */
  int[] control(double[] values, int cells) {
    int components = components();
    Require.length("the control's values", values.length, cells * components);
    Map<List<Double>, Integer> known = new HashMap<>();
    for (int level = 0; level < vectors.length; level++) {
      known.put(key(vectors[level]), level);
    }
    int[] control = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      double[] value = Arrays.copyOfRange(values, cell * components, (cell + 1) * components);
      control[cell] = known.computeIfAbsent(key(value), unknown -> indexOf(value).orElse(-1));
      if (control[cell] < 0) {
        throw new BadInputException(
            "cell " + (cell + 1) + " has " + describe(value) + ", which is not among " + this);
      }
    }
    return control;
  }

  @Override
  public String toString() {
    return Arrays.stream(vectors).map(Levels::describe).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String describe(double[] vector) {
    String numbers =
        Arrays.stream(vector)
            .mapToObj(v -> v == (long) v ? Long.toString((long) v) : Double.toString(v))
            .collect(Collectors.joining(", "));
    return vector.length == 1 ? numbers : "[" + numbers + "]";
  }
}
