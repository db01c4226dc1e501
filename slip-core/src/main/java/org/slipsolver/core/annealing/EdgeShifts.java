package org.slipsolver.core.annealing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/**
 * Shifts straight edges of a grid by one cell, many at a time. Where the fit spreads a cell's
 * effect widely, one edge can move only if others move against it, which a gradient does not show.
 *
 * <p>The price of a set of shifts is exact but for the fit's curvature, which a coarse mesh gives
 * cheaply. An evaluation of J checks the cheapest set.
 */
final class EdgeShifts {
  private static final int MOST_STRIPS = 1000;

  /** The most strips × cells that the gradients for the curvature may take in a round. */
  private static final double MOST_WORK = 4e6;

  private static final int ROUNDS = 8;

  private final Model model;
  private final Model coarse;
  private final ControlSpace space;
  private final Levels levels;
  private final Neighbourhood near;
  private final SplittableRandom random;

  /** For each cell, the coarse cell that it lies in. */
  private final int[] parents;

  private final double mostStrips;

  /** Both models are of one sequence, and may be on the same mesh. */
  EdgeShifts(Model model, Model coarse, Neighbourhood near, long seed) {
    this.model = model;
    this.coarse = coarse;
    this.near = near;
    space = model.space();
    levels = space.levels();
    random = new SplittableRandom(seed);
    int[] own = cellsOnFinest(model);
    int[] wide = cellsOnFinest(coarse);
    parents = new int[space.cells()];
    for (int cell = 0; cell < own.length; cell++) {
      parents[own[cell]] = wide[cell];
    }
    // An exact model evaluates the fit on the problem's own mesh.
    mostStrips =
        Math.min(
            MOST_STRIPS,
            MOST_WORK / (coarse.link().isExact() ? own.length : coarse.space().cells()));
  }

  private static int[] cellsOnFinest(Model model) {
    int[] cells = new int[model.space().cells()];
    Arrays.setAll(cells, cell -> cell);
    return model.link().toFinest(cells);
  }

  boolean hasCoarserMesh() {
    return coarse.space().cells() < space.cells();
  }

  /** From a point of finite J to one that is no worse. Meshes other than grids have no strips. */
  Point improve(Point start) {
    Point best = start;
    if (space.mesh() instanceof GridMesh grid && model.objective().acceptsRelaxedControls()) {
      for (int round = 0; round < ROUNDS; round++) {
        int[] control = best.control();
        int[] moved = shift(control, Strip.all(grid, control));
        Point shifted = Arrays.equals(moved, control) ? best : model.evaluate(moved);
        if (!shifted.beats(best)) {
          break;
        }
        best = shifted;
      }
    }
    return best;
  }

  private int[] shift(int[] control, List<Strip> strips) {
    if (strips.isEmpty() || strips.size() > mostStrips) {
      return control;
    }
    double[] values = levels.values(control);
    ShiftPrices prices = new ShiftPrices(strips.size());
    if (!addCurvature(values, strips, prices)) {
      return control;
    }
    // As hot as a shift costs in curvature, which makes the local minima.
    double hottest = Arrays.stream(prices.singles).average().orElse(0);
    addSlopes(values, strips, prices);
    int[][] owners = owners(strips);
    addJumps(control, strips, owners, prices);
    keepApart(owners, prices);
    boolean[] chosen = prices.cheapest(hottest, random);
    int[] shifted = control.clone();
    for (int i = 0; i < chosen.length; i++) {
      if (chosen[i]) {
        for (int cell : strips.get(i).cells()) {
          shifted[cell] = strips.get(i).to();
        }
      }
    }
    return shifted;
  }

  /** From how each shift changes the coarse gradient. False if the fit rejects one. */
  private boolean addCurvature(double[] values, List<Strip> strips, ShiftPrices prices) {
    int components = levels.components();
    double[] means = new double[coarse.space().size()];
    for (int i = 0; i < values.length; i++) {
      int cell = i / components;
      means[parents[cell] * components + i % components] += share(cell) * values[i];
    }
    if (Double.isInfinite(coarse.fit(means))) {
      return false;
    }
    List<Load> loads = strips.stream().map(this::load).toList();
    double[] gradient = coarse.gradient(means);
    double[] before = loads.stream().mapToDouble(load -> load.times(gradient)).toArray();
    for (int i = 0; i < before.length; i++) {
      double[] moved = loads.get(i).addedTo(means);
      if (Double.isInfinite(coarse.fit(moved))) {
        return false;
      }
      double[] changed = coarse.gradient(moved);
      prices.singles[i] = (loads.get(i).times(changed) - before[i]) / 2;
      for (int other = 0; other < i; other++) {
        prices.addPair(i, other, loads.get(other).times(changed) - before[other]);
      }
    }
    return true;
  }

