package org.slipsolver.problems.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slipsolver.api.BadInputException;

/** Reads one formula into a graph, by recursive descent with a method for each precedence. */
final class Parser {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final int MAX_LENGTH = 100_000;
  private static final int MAX_DEPTH = 200;
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);
  private static final Map<String, Operation> FUNCTIONS = functions();

  private final Graph graph;
  private final String text;
  private int position;
  private int depth;

  Parser(Graph graph, String text) {
    this.graph = graph;
    this.text = text.replace('\u2212', '-').replace('\u2013', '-').replace('\u00A0', ' ');
  }

  private static Map<String, Operation> functions() {
    Map<String, Operation> functions = new TreeMap<>();
    for (Operation operation : Operation.values()) {
      if (operation.compareTo(Operation.POW) >= 0 && operation != Operation.SIGNUM) {
        functions.put(operation.name().toLowerCase(Locale.ROOT), operation);
      }
    }
    functions.put("ln", Operation.LOG);
    functions.put("sign", Operation.SIGNUM);
    functions.put("step", Operation.SIGNUM);
    return functions;
  }

  int parse() {
    if (text.length() > MAX_LENGTH) {
      throw new BadInputException(
          "the formula has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    int node = sum();
    if (position < text.length()) {
      throw unexpected("an operator such as *");
    }
    return node;
  }

  private int sum() {
    int node = product();
    while (true) {
      if (take("+")) {
        node = graph.apply(Operation.ADD, node, product());
      } else if (take("-")) {
        node = graph.apply(Operation.SUBTRACT, node, product());
      } else {
        return node;
      }
    }
  }

  private int product() {
    int node = signed();
    while (true) {
      if (take("*")) {
        node = graph.apply(Operation.MULTIPLY, node, signed());
      } else if (take("/")) {
        node = graph.apply(Operation.DIVIDE, node, signed());
      } else {
        return node;
      }
    }
  }

  /** Every cycle of the grammar passes through here, so this is where nesting is counted. */
  private int signed() {
    if (depth++ > MAX_DEPTH) {
      throw error("the formula is nested more than " + MAX_DEPTH + " deep", "");
    }
    int node = take("-") ? graph.apply(Operation.NEGATE, signed()) : take("+") ? signed() : power();
    depth--;
    return node;
  }

  private int power() {
    int base = atom();
    return take("^") || take("**") ? graph.apply(Operation.POW, base, signed()) : base;
  }

  private int atom() {
    if (take("(")) {
      int node = sum();
      close();
      return node;
    }
    Matcher number = NUMBER.matcher(text).region(position, text.length());
    if (number.lookingAt()) {
      double value = Double.parseDouble(number.group());
      if (Double.isInfinite(value)) {
        throw error("the number is too large", "");
      }
      position = number.end();
      return graph.constant(value);
    }
    Matcher name = NAME.matcher(text).region(position, text.length());
    if (!name.lookingAt()) {
      throw unexpected("a number, a name or (");
    }
    position = name.end();
    return take("(") ? call(name.group(), name.start()) : named(name.group(), name.start());
  }

  private int named(String name, int start) {
    Integer node = graph.names.get(name);
    if (node != null) {
      return node;
    }
    Double constant = CONSTANTS.get(name);
    if (constant != null) {
      return graph.constant(constant);
    }
    position = start;
    List<String> known = new ArrayList<>(graph.names.keySet());
    known.addAll(new TreeSet<>(CONSTANTS.keySet()));
    throw error(
        "unknown name '" + brief(name) + "'",
        FUNCTIONS.containsKey(name) ? "; write " + name + "(...)" : advice(name, known));
  }

  private int call(String name, int start) {
    Operation operation = FUNCTIONS.get(name);
    if (operation == null) {
      position = start;
      throw error(
          "unknown function '" + brief(name) + "'",
          graph.names.containsKey(name)
              ? "; write " + name + " alone, or " + name + "*(...) for a product"
              : advice(name, FUNCTIONS.keySet()));
    }
    List<Integer> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (take(","));
    close();
    if (arguments.size() != operation.arity) {
      position = start;
      throw error(
          name + " takes " + operation.arity + " argument(s), but has " + arguments.size(), "");
    }
    int node = graph.apply(operation, arguments.get(0), arguments.get(operation.arity - 1));
    return name.equals("step")
        ? graph.apply(
            Operation.MIN, graph.constant(1), graph.apply(Operation.ADD, graph.constant(1), node))
        : node;
  }

  private void close() {
    if (!take(")")) {
      throw unexpected("an operator or )");
    }
  }

  /** Skips spaces, and then the symbol if it is next. */
  private boolean take(String symbol) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = text.startsWith(symbol, position);
    if (found) {
      position += symbol.length();
    }
    return found;
  }

  private BadInputException unexpected(String expected) {
    String found =
        position == text.length() ? "the end" : "'" + brief(text.substring(position)) + "'";
    return error(
        "expected " + expected + ", but found " + found,
        text.startsWith(",", position) ? "; decimals take a point" : "");
  }

  private BadInputException error(String complaint, String mend) {
    return new BadInputException(complaint + " at character " + (position + 1) + mend);
  }

  private static String brief(String text) {
    return (text.length() > 30 ? text.substring(0, 30) + "..." : text).replaceAll("\\s", " ");
  }

  private static String advice(String name, Collection<String> known) {
    return known.stream()
        .filter(other -> other.equalsIgnoreCase(name) || isOneSlipApart(name, other))
        .findFirst()
        .map(other -> "; did you mean '" + other + "'?")
        .orElse("; known are " + known.stream().limit(30).collect(Collectors.joining(", ")));
  }

  /** Whether one letter was changed, added or dropped, or two neighbours were swapped. */
  private static boolean isOneSlipApart(String a, String b) {
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.charAt(same) == b.charAt(same)) {
      same++;
    }
    int endA = a.length();
    int endB = b.length();
    while (Math.min(endA, endB) > same && a.charAt(endA - 1) == b.charAt(endB - 1)) {
      endA--;
      endB--;
    }
    boolean swapped =
        endA == same + 2
            && endB == endA
            && a.charAt(same) == b.charAt(same + 1)
            && a.charAt(same + 1) == b.charAt(same);
    return a.length() > 1 && b.length() > 1 && (swapped || Math.max(endA, endB) - same <= 1);
  }
}
