package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.formula.Terms;
import org.slipsolver.problems.ode.integration.Equations.Mappings;
import org.slipsolver.problems.ode.integration.FormulaEquations;
import org.slipsolver.problems.ode.integration.FormulaMapping;
import org.slipsolver.problems.ode.integration.Outline;
import org.slipsolver.problems.ode.integration.Symbols;
import org.slipsolver.problems.time.Conditions;
import org.slipsolver.problems.time.RealUnknowns;

/**
 * Splits a system of formulas into parts that share no unknown. A formula <i>needs</i> the states
 * and unknowns that it names, and all that the rates of those states need. Two unknowns belong to
 * one part if a state, a constraint or a term of a cost needs both.
 */
final class Separation {
  /** A system of its own, and the space of its devices. */
  record Part(FormulaEquations equations, ControlSpace space) {}

  private final FormulaEquations whole;
  private final ControlSpace space;
  private final boolean atKinks;
  private final Symbols symbols;
  private final Mappings<int[]> formulas;
  private final int states;

  /** The nodes of the states and then of the unknowns. Sets hold places in this array. */
  private final int[] variables;

  private final BitSet[] needsOfStates;

  /** The unknowns of each part. */
  private final List<BitSet> groups = new ArrayList<>();

  private record Formula(int node, BitSet needs) {}

  private Separation(FormulaEquations whole, ControlSpace space, boolean atKinks) {
    this.atKinks = atKinks;
    this.whole = whole;
    this.space = space;
    symbols = whole.symbols();
    formulas = whole.mappings().map(FormulaMapping::outputs);
    states = symbols.states.length;
    variables = symbols.statesAndControls();
    needsOfStates = new BitSet[states];
    Arrays.setAll(
        needsOfStates, i -> named(formulas.rates()[i], formulas.initial()[i], variables[i]));
    for (int via = 0; via < states; via++) {
      for (BitSet needs : needsOfStates) {
        if (needs.get(via)) {
          needs.or(needsOfStates[via]);
        }
      }
    }
  }

  /** Empty unless there are several. What no unknown can change goes to the first. */
  static List<Part> of(FormulaEquations whole, ControlSpace space, boolean atKinks) {
    // The terms are new nodes in a graph that all copies of the equations share.
    synchronized (whole.symbols().graph) {
      return new Separation(whole, space, atKinks).parts();
    }
  }

  private List<Part> parts() {
    int[] steered =
        IntStream.range(0, variables.length)
            .filter(i -> i >= states || needsOfStates[i].length() > states)
            .map(i -> variables[i])
            .toArray();
    int[] ending = formulas.ending();
    List<Formula> running = all(Terms.of(symbols.graph, formulas.rates()[states], steered));
    List<Formula> terminal = all(Terms.of(symbols.graph, ending[0], steered));
    List<Formula> always = all(formulas.cellConstraints());
    List<Formula> atEnd = all(Arrays.copyOfRange(ending, 1, ending.length));
    all(variables).forEach(this::join);
    List.of(running, terminal, always, atEnd).forEach(some -> some.forEach(this::join));
    groups.sort((a, b) -> a.nextSetBit(0) - b.nextSetBit(0));
    return groups.size() < 2
        ? List.of()
        : groups.stream()
            .map(group -> new Builder(group).build(running, terminal, always, atEnd))
            .toList();
  }

  private BitSet named(int... nodes) {
    Structure structure = new Structure(symbols.graph, nodes);
    BitSet named = new BitSet();
    IntStream.range(0, variables.length)
        .filter(i -> structure.uses(variables[i]))
        .forEach(named::set);
    return named;
  }

  private List<Formula> all(int[] nodes) {
    List<Formula> all = new ArrayList<>();
    for (int node : nodes) {
      BitSet needs = named(node);
      needs.get(0, states).stream().forEach(state -> needs.or(needsOfStates[state]));
      all.add(new Formula(node, needs));
    }
    return all;
  }