  /** What a shift adds to the values of the coarse mesh. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Load(int[] entries, double[] amounts) {
    double times(double[] gradient) {
      double sum = 0;
      for (int i = 0; i < entries.length; i++) {
        sum += amounts[i] * gradient[entries[i]];
      }
      return sum;
    }

    double[] addedTo(double[] values) {
      double[] sum = values.clone();
      for (int i = 0; i < entries.length; i++) {
        sum[entries[i]] += amounts[i];
      }
      return sum;
    }
  }

  private Load load(Strip strip) {
    int components = levels.components();
    int[] entries = new int[strip.cells().length * components];
    double[] amounts = new double[entries.length];
    int last = -components;
    for (int cell : strip.cells()) {
      last += last >= 0 && entries[last] == parents[cell] * components ? 0 : components;
      for (int k = 0; k < components; k++) {
        entries[last + k] = parents[cell] * components + k;
        amounts[last + k] += share(cell) * change(strip, k);
      }
    }
    return new Load(Arrays.copyOf(entries, last + components), amounts);
  }

  /** The gradient on the mesh itself, and the costs per level. */
  private void addSlopes(double[] values, List<Strip> strips, ShiftPrices prices) {
    double[] gradient = model.gradient(values);
    for (int i = 0; i < strips.size(); i++) {
      Strip strip = strips.get(i);
      double cost = space.levelCost(strip.to()) - space.levelCost(strip.from());
      for (int cell : strip.cells()) {
        prices.singles[i] += space.graph().measure(cell) * cost;
        for (int k = 0; k < levels.components(); k++) {
          prices.singles[i] += gradient[cell * levels.components() + k] * change(strip, k);
        }
      }
    }
  }

  /** The change of α·TV. */
  private void addJumps(int[] control, List<Strip> strips, int[][] owners, ShiftPrices prices) {
    for (int i = 0; i < strips.size(); i++) {
      Strip strip = strips.get(i);
      for (int cell : strip.cells()) {
        for (int link = near.first[cell]; link < near.first[cell + 1]; link++) {
          int beside = near.cells[link];
          double weight = model.alpha() * near.lengths[link];
          double alone = jumpChange(strip, control[beside]);
          prices.singles[i] += weight * alone;
          for (int other : owners[beside]) {
            double both = jumpChange(strip, strips.get(other).to()) - alone;
            // Each link is met from both its ends.
            prices.addPair(i, other, weight * both / 2);
          }
        }
      }
    }
  }

  /** No edge shifts both ways, and no cell takes part in two shifts. */
  private static void keepApart(int[][] owners, ShiftPrices prices) {
    double prohibitive = Arrays.stream(prices.singles).map(Math::abs).sum();
    for (int i = 0; i < prices.singles.length; i += 2) {
      prices.addPair(i, i + 1, prohibitive);
    }
    for (int[] sharing : owners) {
      for (int i = 1; i < sharing.length; i++) {
        for (int other = 0; other < i; other++) {
          prices.addPair(sharing[i], sharing[other], prohibitive);
        }
      }
    }
  }

  /** For each cell, the strips that it lies in. */
  private int[][] owners(List<Strip> strips) {
    int[][] owners = new int[space.cells()][];
    Arrays.fill(owners, new int[0]);
    for (int i = 0; i < strips.size(); i++) {
      for (int cell : strips.get(i).cells()) {
        owners[cell] = Arrays.copyOf(owners[cell], owners[cell].length + 1);
        owners[cell][owners[cell].length - 1] = i;
      }
    }
    return owners;
  }

  private double jumpChange(Strip strip, int level) {
    return space.jump(strip.to(), level) - space.jump(strip.from(), level);
  }

  private double change(Strip strip, int component) {
    return levels.value(strip.to(), component) - levels.value(strip.from(), component);
  }

  private double share(int cell) {
    return space.graph().measure(cell) / coarse.space().graph().measure(parents[cell]);
  }
}
