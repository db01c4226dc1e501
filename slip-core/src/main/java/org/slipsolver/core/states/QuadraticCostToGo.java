package org.slipsolver.core.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.slipsolver.api.ControlSpace;

/**
 * The cost to go to second order about a reference trajectory: λ·d + ½·dᵀPd for a deviation d, plus
 * what the mode costs at the prices that λ gives the levels. Its work grows with a power of the
 * number of states, where a grid's grows exponentially.
 *
 * <p>Where the reference mixes levels or switches, later choices can undo a part of a deviation.
 * The recursion takes that part out of λ and P.
 */
final class QuadraticCostToGo implements CostToGo {
  /**
   * The step of the differences, as a share of the region's reach. Deviations are counted in these
   * steps.
   */
  private static final double STEP = 0.005;

  private static final double FREEDOM = 0.5;

  /** The reference's state, moved by a steps along state i and by b along j. */
  private record Probe(int i, int a, int j, int b) {}

  private static final Probe CENTRE = new Probe(0, 0, 0, 0);

  /**
   * So many scalar levels are nearly a real control, and a beam tries only those near the
   * reference.
   */
  private static final int MANY_LEVELS = 20;

  private static final int NEAR_LEVELS = 5;

  /** Up and down along each state, then along each pair, and last the centre. */
  private final List<Probe> probes;

  private final Plant plant;
  private final Modes modes;
  private final Reference reference;
  private final Optional<int[]> ascending;
  private final int n;
  private final double[] steps;
  private final double[][] slopes;
  private final double[][] curvatures;
  private final double[][] modeCosts;
  private final double[] deviation;
  private final double[] x;
  private final EigenDecomposition_F64<DMatrixRMaj> eigen;

  QuadraticCostToGo(Plant plant, Modes modes, Reference reference, StateBoxes region) {
    this.plant = plant;
    probes = probes(plant.states());
    this.modes = modes;
    this.reference = reference;
    ascending =
        triedLevels(plant) < plant.levels()
            ? Optional.of(plant.model().space().levels().ascending())
            : Optional.empty();
    n = plant.states();
    int cells = plant.cells();
    steps = new double[n];
    Arrays.setAll(steps, i -> STEP * region.meanReach(i));
    slopes = new double[cells + 1][n];
    curvatures = new double[cells + 1][n * n];
    modeCosts = new double[cells + 1][];
    modeCosts[cells] = new double[modes.count(cells)];
    deviation = new double[n];
    x = new double[n];
    eigen = DecompositionFactory_DDRM.eig(n, true, true);
    for (int cell = cells - 1; cell > 0; cell--) {
      plant.model().checkLimits();
      backUp(cell);
    }
  }

  static double work(Plant plant) {
    double n = plant.states();
    return plant.cells()
        * ((n * n + n + plant.levels()) * (plant.stepWork() + 5 * n) + 500 + 20 * n * n * n);
  }

  /** How many levels a beam tries on each cell. Rules may leave it no choice near the reference. */
  private static int triedLevels(Plant plant) {
    ControlSpace space = plant.model().space();
    boolean dense = plant.levels() >= MANY_LEVELS && space.levels().components() == 1;
    return dense && !space.hasRules() && plant.model().byWeights().isEmpty()
        ? NEAR_LEVELS
        : plant.levels();
  }

  @Override
  public Optional<int[]> levels(int cell) {
    return ascending.map(all -> reference.levelsAround(cell, all, NEAR_LEVELS));
  }

  @Override
  public Modes modes() {
    return modes;
  }

  @Override
  public double at(int node, int mode, double[] state) {
    deviate(node, state);
    double sum = modeCosts[node][mode];
    double[] curvature = curvatures[node];
    for (int i = 0; i < n; i++) {
      double row = curvature[i * n + i] * deviation[i] / 2;
      for (int j = 0; j < i; j++) {
        row += curvature[i * n + j] * deviation[j];
      }
      sum += deviation[i] * (slopes[node][i] + row);
    }
    return sum;
  }

  private void deviate(int node, double[] state) {
    for (int i = 0; i < n; i++) {
      deviation[i] = (state[i] - reference.state(node, i)) / steps[i];
    }
  }

  private void backUp(int cell) {
    double[] slope = slopes[cell + 1].clone();
    double[] curvature = curvatures[cell + 1].clone();
    double[] prices = new double[plant.levels()];
    double centre = hamiltonian(cell, slope, CENTRE);
    for (int level = 0; level < prices.length; level++) {
      reference.load(cell, x);
      double cost = reference.stepAt(cell, level, x);
      deviate(cell + 1, x);
      prices[level] = Double.isFinite(cost) ? cost + dot(slopes[cell + 1], deviation) - centre : 0;
      double freedom = FREEDOM * reference.freedom(cell, level);
      if (freedom > 0 && Double.isFinite(cost)) {
        undo(slope, curvature, freedom, cost + dot(slope, deviation) - centre);
      }
    }
    priceModes(cell, prices);
    differentiate(cell, slope, curvature);
  }

