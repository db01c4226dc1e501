package org.slipsolver.problems.formula;

import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph.Node;

/** What the form of some formulas shows, without a value for any variable. */
public final class Structure {
  /** The degree of what is no polynomial, or one of this degree or more. */
  public static final int NO_POLYNOMIAL = 1000;

  private final List<Node> nodes;
  private final int[] outputs;
  private final boolean[] needed;

  public Structure(Graph graph, int... outputs) {
    nodes = graph.nodes;
    this.outputs = outputs.clone();
    needed = Program.needed(nodes, outputs);
  }

  /** The highest degree of an output as a polynomial in some variables; 0 if none uses them. */
  public int degree(int... variables) {
    int[] degrees = degrees(variables);
    return IntStream.of(outputs).map(output -> degrees[output]).max().orElse(0);
  }

  /** The largest parts of the outputs that use none of some variables, apart from constants. */
  public int[] partsWithout(int... variables) {
    int[] degrees = degrees(variables);
    boolean[] part = new boolean[needed.length];
    IntStream.of(outputs).forEach(output -> part[output] = true);
    for (int number = 0; number < needed.length; number++) {
      Node node = nodes.get(number);
      if (needed[number] && degrees[number] > 0 && node.operation().arity > 0) {
        part[node.left()] = true;
        part[node.right()] = true;
      }
    }
    return IntStream.range(0, part.length)
        .filter(number -> part[number] && degrees[number] == 0)
        .filter(number -> nodes.get(number).operation() != Operation.CONSTANT)
        .toArray();
  }

  /** Whether a node is part of an output. */
  public boolean uses(int node) {
    return node < needed.length && needed[node];
  }

  /** Whether a node is part of an output whatever branches are taken. */
  public boolean alwaysUses(int node) {
    boolean[] used = new boolean[needed.length];
    IntStream.of(outputs).forEach(output -> used[output] = true);
    for (int number = used.length - 1; number > node; number--) {
      Node user = nodes.get(number);
      if (used[number] && user.operation().arity > 0) {
        used[user.left()] = true;
        used[user.right()] |= user.operation() != Operation.WHERE;
      }
    }
    return uses(node) && used[node];
  }

  /** The number of operations. */
  public int size() {
    return (int) operations().filter(number -> nodes.get(number).operation().arity > 0).count();
  }

  /** The rough cost of all operations, in nanoseconds. */
  public double work() {
    return operations()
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

  /** The operations that can jump, such as {@code floor}, and use none of some variables. */
  public int[] jumpsWithout(int... variables) {
    int[] degrees = degrees(variables);
    return operations()
        .filter(number -> degrees[number] == 0 && nodes.get(number).operation().jumps())
        .toArray();
  }

  /** Whether a rounding error in an operand can make an output jump. */
  boolean jumps() {
    return jumpsWithout().length > 0;
  }

  private IntStream operations() {
    return IntStream.range(0, needed.length).filter(number -> needed[number]);
  }

  private int[] degrees(int[] variables) {
    int[] degrees = new int[nodes.size()];
    IntStream.of(variables).forEach(variable -> degrees[variable] = 1);
    for (int number = 0; number < needed.length; number++) {
      Node node = nodes.get(number);
      if (needed[number] && node.operation().arity > 0) {
        int a = degrees[node.left()];
        int b = degrees[node.right()];
        degrees[number] =
            switch (node.operation()) {
              case ADD, SUBTRACT, NEGATE -> Math.max(a, b);
              case MULTIPLY, CHAIN, WHERE -> Math.min(a + b, NO_POLYNOMIAL);
              case DIVIDE -> b == 0 ? a : NO_POLYNOMIAL;
              default -> a + b == 0 ? 0 : NO_POLYNOMIAL;
            };
      }
    }
    return degrees;
  }
}