  private void join(Formula formula) {
    BitSet joined = (BitSet) formula.needs().clone();
    joined.clear(0, states);
    if (!joined.isEmpty()) {
      groups.stream().filter(formula.needs()::intersects).forEach(joined::or);
      groups.removeIf(joined::intersects);
      groups.add(joined);
    }
  }

  /** Copies what belongs to one group of unknowns into a graph of its own. */
  private final class Builder {
    private final BitSet group;
    private final BitSet kept;

    Builder(BitSet group) {
      this.group = group;
      kept = (BitSet) group.clone();
      // A state that no cost needs may still blow up, and so reject a control.
      Arrays.stream(needsOfStates).filter(this::owns).forEach(kept::or);
    }

    private boolean owns(BitSet needs) {
      return needs.length() > states ? needs.intersects(group) : group.equals(groups.get(0));
    }

    /** The places of this part's formulas, whose states it then keeps. */
    private int[] take(List<Formula> some) {
      int[] own = IntStream.range(0, some.size()).filter(i -> owns(some.get(i).needs())).toArray();
      IntStream.of(own).forEach(i -> kept.or(some.get(i).needs()));
      return own;
    }

    Part build(
        List<Formula> running, List<Formula> terminal, List<Formula> always, List<Formula> atEnd) {
      int[] costs = {sum(running), sum(terminal)};
      int[] ownAlways = take(always);
      int[] ownAtEnd = take(atEnd);
      int[] ownStates = kept.get(0, states).stream().toArray();
      Outline outline = whole.outline;
      int first = states + space.levels().components();
      ControlSpace own =
          ControlSpace.ofDevices(space.mesh(), keptOf(space.declaredDevices(), states));
      Symbols into = symbols.withSameData(ownStates.length, group.cardinality());
      int[] from =
          Graph.join(symbols.timeAndData(), kept.stream().map(i -> variables[i]).toArray());
      int[] to = Graph.join(into.timeAndData(), into.statesAndControls());
      Mappings<int[]> outputs =
          new Mappings<>(
              pick(formulas.initial(), ownStates),
              Graph.join(pick(formulas.rates(), ownStates), new int[] {costs[0]}),
              nodes(always, ownAlways),
              Graph.join(new int[] {costs[1]}, nodes(atEnd, ownAtEnd)));
      RealUnknowns reals =
          new RealUnknowns(
              keptOf(outline.reals().variables(), first + outline.reals().continuous().size()),
              keptOf(outline.reals().continuous(), first),
              false,
              RealUnknowns.NONE.end());
      Conditions conditions =
          new Conditions(
              IntStream.of(ownAlways).mapToObj(outline.conditions().perCell()::get).toList(),
              IntStream.of(ownAtEnd).mapToObj(outline.conditions().atEnd()::get).toList(),
              outline.conditions().tolerance());
      return new Part(
          FormulaEquations.of(
              new Outline(keptOf(outline.states(), 0), own.levels(), reals, conditions),
              into,
              outputs.map(nodes -> into.graph.copy(symbols.graph, nodes, from, to)),
              List.of(),
              whole.lag(),
              atKinks),
          own);
    }

    private int sum(List<Formula> terms) {
      Graph graph = symbols.graph;
      return IntStream.of(nodes(terms, take(terms))).reduce(graph.constant(0), graph::sum);
    }

    /** Of some states or unknowns, whose places begin at an offset. */
    private <T> List<T> keptOf(List<T> items, int offset) {
      return kept.get(offset, offset + items.size()).stream().mapToObj(items::get).toList();
    }
  }

  private static int[] nodes(List<Formula> some, int[] places) {
    return IntStream.of(places).map(i -> some.get(i).node()).toArray();
  }

  private static int[] pick(int[] nodes, int[] places) {
    return IntStream.of(places).map(i -> nodes[i]).toArray();
  }
}
