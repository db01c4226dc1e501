package org.slipsolver.problems.formula;

import static org.slipsolver.problems.formula.Operation.ABS;
import static org.slipsolver.problems.formula.Operation.CEIL;
import static org.slipsolver.problems.formula.Operation.COS;
import static org.slipsolver.problems.formula.Operation.FLOOR;
import static org.slipsolver.problems.formula.Operation.MAX;
import static org.slipsolver.problems.formula.Operation.MIN;
import static org.slipsolver.problems.formula.Operation.SIGNUM;
import static org.slipsolver.problems.formula.Operation.STEP;
import static org.slipsolver.problems.formula.Operation.WHERE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph.Node;

/**
 * The places where some formulas are not smooth: their jumps, kinks and poles.
 *
 * <p>A surface is a formula that changes sign at a jump or a kink. In the frozen formulas each jump
 * is replaced by a variable, its mode, so that they go on smoothly beyond its surface. All that
 * lies in a branch that is not taken is 0.
 */
public final class Thresholds {
  /** So many kinks, as in a dense curve, are each too slight to repay the search for them. */
  private static final int MOST_KINKS = 64;

  private final Graph graph;
  private final int[] outputs;
  private final int zero;
  private final int one;

  /** For each node, a formula that is 1 where the outputs use it, and 0 elsewhere. */
  private final int[] taken;

  /** The same for its use as a factor of a denominator. */
  private final int[] dividing;

  private final List<Integer> regime = new ArrayList<>();
  private final List<Integer> poles = new ArrayList<>();

  /** For each surface: its formula, and where it counts. */
  private final List<Integer> margins = new ArrayList<>();

  private final List<Integer> counting = new ArrayList<>();

  /** For each mode: the jump that it replaces or −1, its value, and its surface or −1. */
  private record Mode(int jump, int variable, int value, int surface) {}

  private final List<Mode> modes = new ArrayList<>();

  /** The predicates choose the nodes whose jumps, kinks and poles count. */
  public Thresholds(
      Graph graph, int[] outputs, IntPredicate jumps, IntPredicate kinks, IntPredicate zeros) {
    this.graph = graph;
    this.outputs = outputs.clone();
    zero = graph.constant(0);
    one = graph.constant(1);
    taken = new int[graph.nodes.size()];
    Arrays.fill(taken, zero);
    dividing = taken.clone();
    traceBranches();
    int[] used = IntStream.range(0, taken.length).filter(i -> taken[i] != zero).toArray();
    int[] bends = IntStream.of(used).filter(i -> node(i).operation().bends()).toArray();
    IntStream.of(used)
        .filter(i -> node(i).operation().jumps() && jumps.test(i))
        .forEach(this::addJump);
    if (IntStream.of(bends).filter(kinks).count() <= MOST_KINKS) {
      IntStream.of(bends).filter(kinks).forEach(this::addKink);
    }
    boolean[] signed = mayBeNegative();
    for (int number : used) {
      if (node(number).operation() == Operation.TAN && zeros.test(number)) {
        addPole(taken[number], graph.apply(COS, node(number).left()));
      }
      if (dividing[number] != zero && signed[number] && zeros.test(number)) {
        addPole(dividing[number], number);
      }
    }
  }

  private Node node(int number) {
    return graph.nodes.get(number);
  }

  private void traceBranches() {
    IntStream.of(outputs).forEach(output -> taken[output] = one);
    for (int number = taken.length - 1; number >= 0; number--) {
      Node node = node(number);
      if (taken[number] == zero || node.operation().arity == 0) {
        continue;
      }
      int gate =
          node.operation() == WHERE ? graph.apply(ABS, graph.apply(SIGNUM, node.left())) : one;
      widen(taken, node.left(), taken[number]);
      widen(taken, node.right(), graph.apply(WHERE, taken[number], gate));
      switch (node.operation()) {
        case DIVIDE -> widen(dividing, node.right(), taken[number]);
        case POW ->
            widen(
                dividing,
                node.left(),
                graph.constantValue(node.right()) < 0 ? taken[number] : dividing[number]);
        case MULTIPLY, NEGATE -> {
          widen(dividing, node.left(), dividing[number]);
          widen(dividing, node.right(), dividing[number]);
        }
        default -> {
          continue;
        }
      }
      // Its factors show a zero of a product, also where the product keeps its sign.
      dividing[number] = node.operation() == Operation.DIVIDE ? dividing[number] : zero;
    }
  }

  private void widen(int[] conditions, int number, int condition) {
    conditions[number] = either(conditions[number], condition);
  }

  private int either(int a, int b) {
    return a == zero || b == one ? b : b == zero || a == one || a == b ? a : graph.apply(MAX, a, b);
  }

