package org.slipsolver.problems.ode.integration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.time.Series;

/**
 * The variables of a system's graph. Their slots are in the order t, x, u, then the data series.
 */
public final class Symbols {
  public final Graph graph = new Graph();
  public final int time = graph.define("t", graph.variable());
  public final int[] states;
  public final int[] controls;
  final List<Series> series = new ArrayList<>();
  private final List<Integer> data = new ArrayList<>();

  public Symbols(int states, int width) {
    this.states = graph.variables(states);
    controls = graph.variables(width);
  }

  /** Returns the variable of a new series. All must be added before anything is compiled. */
  public int add(Series measured) {
    series.add(measured);
    data.add(graph.variable());
    return data.get(data.size() - 1);
  }

  public int[] timeAndData() {
    return join(new int[] {time}, data.stream().mapToInt(Integer::intValue).toArray());
  }

  public int[] statesAndControls() {
    return join(states, controls);
  }

  public static int[] join(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(IntStream::of).toArray();
  }
}
