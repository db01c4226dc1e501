package org.slipsolver.problems.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph.Node;

/** What the form of some formulas shows, without a value for any variable. */
public final class Structure {
  /** The degree of what is no polynomial, or one of this degree or more. */
  public static final int NO_POLYNOMIAL = 1000;

  private final Graph graph;
  private final List<Node> nodes;
  private final int[] outputs;

  /** In rising order. */
  private final int[] needed;

  public Structure(Graph graph, int... outputs) {
    this.graph = graph;
    nodes = graph.nodes;
    this.outputs = outputs.clone();
    needed = Graph.between(nodes, new int[0], outputs);
  }

  /** The highest degree of an output as a polynomial in some variables; 0 if none uses them. */
  public int degree(int... variables) {
    int[] degrees = degrees(variables);
    return IntStream.of(outputs).map(output -> degrees[output]).max().orElse(0);
  }

  /** Whether a part of the outputs uses any of some variables. */
  public IntPredicate dependsOn(int... variables) {
    int[] degrees = degrees(variables);
    return number -> degrees[number] > 0;
  }

  /** The largest parts of the outputs that use none of some variables, apart from constants. */
  public int[] partsWithout(int... variables) {
    int[] degrees = degrees(variables);
    boolean[] part = new boolean[nodes.size()];
    IntStream.of(outputs).forEach(output -> part[output] = true);
    for (int number : needed) {
      Node node = nodes.get(number);
      if (degrees[number] > 0 && node.operation().arity > 0) {
        part[node.left()] = true;
        part[node.right()] = true;
      }
    }
    return IntStream.of(needed)
        .filter(number -> part[number] && degrees[number] == 0)
        .filter(number -> nodes.get(number).operation() != Operation.CONSTANT)
        .toArray();
  }

  /** Whether a node is part of an output. */
  public boolean uses(int node) {
    return Arrays.binarySearch(needed, node) >= 0;
  }

  /** Whether a node is part of an output whatever branches are taken. */
  public boolean alwaysUses(int node) {
    boolean[] used = new boolean[nodes.size()];
    IntStream.of(outputs).forEach(output -> used[output] = true);
    for (int number = used.length - 1; number > node; number--) {
      Node user = nodes.get(number);
      if (used[number] && user.operation().arity > 0) {
        used[user.left()] = true;
        used[user.right()] |= user.operation() != Operation.WHERE;
      }
    }
    return used[node];
  }

  /** The number of operations. */
  public int size() {
    return (int)
        IntStream.of(needed).filter(number -> nodes.get(number).operation().arity > 0).count();
  }

  /** The rough cost of all operations, in nanoseconds. */
  public double work() {
    return IntStream.of(needed)
        .mapToDouble(
            number ->
                switch (nodes.get(number).operation()) {
                  case CONSTANT, VARIABLE -> 0;
                  case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS -> 0.2;
                  case CHAIN, WHERE, MIN, MAX, STEP, SIGNUM, FLOOR, CEIL -> 1;
                  case DIVIDE, SQRT -> 2.5;
                  case EXP, LOG, LOG10, SIN, COS -> 10;
                  case POW, TAN, ATAN2, ASIN, ACOS, ATAN, SINH, COSH, TANH -> 25;
                })
        .sum();
  }

  /** Formulas that change at each jump or kink of the parts that use none of some variables. */
  public int[] regimeWithout(int... variables) {
    return without(variables, operation -> operation.jumps() || operation.bends())
        .map(
            number ->
                nodes.get(number).operation().jumps()
                    ? number
                    : graph.apply(Operation.STEP, graph.margin(number)))
        .toArray();
  }

  /** The signs of the sums and waves that use none of some variables. */
  public int[] signsWithout(int... variables) {
    Set<Operation> passing =
        Set.of(Operation.ADD, Operation.SUBTRACT, Operation.SIN, Operation.COS);
    return without(variables, passing::contains)
        .map(number -> graph.apply(Operation.STEP, number))
        .toArray();
  }

  /** The quotients and smooth functions that use none of some variables. */
  public int[] curvedWithout(int... variables) {
    return without(variables, Operation::curves).toArray();
  }

  private IntStream without(int[] variables, Predicate<Operation> kind) {
    int[] degrees = degrees(variables);
    return IntStream.of(needed)
        .filter(number -> degrees[number] == 0 && kind.test(nodes.get(number).operation()));
  }

  /** Whether some variables enter only by sums, kinks, and factors that use none of them. */
  public boolean isPiecewiseAffine(int... variables) {
    int[] degrees = degrees(variables, true);
    return IntStream.of(outputs).allMatch(output -> degrees[output] <= 1);
  }

  /** Whether an output can jump as one of some variables changes. */
  public boolean jumpsIn(int... variables) {
    return IntStream.of(needed)
        .filter(dependsOn(variables))
        .anyMatch(number -> nodes.get(number).operation().jumps());
  }

  /** Whether a rounding error in an operand can make an output jump. */
  boolean jumps() {
    return IntStream.of(needed).anyMatch(number -> nodes.get(number).operation().jumps());
  }

  int[] degrees(int[] variables) {
    return degrees(variables, false);
  }

  private int[] degrees(int[] variables, boolean piecewise) {
    int[] degrees = new int[nodes.size()];
    IntStream.of(variables).forEach(variable -> degrees[variable] = 1);
    for (int number : needed) {
      Node node = nodes.get(number);
      if (node.operation().arity > 0) {
        int a = degrees[node.left()];
        int b = degrees[node.right()];
        degrees[number] =
            switch (node.operation()) {
              case ADD, SUBTRACT, NEGATE -> Math.max(a, b);
              case MULTIPLY, CHAIN, WHERE -> Math.min(a + b, NO_POLYNOMIAL);
              case DIVIDE -> b == 0 ? a : NO_POLYNOMIAL;
              case MIN, MAX, ABS -> piecewise || a + b == 0 ? Math.max(a, b) : NO_POLYNOMIAL;
              default -> a + b == 0 ? 0 : NO_POLYNOMIAL;
            };
      }
    }
    return degrees;
  }
}
