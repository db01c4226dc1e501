package org.slipsolver.problems.formula;

import static org.slipsolver.problems.formula.Operation.ADD;
import static org.slipsolver.problems.formula.Operation.CHAIN;
import static org.slipsolver.problems.formula.Operation.COS;
import static org.slipsolver.problems.formula.Operation.COSH;
import static org.slipsolver.problems.formula.Operation.DIVIDE;
import static org.slipsolver.problems.formula.Operation.LOG;
import static org.slipsolver.problems.formula.Operation.MULTIPLY;
import static org.slipsolver.problems.formula.Operation.NEGATE;
import static org.slipsolver.problems.formula.Operation.POW;
import static org.slipsolver.problems.formula.Operation.SIGNUM;
import static org.slipsolver.problems.formula.Operation.SIN;
import static org.slipsolver.problems.formula.Operation.SINH;
import static org.slipsolver.problems.formula.Operation.SQRT;
import static org.slipsolver.problems.formula.Operation.SUBTRACT;

import java.util.Arrays;
import org.slipsolver.problems.formula.Graph.Node;

/** Symbolic differentiation in reverse: all derivatives cost a few nodes for each of the graph. */
final class Derivatives {
  private final Graph graph;
  private final int zero;
  private final int one;

  Derivatives(Graph graph) {
    this.graph = graph;
    zero = graph.constant(0);
    one = graph.constant(1);
  }

  int[] of(int[] outputs, int[] weights, int[] by) {
    int[] sums = new int[graph.nodes.size()];
    Arrays.fill(sums, zero);
    for (int i = 0; i < outputs.length; i++) {
      sums[outputs[i]] = graph.apply(ADD, sums[outputs[i]], weights[i]);
    }
    // A node's sum is complete once every node above it has been visited.
    for (int number = sums.length - 1; number >= 0; number--) {
      Node node = graph.nodes.get(number);
      for (int side = 0; side < node.operation().arity && sums[number] != zero; side++) {
        int operand = side == 0 ? node.left() : node.right();
        int slope = slope(number, side == 0);
        if (slope != zero) {
          sums[operand] = graph.apply(ADD, sums[operand], graph.apply(CHAIN, sums[number], slope));
        }
      }
    }
    return Arrays.stream(by).map(variable -> sums[variable]).toArray();
  }

  /** The derivative of node y by one operand. At a kink it is the mean of both sides. */
  private int slope(int y, boolean byLeft) {
    Node node = graph.nodes.get(y);
    int a = node.left();
    int b = node.right();
    return switch (node.operation()) {
      case CONSTANT, VARIABLE, STEP, SIGNUM, FLOOR, CEIL -> zero;
      case ADD -> one;
      case SUBTRACT -> byLeft ? one : minus(one);
      case NEGATE -> minus(one);
      case MULTIPLY, CHAIN, WHERE -> byLeft ? b : a;
      case DIVIDE -> byLeft ? over(one, b) : minus(graph.product(y, over(one, b)));
      case POW ->
          byLeft
              ? graph.apply(CHAIN, b, graph.apply(POW, a, graph.apply(SUBTRACT, b, one)))
              : graph.apply(CHAIN, y, graph.apply(LOG, a));
      case MIN -> byLeft ? exceeds(b, a) : exceeds(a, b);
      case MAX -> byLeft ? exceeds(a, b) : exceeds(b, a);
      case ATAN2 -> over(byLeft ? b : minus(a), graph.apply(ADD, square(a), square(b)));
      case SQRT -> over(graph.constant(0.5), y);
      case EXP -> y;
      case LOG -> over(one, a);
      case LOG10 -> over(graph.constant(1 / Math.log(10)), a);
      case SIN -> graph.apply(COS, a);
      case COS -> minus(graph.apply(SIN, a));
      case TAN -> graph.apply(ADD, one, square(y));
      case ASIN -> over(one, graph.apply(SQRT, graph.apply(SUBTRACT, one, square(a))));
      case ACOS -> over(minus(one), graph.apply(SQRT, graph.apply(SUBTRACT, one, square(a))));
      case ATAN -> over(one, graph.apply(ADD, one, square(a)));
      case SINH -> graph.apply(COSH, a);
      case COSH -> graph.apply(SINH, a);
      case TANH -> graph.apply(SUBTRACT, one, square(y));
      case ABS -> graph.apply(SIGNUM, a);
    };
  }

  private int exceeds(int a, int b) {
    int sign = graph.apply(SIGNUM, graph.apply(SUBTRACT, a, b));
    return graph.apply(MULTIPLY, graph.constant(0.5), graph.apply(ADD, one, sign));
  }

  private int square(int a) {
    return graph.apply(MULTIPLY, a, a);
  }

  private int minus(int a) {
    return graph.apply(NEGATE, a);
  }

  private int over(int a, int b) {
    return graph.apply(DIVIDE, a, b);
  }
}
