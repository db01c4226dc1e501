package org.slipsolver.backend.java.dp.ruled;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.slipsolver.api.ControlSpace;

/**
 * The controls that keep a space's rules, as the paths from vertex 0 to a last vertex. A step holds
 * its target's level on the cells between its two vertices' positions. Steps lead to later
 * vertices, and every vertex lies on some path. Immutable.
 */
final class StepGraph {
  /** The level of vertex 0. */
  static final int NO_LEVEL = -1;

  private static final Map<ControlSpace, SoftReference<Optional<StepGraph>>> BUILT =
      new WeakHashMap<>();

  /** The number of cells before each vertex. */
  final int[] positions;

  /** The level of the cell before each vertex. */
  final int[] levels;

  /** A vertex's steps run from its entry up to the next vertex's. Last vertices have none. */
  final int[] firstSteps;

  final int[] targets;

  StepGraph(int[] positions, int[] levels, int[] firstSteps, int[] targets) {
    this.positions = positions;
    this.levels = levels;
    this.firstSteps = firstSteps;
    this.targets = targets;
  }

  /** The graph, kept while its space is in use. Empty if it has too many steps. */
  static synchronized Optional<StepGraph> of(ControlSpace space) {
    SoftReference<Optional<StepGraph>> kept = BUILT.get(space);
    Optional<StepGraph> graph = kept == null ? null : kept.get();
    if (graph == null) {
      graph = new Unfolding(space).run();
      BUILT.put(space, new SoftReference<>(graph));
    }
    return graph;
  }

  /** 0 if no control keeps the rules. */
  int vertices() {
    return positions.length;
  }

  boolean isLast(int vertex) {
    return firstSteps[vertex] == firstSteps[vertex + 1];
  }

  /** Writes a step's level on its cells of a control, and returns its target. */
  int follow(int vertex, int step, int[] control) {
    int target = targets[step];
    Arrays.fill(control, positions[vertex], positions[target], levels[target]);
    return target;
  }

  /** The control that takes the first step at each vertex. */
  int[] anyControl() {
    int[] control = new int[positions[vertices() - 1]];
    for (int vertex = 0; !isLast(vertex); ) {
      vertex = follow(vertex, firstSteps[vertex], control);
    }
    return control;
  }
}
