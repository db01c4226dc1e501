package org.slipsolver.problems.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;

/**
 * Formulas over shared names, each known by the number of its node. Equal subexpressions are one
 * node, and a node's operands have lower numbers than it, so that no pass needs recursion.
 */
public final class Graph {
  private static final int MAX_NODES = 200_000;

  /** A variable's {@code left} is its own number. A unary operation has one operand twice. */
  record Node(Operation operation, int left, int right, double value) {
    // A record's own two methods take a fresh JVM longer to link than a small file takes to parse.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node node
          && operation == node.operation
          && left == node.left
          && right == node.right
          && Double.compare(value, node.value) == 0;
    }

    @Override
    public int hashCode() {
      return ((left * 65_599 + right) * 31 + operation.hashCode()) * 31 + Double.hashCode(value);
    }
  }

  final List<Node> nodes = new ArrayList<>();
  final Map<String, Integer> names = new LinkedHashMap<>();
  final Map<String, Curve> curves = new LinkedHashMap<>();
  private final Map<Node, Integer> numbers = new HashMap<>();

  public int variable() {
    return intern(new Node(Operation.VARIABLE, nodes.size(), 0, 0));
  }

  public int[] variables(int count) {
    return IntStream.range(0, count).map(i -> variable()).toArray();
  }

  public int sum(int left, int right) {
    return apply(Operation.ADD, left, right);
  }

  public int product(int left, int right) {
    return apply(Operation.MULTIPLY, left, right);
  }

  public int difference(int left, int right) {
    return apply(Operation.SUBTRACT, left, right);
  }

  /**
   * The outputs with some nodes replaced by others, for a hot loop: where no jump could show the
   * rounding, a division by a constant becomes a product.
   */
  public int[] substitute(int[] outputs, int[] replaced, int[] by) {
    return substitute(outputs, replaced, by, new Structure(this, outputs).jumps());
  }

  int[] substitute(int[] outputs, int[] replaced, int[] by, boolean exact) {
    return image(this, outputs, replaced, by, exact);
  }

  /** Some outputs of another graph in this one, with these nodes for the variables they use. */
  public int[] copy(Graph other, int[] outputs, int[] variables, int[] by) {
    return image(other, outputs, variables, by, true);
  }

  private int[] image(Graph source, int[] outputs, int[] replaced, int[] by, boolean exact) {
    int[] image = new int[source.nodes.size()];
    Arrays.fill(image, -1);
    IntStream.range(0, replaced.length).forEach(i -> image[replaced[i]] = by[i]);
    for (int number : between(source.nodes, new int[0], outputs)) {
      Node node = source.nodes.get(number);
      if (image[number] < 0) {
        image[number] =
            node.operation().arity == 0
                ? intern(node)
                : rebuilt(node.operation(), image[node.left()], image[node.right()], exact);
      }
    }
    return IntStream.of(outputs).map(output -> image[output]).toArray();
  }

  private int rebuilt(Operation operation, int left, int right, boolean exact) {
    double reciprocal = 1 / constantValue(right);
    return operation == Operation.DIVIDE && !exact && Double.isFinite(reciprocal)
        ? product(left, constant(reciprocal))
        : apply(operation, left, right);
  }

  public int constant(double value) {
    return intern(new Node(Operation.CONSTANT, 0, 0, value));
  }

  /** Lets later formulas call a node by a name, which hides a constant such as {@code e}. */
  public int define(String name, int node) {
    names.put(requireFree(name), node);
    return node;
  }

  private String requireFree(String name) {
    if (!Parser.NAME.matcher(name).matches()) {
      throw new BadInputException(
          "'" + name + "' cannot be a name; use letters, digits and _, starting with a letter");
    }
    if (names.containsKey(name) || curves.containsKey(name)) {
      throw new BadInputException("the name '" + name + "' is already taken; choose another");
    }
    return name;
  }

  /** The same for a name that is a key of a table, which its error then names. */
  public void define(Settings table, String name, int node) {
    Keys.blaming(table, name, () -> define(name, node));
  }

  /** Lets later formulas call the functions of a file's {@code [curves]}, if it has any. */
  public void defineCurves(Settings settings) {
    Keys.forEach(settings, "curves", this::defineCurve);
  }

  private void defineCurve(Settings table, String name) {
    if (Parser.isFunction(Keys.blaming(table, name, () -> requireFree(name)))) {
      throw table.error(name, "'" + name + "' is a built-in function; choose another name");
    }
    curves.put(name, new Curve(table.table(name)));
  }

  public int parse(String formula) {
    return new Parser(this, formula).parse();
  }

  /** The formula or plain number under a key. */
  public int parse(Settings settings, String key) {
    if (settings.kind(key) == Settings.Kind.NUMBER) {
      return constant(settings.number(key));
    }
    String formula = settings.text(key);
    return Keys.blaming(settings, key, () -> parse(formula));
  }

  /** A node's value if it depends on no variable, or else NaN. */
  public double constantValue(int node) {
    return isConstant(node) ? nodes.get(node).value() : Double.NaN;
  }

  /** The derivatives of Σ weights[i]·outputs[i] by each variable, with the weights held fixed. */
  public int[] derivatives(int[] outputs, int[] weights, int[] by) {
    return new Derivatives(this).of(outputs, weights, by);
  }

  /** Σ |some[i] − others[i]|. */
  public int distance(int[] some, int[] others) {
    int distance = constant(0);
    for (int i = 0; i < some.length; i++) {
      distance = sum(distance, apply(Operation.ABS, difference(some[i], others[i])));
    }
    return distance;
  }

  public static int[] join(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(IntStream::of).toArray();
  }

  /** The nodes, in rising order, that it takes to get the outputs from some given ones. */
  static int[] between(List<Node> nodes, int[] given, int[] outputs) {
    BitSet needed = new BitSet();
    BitSet known = new BitSet();
    IntStream.of(outputs).forEach(needed::set);
    IntStream.of(given).forEach(known::set);
    for (int number = needed.length() - 1;
        number >= 0;
        number = needed.previousSetBit(number - 1)) {
      Node node = nodes.get(number);
      if (node.operation().arity > 0 && !known.get(number)) {
        needed.set(node.left());
        needed.set(node.right());
      }
    }
    needed.andNot(known);
    return needed.stream().toArray();
  }

  /** What changes sign at the kink of a node. */
  int margin(int kink) {
    Node node = nodes.get(kink);
    return node.operation().arity == 1 ? node.left() : difference(node.left(), node.right());
  }

  /** One node where a condition is 1, and another where it is 0. */
  int choice(int condition, int then, int otherwise) {
    return sum(
        apply(Operation.WHERE, condition, then),
        apply(Operation.WHERE, difference(constant(1), condition), otherwise));
  }

  int apply(Operation operation, int operand) {
    return apply(operation, operand, operand);
  }

  int apply(Operation operation, int left, int right) {
    double a = constantValue(left);
    double b = constantValue(right);
    if (isConstant(left) && isConstant(right)) {
      return constant(operation.function.applyAsDouble(a, b));
    }
    return switch (operation) {
      case ADD -> a == 0 ? right : b == 0 ? left : commuting(operation, left, right);
      case MULTIPLY, CHAIN -> a == 1 ? right : b == 1 ? left : multiplied(operation, left, right);
      case WHERE ->
          a == 0 || b == 0
              ? constant(0)
              : a == 1 ? right : b == 1 ? left : intern(new Node(operation, left, right, 0));
      case POW -> raised(left, right);
      default -> intern(new Node(operation, left, right, 0));
    };
  }

  private int multiplied(Operation operation, int left, int right) {
    boolean plain = Math.abs(constantValue(left)) > 0 || Math.abs(constantValue(right)) > 0;
    return commuting(plain ? Operation.MULTIPLY : operation, left, right);
  }

  private int commuting(Operation operation, int left, int right) {
    return intern(new Node(operation, Math.min(left, right), Math.max(left, right), 0));
  }

  /** Products and roots are far cheaper than {@link Math#pow}. */
  private int raised(int base, int exponent) {
    double b = constantValue(exponent);
    if (b == 0.5 || b == 1.5) {
      return product(apply(Operation.SQRT, base), b == 0.5 ? constant(1) : base);
    }
    if (b == Math.rint(b) && b != 0 && Math.abs(b) <= 8) {
      int power = power(base, (int) Math.abs(b));
      return b > 0 ? power : apply(Operation.DIVIDE, constant(1), power);
    }
    return intern(new Node(Operation.POW, base, exponent, 0));
  }

  private int power(int base, int exponent) {
    return exponent == 1
        ? base
        : apply(
            Operation.MULTIPLY, power(base, exponent / 2), power(base, exponent - exponent / 2));
  }

  private boolean isConstant(int node) {
    return nodes.get(node).operation() == Operation.CONSTANT;
  }

  private int intern(Node node) {
    Integer known = numbers.putIfAbsent(node, nodes.size());
    if (known != null) {
      return known;
    }
    if (nodes.size() == MAX_NODES) {
      throw new BadInputException(
          "the formulas and their derivatives need over " + MAX_NODES + " operations");
    }
    nodes.add(node);
    return nodes.size() - 1;
  }
}
