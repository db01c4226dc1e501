package org.slipsolver.backend.java.mincut;

import java.util.ArrayList;
import java.util.List;
import org.slipsolver.api.Limits;
import org.slipsolver.backend.java.mincut.Flips.Choice;

/**
 * Maximises the bound min (value + λ·(size − budget)) over λ from a floor up. Each minimum is a cut
 * and a corner of the lower convex hull of all (size, value); the corners found serve every later
 * budget.
 */
final class Multipliers {
  final Flips flips;
  private final double floor;
  private final MaxFlow flow;
  private final List<Choice> corners = new ArrayList<>();
  private int cuts;

  /** The corners on either side of the budget; twice the same if the budget does not bind. */
  record Bracket(Choice within, Choice beyond, double bound) {}

  Multipliers(Flips flips, MaxFlow flow, double floor, Limits limits) {
    this.floor = floor;
    this.flips = flips;
    this.flow = flow;
    corners.add(cut(floor, limits));
    corners.add(flips.unflipped);
  }

  int cuts() {
    return cuts;
  }

  /** The budget must admit the unflipped choice. Offers each corner within it to {@code best}. */
  Bracket search(double budget, BestChoice best, Limits limits) {
    Choice beyond = corners.get(0);
    if (beyond.size() <= budget) {
      best.offer(flips, beyond);
      return new Bracket(beyond, beyond, beyond.value() + floor * (beyond.size() - budget));
    }
    Choice within = flips.unflipped;
    for (Choice corner : corners) {
      if (corner.size() <= budget) {
        within = corner.size() > within.size() ? corner : within;
      } else if (corner.size() < beyond.size()) {
        beyond = corner;
      }
    }
    while (true) {
      best.offer(flips, within);
      double slope = (within.value() - beyond.value()) / (beyond.size() - within.size());
      double multiplier = Math.max(floor, slope);
      Choice corner = cut(multiplier, limits);
      if (corner.size() <= within.size() || corner.size() >= beyond.size()) {
        return new Bracket(within, beyond, corner.value() + multiplier * (corner.size() - budget));
      }
      corners.add(corner);
      if (corner.size() <= budget) {
        within = corner;
      } else {
        beyond = corner;
      }
    }
  }

  /**
   * The sides that all choices share whose value is within a gap of the last search's bound. A node
   * is fixed if its other side would pay more than the gap in excess and residuals to fixed nodes.
   */
  byte[] sidesWithin(double gap) {
    Network network = flips.network;
    byte[] sides = new byte[flips.nodes()];
    double[] price = new double[sides.length];
    NodeQueue fixed = new NodeQueue(sides.length);
    for (int node = 0; node < sides.length; node++) {
      price[node] = Math.abs(flow.excess(node));
      if (price[node] > gap) {
        sides[node] = flow.side(node);
        fixed.add(node);
      }
    }
    while (!fixed.isEmpty()) {
      int node = fixed.poll();
      for (int arc = network.first[node]; arc < network.first[node + 1]; arc++) {
        int other = network.head[arc];
        if (sides[other] == MaxFlow.FREE) {
          // A positive residual from a fixed node means that both are in the same tree.
          double residual = flow.residual(arc, sides[node]);
          price[other] += residual;
          if (residual > 0 && price[other] > gap) {
            sides[other] = sides[node];
            fixed.add(other);
          }
        }
      }
    }
    return sides;
  }

  private Choice cut(double multiplier, Limits limits) {
    cuts++;
    for (int node = 0; node < flips.nodes(); node++) {
      flow.setCost(node, flips.charged(node, multiplier));
    }
    // A floor above 0 comes with a flow that is nearly right already.
    flow.solve(floor == 0, limits);
    boolean[] high = new boolean[flips.nodes()];
    for (int node = 0; node < high.length; node++) {
      high[node] = flow.side(node) == MaxFlow.HIGH;
    }
    return flips.evaluate(high);
  }
}
