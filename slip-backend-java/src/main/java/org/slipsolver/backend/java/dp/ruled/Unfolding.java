package org.slipsolver.backend.java.dp.ruled;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Device;
import org.slipsolver.api.RuleAutomaton;

/**
 * Builds a {@link StepGraph} from the rules' automaton, position by position. Dwells of whole
 * levels add only a few vertices to a position, however long they are:
 *
 * <ul>
 *   <li>A switch takes its least dwell as one step.
 *   <li>A greatest dwell is kept out of the automaton. It gives a vertex a <i>deadline</i>, the
 *       last position at which its stretch may end. Positions are cut into blocks, so that the ends
 *       open to a stretch are the tail of one block and the head of the next. All stretches share
 *       the vertices of these tails and heads.
 * </ul>
 */
final class Unfolding {
  private static final String MAX_DWELL = "max_dwell";
  private static final int BYTES_PER_STEP = 96;

  /** The most steps that a graph may have. */
  static final long MOST_STEPS =
      Math.min(1 << 22, Runtime.getRuntime().maxMemory() / BYTES_PER_STEP);

  private final int cells;
  private final int levelCount;
  private final RuleAutomaton automaton;

  /** The whole control, if it has a greatest dwell. */
  private final @Nullable Device timed;

  /** The length of each level's blocks. */
  private final int[] blocks;

  private final @Nullable VertexTable[] layers;
  private final IntList positions = new IntList();
  private final IntList levels = new IntList();
  private final IntList firstSteps = new IntList();
  private final IntList stepEnds = new IntList();
  private final IntList targets = new IntList();

  /** The vertices, each before the targets of its steps. */
  private final IntList order = new IntList();

  /** For each level, the deadline of a stretch that starts at the position in hand. */
  private final int[] deadlines;

  Unfolding(ControlSpace space) {
    cells = space.cells();
    levelCount = space.levels().count();
    timed = space.rules().names().contains(MAX_DWELL) ? space.devices().get(0) : null;
    automaton =
        (timed == null ? space : space.toBuilder().rules(space.rules().without(MAX_DWELL)).build())
            .automaton();
    blocks = new int[levelCount];
    Arrays.setAll(blocks, this::fewestEnds);
    layers = new VertexTable[cells + 1];
    deadlines = new int[levelCount];
  }

  /** Empty if there are too many steps. */
  Optional<StepGraph> run() {
    vertex(0, automaton.start(), StepGraph.NO_LEVEL, cells);
    for (int position = 0; position <= cells; position++) {
      VertexTable layer = layers[position];
      if (layer != null && !unfold(layer, position)) {
        return Optional.empty();
      }
      layers[position] = null;
    }
    return Optional.of(withoutDeadEnds());
  }

  private boolean unfold(VertexTable layer, int position) {
    for (int level = 0; level < levelCount && position < cells; level++) {
      deadlines[level] = deadline(level, position);
    }
    int before = targets.size();
    for (int entry = 0; entry < layer.size() && position < cells; entry++) {
      firstSteps.set(layer.vertex(entry), targets.size());
      addSteps(position, layer.state(entry), layer.level(entry), layer.deadline(entry));
      stepEnds.set(layer.vertex(entry), targets.size());
      // Giving up must be quick, so the rest is foreseen: it falls evenly from here to the end.
      long foreseen = (long) (targets.size() - before) * (cells - position - 1) / 2;
      if (targets.size() + foreseen > MOST_STEPS) {
        return false;
      }
    }
    // A step that stays at its position leads to an earlier deadline.
    for (int entry : layer.byDeadline()) {
      order.add(layer.vertex(entry));
    }
    return true;
  }

  private void addSteps(int position, long state, int level, int deadline) {
    int split = deadline == cells ? position : split(position, deadline, blocks[level]);
    if (split > position) {
      targets.add(vertex(position, state, level, split - 1));
      addStep(state, position, split, level, deadline);
      return;
    }
    for (int next = 0; next < levelCount; next++) {
      addStep(state, position, position + 1, next, next == level ? deadline : deadlines[next]);
    }
  }

  /**
   * Where to part the ends from a position to a deadline in two: before the last one in the head of
   * a block, or else at the next block. Ends within one block's tail stay together.
   */
  private static int split(int position, int deadline, int block) {
    int nextBlock = (position / block + 1) * block;
    return deadline >= nextBlock ? nextBlock : position % block == 0 ? deadline : position;
  }

  private void addStep(long state, int from, int to, int level, int deadline) {
    long next = to > deadline ? -1 : automaton.next(state, from, to, level);
    int end = to + automaton.locked(next);
    if (end > to) {
      next = end > deadline ? -1 : automaton.next(next, to, end, level);
    }
    if (next >= 0) {
      targets.add(vertex(end, next, level, deadline));
    }
  }

  private int vertex(int position, long state, int level, int deadline) {
    VertexTable layer = layers[position];
    if (layer == null) {
      layer = new VertexTable();
      layers[position] = layer;
    }
    int vertex = layer.find(state, level, deadline, positions.size());
    if (vertex == positions.size()) {
      positions.add(position);
      levels.add(level);
      firstSteps.add(0);
      stepEnds.add(0);
    }
    return vertex;
  }

  private int deadline(int level, int start) {
    if (timed == null) {
      return cells;
    }
    int left = start == 0 ? timed.leftMode() : Device.NO_MODE;
    int carried = left == Device.NO_MODE ? 0 : timed.latestEnd(left, -1);
    return level == left || carried < 0 ? carried : timed.latestEnd(level, start);
  }

  /** The fewest ends that are open to a stretch whose deadline matters. */
  private int fewestEnds(int level) {
    int fewest = cells;
    for (int start = 0; timed != null && start < cells; start++) {
      int latest = timed.latestEnd(level, start);
      if (latest == cells) {
        break;
      }
      fewest = Math.min(fewest, latest - timed.earliestEnd(level, start) + 1);
    }
    return Math.max(1, fewest);
  }

  private StepGraph withoutDeadEnds() {
    // Counted from the end, and from 1: a dead end stays 0.
    int[] ranks = new int[positions.size()];
    int vertices = 0;
    int steps = 0;
    for (int i = order.size() - 1; i >= 0; i--) {
      int vertex = order.get(i);
      int before = steps;
      for (int step = firstSteps.get(vertex); step < stepEnds.get(vertex); step++) {
        steps += ranks[targets.get(step)] > 0 ? 1 : 0;
      }
      if (steps > before || positions.get(vertex) == cells) {
        ranks[vertex] = ++vertices;
      }
    }
    StepGraph graph =
        new StepGraph(new int[vertices], new int[vertices], new int[vertices + 1], new int[steps]);
    for (int i = 0, kept = 0; i < order.size(); i++) {
      if (ranks[order.get(i)] > 0) {
        copy(order.get(i), ranks, graph, kept++);
      }
    }
    return graph;
  }

  private void copy(int vertex, int[] ranks, StepGraph graph, int index) {
    graph.positions[index] = positions.get(vertex);
    graph.levels[index] = levels.get(vertex);
    int end = graph.firstSteps[index];
    for (int step = firstSteps.get(vertex); step < stepEnds.get(vertex); step++) {
      int rank = ranks[targets.get(step)];
      if (rank > 0) {
        graph.targets[end++] = graph.vertices() - rank;
      }
    }
    graph.firstSteps[index + 1] = end;
  }
}
