package org.slipsolver.problems.ode;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.formula.Comparison;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.ode.integration.Symbols;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.Conditions.Condition;

/** The constraints of a file, each as a formula g that must be at most 0, or 0. */
final class ConstraintList {
  final Conditions conditions;

  private final Settings settings;
  private final Symbols symbols;
  private final Set<String> traced;
  private final IntStream.Builder added = IntStream.builder();
  private final int[] nodes;

  /** {@code traced} names the states and definitions, on whose charts limits are drawn. */
  ConstraintList(Settings settings, Symbols symbols, Set<String> traced) {
    this.settings = settings;
    this.symbols = symbols;
    this.traced = traced;
    conditions = Conditions.read(settings, this::add);
    nodes = added.build().toArray();
  }

  int[] perCell() {
    return Arrays.copyOf(nodes, conditions.perCell().size());
  }

  int[] atEnd() {
    return Arrays.copyOfRange(nodes, conditions.perCell().size(), nodes.length);
  }

  private Condition add(Comparison comparison) {
    int left = parse(comparison, comparison.left());
    int right = parse(comparison, comparison.right());
    int sign = comparison.sign();
    Graph graph = symbols.graph;
    int excess = sign > 0 ? graph.difference(left, right) : graph.difference(right, left);
    if (new Structure(graph, excess).degree(symbols.statesAndControls()) == 0) {
      throw comparison.error(
          settings, "it names no state, control or variable, so no choice can change it");
    }
    added.add(excess);
    String leftName = comparison.left().strip();
    String rightName = comparison.right().strip();
    boolean onLeft = traced.contains(leftName);
    String subject = onLeft ? leftName : traced.contains(rightName) ? rightName : "";
    return new Condition(
        comparison.text(), comparison.isEquality(), subject, onLeft ? sign : -sign);
  }

  private int parse(Comparison comparison, String side) {
    try {
      return symbols.graph.parse(side);
    } catch (BadInputException e) {
      throw comparison.error(settings, String.valueOf(e.getMessage()));
    }
  }
}
