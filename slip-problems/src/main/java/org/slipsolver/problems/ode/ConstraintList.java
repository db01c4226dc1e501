package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.ode.integration.Outline.Condition;
import org.slipsolver.problems.ode.integration.Symbols;

/** The constraints under one key of a file, each as a formula g that must be at most 0, or 0. */
final class ConstraintList {
  private static final Pattern RELATION = Pattern.compile("[<>=!≤≥]+");

  private final Settings settings;
  private final String key;
  private final Symbols symbols;
  private final Set<String> traced;
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Integer> nodes = new ArrayList<>();

  /** {@code traced} names the states and definitions, on whose charts limits are drawn. */
  ConstraintList(Settings settings, String key, Symbols symbols, Set<String> traced) {
    this.settings = settings;
    this.key = key;
    this.symbols = symbols;
    this.traced = traced;
    if (settings.has(key)) {
      settings.texts(key).forEach(text -> add(text.strip()));
    }
  }

  List<Condition> conditions() {
    return List.copyOf(conditions);
  }

  int[] nodes() {
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }

  private void add(String text) {
    List<MatchResult> relations = RELATION.matcher(text).results().limit(2).toList();
    if (relations.size() != 1) {
      throw error(
          text,
          relations.isEmpty()
              ? "join two formulas by <= or >=, as in \"tank >= 40\""
              : "write one comparison in each constraint, as in [\"x >= 0\", \"x <= 1\"]");
    }
    MatchResult relation = relations.get(0);
    boolean atEnd = key.equals("terminal_constraints");
    double sign =
        switch (relation.group()) {
          case "<=", "≤", "==" -> 1;
          case ">=", "≥" -> -1;
          default ->
              throw error(
                  text,
                  "write "
                      + (atEnd ? "<=, >= or ==" : "<= or >=")
                      + " in place of "
                      + relation.group());
        };
    boolean equality = relation.group().equals("==");
    if (equality && !atEnd) {
      throw error(text, "== is for terminal_constraints; give a band by <= and >=");
    }
    String leftText = text.substring(0, relation.start());
    // Spaces in place of the left side keep the positions in messages right.
    String rightText = " ".repeat(relation.end()) + text.substring(relation.end());
    int left = parse(text, leftText);
    int right = parse(text, rightText);
    Graph graph = symbols.graph;
    int excess = sign > 0 ? graph.difference(left, right) : graph.difference(right, left);
    if (new Structure(graph, excess).degree(symbols.statesAndControls()) == 0) {
      throw error(text, "it names no state, control or variable, so no choice can change it");
    }
    nodes.add(excess);
    conditions.add(
        traced.contains(leftText.strip())
            ? new Condition(text, equality, leftText.strip(), sign)
            : new Condition(
                text,
                equality,
                traced.contains(rightText.strip()) ? rightText.strip() : "",
                -sign));
  }

  private int parse(String text, String side) {
    try {
      return symbols.graph.parse(side);
    } catch (BadInputException e) {
      throw error(text, String.valueOf(e.getMessage()));
    }
  }

  private BadInputException error(String text, String complaint) {
    return settings.error(
        key,
        "in '" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "': " + complaint);
  }
}