  private boolean[] mayBeNegative() {
    boolean[] may = new boolean[taken.length];
    for (int number = 0; number < may.length; number++) {
      Node node = node(number);
      may[number] =
          switch (node.operation()) {
            case CONSTANT -> node.value() < 0;
            case EXP, COSH, SQRT, ABS, STEP -> false;
            case MULTIPLY -> node.left() != node.right() && (may[node.left()] || may[node.right()]);
            case ADD, DIVIDE, MIN -> may[node.left()] || may[node.right()];
            case MAX -> may[node.left()] && may[node.right()];
            case POW -> may[node.left()] && graph.constantValue(node.right()) % 2 != 0;
            default -> true;
          };
    }
    return may;
  }

  private int surface(int margin, int where) {
    if (!margins.contains(margin)) {
      margins.add(margin);
      counting.add(zero);
    }
    int surface = margins.indexOf(margin);
    counting.set(surface, either(counting.get(surface), where));
    return surface;
  }

  private void addJump(int jump) {
    Operation operation = node(jump).operation();
    int margin = node(jump).left();
    regime.add(graph.apply(WHERE, taken[jump], jump));
    if (operation == FLOOR || operation == CEIL) {
      // The surface is the distance from the whole numbers around the operand's first value.
      int whole = graph.variable();
      modes.add(new Mode(-1, whole, graph.apply(FLOOR, margin), -1));
      int above = graph.difference(margin, whole);
      margin = graph.apply(MIN, above, graph.difference(one, above));
    }
    modes.add(new Mode(jump, graph.variable(), jump, surface(margin, taken[jump])));
  }

  private void addKink(int kink) {
    int margin = graph.margin(kink);
    regime.add(graph.apply(WHERE, taken[kink], graph.apply(STEP, margin)));
    surface(margin, taken[kink]);
  }

  private void addPole(int where, int denominator) {
    poles.add(graph.apply(WHERE, where, graph.apply(STEP, denominator)));
  }

  /** Formulas that are constant as long as no surface and no pole is crossed. */
  public int[] regime() {
    return IntStream.concat(stream(regime), stream(poles)).toArray();
  }

  private int surfaces() {
    return margins.size();
  }

  /** The variables of the modes. */
  public int[] modes() {
    return modes.stream().mapToInt(Mode::variable).toArray();
  }

  /** For each mode, the surface at which it changes; −1 for one that only places a surface. */
  public int[] surfacesOfModes() {
    return modes.stream().mapToInt(Mode::surface).toArray();
  }

  /** A root within a branch, as in if(x > 0, sqrt(x), 0), goes on as 0 where it would be NaN. */
  public int[] frozenOutputs() {
    int[] frozen = frozen(outputs);
    Structure structure = new Structure(graph, frozen);
    int[] roots =
        IntStream.range(0, graph.nodes.size())
            .filter(number -> structure.uses(number) && isRoot(node(number)))
            .filter(number -> !structure.alwaysUses(number))
            .toArray();
    int[] continued = new int[roots.length];
    for (int i = 0; i < roots.length; i++) {
      Node root = node(roots[i]);
      int base = graph.apply(MAX, root.left(), zero);
      continued[i] =
          graph.apply(root.operation(), base, root.operation().arity == 1 ? base : root.right());
    }
    return graph.substitute(frozen, roots, continued, true);
  }

  private boolean isRoot(Node node) {
    return node.operation() == Operation.SQRT
        || (node.operation() == Operation.POW && graph.constantValue(node.right()) % 1 > 0);
  }

  /** Frozen formulas that are constant as long as no pole is crossed. */
  public int[] frozenPoles() {
    return frozen(stream(poles).toArray());
  }

  /** The frozen surfaces, and then the value that each mode takes by itself. */
  public int[] frozenSurfacesAndValues() {
    IntStream surfaces =
        IntStream.range(0, surfaces())
            .map(k -> graph.apply(WHERE, counting.get(k), margins.get(k)));
    IntStream operands = modes.stream().mapToInt(mode -> node(mode.value()).left());
    int[] all = frozen(IntStream.concat(surfaces, operands).toArray());
    for (int i = surfaces(); i < all.length; i++) {
      all[i] = graph.apply(node(modes.get(i - surfaces()).value()).operation(), all[i]);
    }
    return all;
  }

  private int[] frozen(int[] nodes) {
    List<Mode> jumps = modes.stream().filter(mode -> mode.jump() >= 0).toList();
    return graph.substitute(
        nodes,
        jumps.stream().mapToInt(Mode::jump).toArray(),
        jumps.stream().mapToInt(Mode::variable).toArray(),
        true);
  }

  private static IntStream stream(List<Integer> nodes) {
    return nodes.stream().mapToInt(Integer::intValue);
  }
}