  /** Lets the control take this share of the best step along the {@link #deviation} at a price. */
  private void undo(double[] slope, double[] curvature, double share, double price) {
    double[] pull = new double[n];
    for (int i = 0; i < n * n; i++) {
      pull[i / n] += curvature[i] * deviation[i % n];
    }
    double stiffness = dot(pull, deviation);
    if (stiffness > 0) {
      // A control can move by one whole level at most.
      double move = Math.max(-1, Math.min(1, -share * price / stiffness));
      for (int i = 0; i < n; i++) {
        slope[i] += move * pull[i];
        for (int j = 0; j < n; j++) {
          curvature[i * n + j] -= share * pull[i] * pull[j] / stiffness;
        }
      }
    }
  }

  /**
   * A level that seems cheaper than the reference's counts as equal, since curvature would undo the
   * gain.
   */
  private void priceModes(int cell, double[] prices) {
    modeCosts[cell] = new double[modes.count(cell)];
    for (int mode = 0; mode < modeCosts[cell].length; mode++) {
      double least = Double.POSITIVE_INFINITY;
      for (int level = 0; level < prices.length; level++) {
        int next = modes.next(cell, mode, level);
        if (next >= 0) {
          least =
              Math.min(
                  least,
                  Math.max(0, prices[level])
                      + plant.switchCost(cell, modes.lastLevel(cell, mode), level)
                      + modeCosts[cell + 1][next]);
        }
      }
      modeCosts[cell][mode] = least;
    }
  }

  /** Carries λ and P back over a cell, by central differences of its step. */
  private void differentiate(int cell, double[] slope, double[] curvature) {
    DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
    DMatrixRMaj hessian = new DMatrixRMaj(n, n);
    double[][] ends = new double[2 * n][];
    double[] values = probe(cell, slope, ends);
    double centre = values[values.length - 1];
    for (int i = 0, pair = 2 * n; i < n; i++) {
      double up = values[2 * i];
      double down = values[2 * i + 1];
      double[] above = ends[2 * i];
      double[] below = ends[2 * i + 1];
      boolean whole = Double.isFinite(up + down);
      // At the edge of the states that can be simulated, one side must do.
      slopes[cell][i] =
          whole
              ? (up - down) / 2
              : Double.isFinite(up) ? up - centre : Double.isFinite(down) ? centre - down : 0;
      hessian.set(i, i, whole ? up + down - 2 * centre : 0);
      for (int j = 0; j < n; j++) {
        jacobian.set(
            j,
            i,
            whole
                ? (above[j] - below[j]) / 2
                : Double.isFinite(up) ? above[j] : Double.isFinite(down) ? -below[j] : 0);
      }
      for (int j = 0; j < i; j++) {
        double both = values[pair] + values[pair + 1] - 2 * centre;
        pair += 2;
        double mixed =
            Double.isFinite(both) ? (both - hessian.get(i, i) - hessian.get(j, j)) / 2 : 0;
        hessian.set(i, j, mixed);
        hessian.set(j, i, mixed);
      }
    }
    CommonOps_DDRM.multAddTransA(
        jacobian, CommonOps_DDRM.mult(DMatrixRMaj.wrap(n, n, curvature), jacobian, null), hessian);
    keepConvexPart(hessian, curvatures[cell]);
  }

  /**
   * The {@link #hamiltonian} at each of the {@link #probes}, and the deviations after the first.
   * One call in a loop spares the JVM from compiling the plant's step for each kind of probe.
   */
  private double[] probe(int cell, double[] slope, double[][] ends) {
    double[] values = new double[probes.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = hamiltonian(cell, slope, probes.get(k));
      if (k < ends.length) {
        ends[k] = deviation.clone();
      }
    }
    return values;
  }

  private static List<Probe> probes(int states) {
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      probes.addAll(List.of(new Probe(i, 1, 0, 0), new Probe(i, -1, 0, 0)));
    }
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < i; j++) {
        probes.addAll(List.of(new Probe(i, 1, j, 1), new Probe(i, -1, j, -1)));
      }
    }
    probes.add(CENTRE);
    return probes;
  }

  /** Negative curvature would lead a beam ever further from where the model holds. */
  private void keepConvexPart(DMatrixRMaj hessian, double[] convex) {
    if (n == 0 || !(CommonOps_DDRM.elementSumAbs(hessian) < 1e150) || !eigen.decompose(hessian)) {
      return;
    }
    for (int k = 0; k < n; k++) {
      double value = Math.max(0, eigen.getEigenvalue(k).real);
      double[] vector = Objects.requireNonNull(eigen.getEigenVector(k)).data;
      for (int i = 0; i < n * n; i++) {
        convex[i] += value * vector[i / n] * vector[i % n];
      }
    }
  }

  /** The step's cost plus λ·d after it. */
  private double hamiltonian(int cell, double[] slope, Probe from) {
    reference.load(cell, x);
    if (n > 0) {
      x[from.i()] += from.a() * steps[from.i()];
      x[from.j()] += from.b() * steps[from.j()];
    }
    double cost = reference.step(cell, x);
    deviate(cell + 1, x);
    return cost + dot(slope, deviation);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
