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
  private static final Pattern RELATION = Pattern.compile("[<>]=?+|[≤≥]");
  private static final Pattern AFTER_CONDITION =
      Pattern.compile("\\s*+([,)]|$|(and|or)(?![\\p{L}\\d_]))");

  /** What other languages write in or around a conditional. */
  private static final Pattern FOREIGN_CONDITIONAL =
      Pattern.compile("[<>≤≥?&|]|[=!]=|(if|and|or)\\b");

  private static final String HOW_TO_WRITE_IF =
      "; write a conditional as if(x > 1 and x <= 2, a, b), with <, <=, > or >= joined by 'and' or 'or'";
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
    String asNamed =
        "pow min max atan2 sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs step floor ceil";
    for (String name : asNamed.split(" ", -1)) {
      functions.put(name, Operation.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    functions.put("ln", Operation.LOG);
    functions.put("sign", Operation.SIGNUM);
    return functions;
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name) || name.equals("if");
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

  /** A condition is 1 or 0. Its later parts count only where the earlier ones leave it open. */
  private int disjunction() {
    int node = conjunction();
    while (takeWord("or")) {
      node = graph.choice(node, graph.constant(1), conjunction());
    }
    return node;
  }

  private int conjunction() {
    int node = comparison();
    while (takeWord("and")) {
      node = graph.apply(Operation.WHERE, node, comparison());
    }
    return node;
  }

  /** One such as a < b, a chain such as a < b <= c, or a condition in brackets. */
  private int comparison() {
    if (isConditionInBrackets() && take("(")) {
      descend();
      int node = disjunction();
      depth--;
      close();
      return node;
    }
    int left = sum();
    if (!ahead(RELATION).lookingAt()) {
      throw error("expected <, <=, > or >=, but found " + found(), HOW_TO_WRITE_IF);
    }
    int node = graph.constant(1);
    for (Matcher next = ahead(RELATION); next.lookingAt(); next = ahead(RELATION)) {
      position = next.end();
      int right = sum();
      boolean strict = List.of("<", ">").contains(next.group());
      boolean less = List.of("<", "<=", "≤").contains(next.group());
      int margin = less == strict ? graph.difference(left, right) : graph.difference(right, left);
      int step = graph.apply(Operation.STEP, margin);
      node =
          graph.apply(
              Operation.WHERE, node, strict ? graph.difference(graph.constant(1), step) : step);
      left = right;
    }
    return node;
  }

  /** A number in brackets would be followed by an operator or a relation. */
  private boolean isConditionInBrackets() {
    skipSpaces();
    int end = position;
    for (int open = 0; end < text.length() && (open > 0 || end == position); end++) {
      open += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
    }
    return AFTER_CONDITION.matcher(text).region(end, text.length()).lookingAt();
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

  private void descend() {
    if (depth++ > MAX_DEPTH) {
      throw error("the formula is nested more than " + MAX_DEPTH + " deep", "");
    }
  }

  /** Every cycle of the grammar of numbers passes through here, so it counts their nesting. */
  private int signed() {
    descend();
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
    Matcher number = ahead(NUMBER);
    if (number.lookingAt()) {
      double value = Double.parseDouble(number.group());
      if (Double.isInfinite(value)) {
        throw error("the number is too large", "");
      }
      position = number.end();
      return graph.constant(value);
    }
    Matcher name = ahead(NAME);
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
        name.equals("if")
            ? HOW_TO_WRITE_IF
            : isFunction(name) || graph.curves.containsKey(name)
                ? "; write " + name + "(...)"
                : advice(name, known));
  }

  private int call(String name, int start) {
    Operation operation = FUNCTIONS.get(name);
    Curve curve = graph.curves.get(name);
    if (operation != null) {
      List<Integer> arguments = arguments(name, start, operation.arity, sum());
      return graph.apply(operation, arguments.get(0), arguments.get(operation.arity - 1));
    }
    if (curve != null) {
      return curve.at(graph, arguments(name, start, 1, sum()).get(0));
    }
    if (name.equals("if")) {
      List<Integer> arguments = arguments(name, start, 3, disjunction());
      return graph.choice(arguments.get(0), arguments.get(1), arguments.get(2));
    }
    List<String> known = new ArrayList<>(graph.curves.keySet());
    known.add("if");
    known.addAll(FUNCTIONS.keySet());
    position = start;
    throw error(
        "unknown function '" + brief(name) + "'",
        graph.names.containsKey(name)
            ? "; write " + name + " alone, or " + name + "*(...) for a product"
            : advice(name, known));
  }

  private List<Integer> arguments(String name, int start, int count, int first) {
    List<Integer> arguments = new ArrayList<>(List.of(first));
    while (take(",")) {
      arguments.add(sum());
    }
    close();
    if (arguments.size() != count) {
      position = start;
      throw error(name + " takes " + count + " argument(s), but has " + arguments.size(), "");
    }
    return arguments;
  }

  private void close() {
    if (!take(")")) {
      throw unexpected("an operator or )");
    }
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private Matcher ahead(Pattern pattern) {
    skipSpaces();
    return pattern.matcher(text).region(position, text.length());
  }

  /** Only an operator can stand here, so a name of the user's may be the same word. */
  private boolean takeWord(String word) {
    Matcher name = ahead(NAME);
    return name.lookingAt() && name.group().equals(word) && take(word);
  }

  /** Skips spaces, and then the symbol if it is next. */
  private boolean take(String symbol) {
    skipSpaces();
    boolean found = text.startsWith(symbol, position);
    if (found) {
      position += symbol.length();
    }
    return found;
  }

  private BadInputException unexpected(String expected) {
    return error(
        "expected " + expected + ", but found " + found(),
        ahead(FOREIGN_CONDITIONAL).lookingAt()
            ? HOW_TO_WRITE_IF
            : text.startsWith(",", position) ? "; decimals take a point" : "");
  }

  private String found() {
    return position == text.length() ? "the end" : "'" + brief(text.substring(position)) + "'";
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
        .orElse("; known are " + known.stream().limit(40).collect(Collectors.joining(", ")));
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
