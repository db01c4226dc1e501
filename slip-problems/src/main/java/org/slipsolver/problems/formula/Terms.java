package org.slipsolver.problems.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph.Node;

/** A formula as a sum, with the factors that use none of some variables multiplied out. */
public final class Terms {
  /** Definitions that use each other twice can double the terms with every line. */
  private static final int MOST_STEPS = 20_000;

  private record Scaled(int factor, int node) {}

  private Terms() {}

  /** The terms of a formula. Those that use none of the variables are not split further. */
  public static int[] of(Graph graph, int formula, int[] variables) {
    int[] degrees = new Structure(graph, formula).degrees(variables);
    IntStream.Builder terms = IntStream.builder();
    Deque<Scaled> open = new ArrayDeque<>();
    open.push(new Scaled(graph.constant(1), formula));
    for (int step = 0; !open.isEmpty(); step++) {
      Scaled term = open.pop();
      if (step > MOST_STEPS || degrees[term.node()] == 0 || !split(graph, term, degrees, open)) {
        terms.add(graph.product(term.factor(), term.node()));
      }
    }
    return terms.build().toArray();
  }

  private static boolean split(Graph graph, Scaled term, int[] degrees, Deque<Scaled> open) {
    Node node = graph.nodes.get(term.node());
    Operation operation = node.operation();
    int factor = term.factor();
    if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
      int sign = graph.constant(operation == Operation.ADD ? 1 : -1);
      open.push(new Scaled(graph.product(factor, sign), node.right()));
      open.push(new Scaled(factor, node.left()));
    } else if (operation == Operation.NEGATE) {
      open.push(new Scaled(graph.product(factor, graph.constant(-1)), node.left()));
    } else if (operation == Operation.MULTIPLY && degrees[node.left()] == 0) {
      open.push(new Scaled(graph.product(factor, node.left()), node.right()));
    } else if ((operation == Operation.MULTIPLY || operation == Operation.DIVIDE)
        && degrees[node.right()] == 0) {
      open.push(new Scaled(graph.apply(operation, factor, node.right()), node.left()));
    } else {
      return false;
    }
    return true;
  }
}
