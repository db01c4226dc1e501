package org.slipsolver.problems.ode.integration;

import java.util.ArrayList;
import java.util.List;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.time.Series;

/** The variables of a system's graph: t, x, u and the data series. */
public final class Symbols {
  public final Graph graph;
  public final int time;
  public final int[] states;
  public final int[] controls;
  final List<Series> series;
  private final List<Integer> data;

  public Symbols(int states, int width) {
    graph = new Graph();
    time = graph.define("t", graph.variable());
    this.states = graph.variables(states);
    controls = graph.variables(width);
    series = new ArrayList<>();
    data = new ArrayList<>();
  }

  private Symbols(Symbols other, int[] controls) {
    graph = other.graph;
    time = other.time;
    states = other.states;
    this.controls = controls;
    series = other.series;
    data = other.data;
  }

  /** The same with more variables at the end of u. */
  Symbols withControls(int[] more) {
    return new Symbols(this, Graph.join(controls, more));
  }

  /** Returns the variable of a new series. All must be added before anything is compiled. */
  public int add(Series measured) {
    series.add(measured);
    data.add(graph.variable());
    return data.get(data.size() - 1);
  }

  /** Those of a smaller system, which has the same series. */
  public Symbols withSameData(int states, int width) {
    Symbols other = new Symbols(states, width);
    series.forEach(other::add);
    return other;
  }

  public int[] timeAndData() {
    return Graph.join(new int[] {time}, data.stream().mapToInt(Integer::intValue).toArray());
  }

  public int[] statesAndControls() {
    return Graph.join(states, controls);
  }
}
