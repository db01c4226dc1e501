package org.slipsolver.problems.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.problems.ode.Simulation.Stepping;

/** Builds the objective of an {@link Ode}: Runge-Kutta steps and their exact discrete adjoint. */
public final class OdeFit {
  static final int MAX_SUBSTEPS = 1 << 20;
  private static final int MAX_STATES = 2000;
  private static final int MAX_IMPLICIT_STATES = 200;
  private static final int BLOW_UP_STEPS = 1024;
  private static final double TOLERANCE = 1e-6;

  private final Ode ode;
  private final IntervalMesh mesh;
  private final Levels levels;
  private boolean implicit;
  private int substeps;
  private double dataSpacing = Double.POSITIVE_INFINITY;

  private OdeFit(Ode ode, IntervalMesh mesh, Levels levels) {
    this.ode = ode;
    this.mesh = mesh;
    this.levels = levels;
  }

  public static OdeFit of(Ode ode, IntervalMesh mesh, Levels levels) {
    return new OdeFit(ode, mesh, levels);
  }

  /** Whether to take the L-stable scheme of order 3, for stiff systems, and not the classical. */
  public OdeFit implicit(boolean implicit) {
    this.implicit = implicit;
    return this;
  }

  /** The steps in the widest cell. Unless set, they are doubled until trial controls settle. */
  public OdeFit substeps(int substeps) {
    if (substeps < 1 || substeps > MAX_SUBSTEPS) {
      throw new BadInputException(
          "substeps must be from 1 to " + MAX_SUBSTEPS + ", but is " + substeps);
    }
    this.substeps = substeps;
    return this;
  }

  /** Keeps automatic steps from passing over rows of data that lie this far apart. */
  OdeFit resolving(double spacing) {
    dataSpacing = Math.min(dataSpacing, spacing);
    return this;
  }

  public Objective build() {
    double[] initial = ode.initial().clone();
    int most = implicit ? MAX_IMPLICIT_STATES : MAX_STATES;
    if (initial.length < 1 || initial.length > most) {
      throw new BadInputException(
          "this integrator takes 1 to " + most + " states, but there are " + initial.length);
    }
    if (!Arrays.stream(initial).allMatch(Double::isFinite)) {
      throw new BadInputException("the initial state is not finite: " + Arrays.toString(initial));
    }
    return new Simulation(ode, initial, substeps > 0 ? stepping(substeps) : settled(initial));
  }

  private Stepping stepping(double steps) {
    return new Stepping(mesh, levels.components(), implicit, widest() / steps);
  }

  private double widest() {
    return IntStream.range(0, mesh.cells()).mapToDouble(mesh::measure).max().orElseThrow();
  }

  /** The longest steps at which every trial control that can be simulated has settled. */
  private Stepping settled(double[] initial) {
    long budget =
        Math.min(implicit ? 1 << 14 : 1 << 16, Simulation.MAX_STORED / 16 / initial.length);
    double forData = Math.ceil(widest() / dataSpacing * (1 - 1e-9));
    long withinBudget = budget / mesh.cells();
    Stepping chosen = stepping(Math.max(1, Math.min(forData, (double) withinBudget)));
    if (chosen.halved().steps() > budget) {
      return chosen;
    }
    for (double[] control : trials()) {
      chosen = settled(initial, chosen, control, budget);
    }
    return chosen;
  }

  private Stepping settled(double[] initial, Stepping longest, double[] control, long budget) {
    for (Stepping tried = longest; ; tried = tried.halved()) {
      Simulation simulation = new Simulation(ode, initial, tried);
      double value = simulation.refinedValue(control, 1);
      if (Simulation.agree(value, simulation.refinedValue(control, 2), TOLERANCE)) {
        return tried;
      }
      if (tried.halved().steps() > budget) {
        return Double.isFinite(value) ? tried : afterBlowUp(initial, longest, control, budget);
      }
    }
  }

  /** Steps for a system that can blow up, which very long ones would hide behind finite values. */
  private Stepping afterBlowUp(double[] initial, Stepping longest, double[] control, long budget) {
    Stepping chosen = longest;
    while (chosen.halved().steps() <= Math.min(budget, BLOW_UP_STEPS)) {
      chosen = chosen.halved();
    }
    if (!implicit && initial.length <= MAX_IMPLICIT_STATES) {
      Simulation stable =
          new Simulation(ode, initial, new Stepping(mesh, chosen.controls(), true, chosen.step()));
      if (Simulation.agree(
          stable.refinedValue(control, 1), stable.refinedValue(control, 2), 1e-3)) {
        throw new BadInputException(
            "the system is too stiff for explicit steps; set integrator = \"implicit\"");
      }
    }
    return chosen;
  }

  /**
   * The lowest, middle and highest level held throughout, and a control that switches at random.
   */
  private List<double[]> trials() {
    List<double[]> trials = new ArrayList<>();
    int[] order = levels.ascending();
    int[] control = new int[mesh.cells()];
    for (int rank : IntStream.of(0, order.length / 2, order.length - 1).distinct().toArray()) {
      Arrays.fill(control, order[rank]);
      trials.add(levels.values(control));
    }
    Random random = new Random(1);
    Arrays.setAll(control, cell -> random.nextInt(order.length));
    trials.add(levels.values(control));
    return trials;
  }
}
