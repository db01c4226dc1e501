package org.slipsolver.core.search;

import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.MeshSequence;

/**
 * On which meshes the stages in 1D work, and how their budgets grow. Work is in rough nanoseconds.
 */
final class Budgets {
  /** The cells up to which every mesh is worth its work. */
  static final int CHEAP_CELLS = 4096;

  /** The most work that an evaluation on a mesh of ordinary size is counted at. */
  private static final double DEAREST = 5e5;

  /** A coarser mesh must cost at most this share of the next finer one. */
  private static final double CHEAPER = 0.75;

  /**
   * A long horizon needs more cells than this to be simulated at all, and a relaxation so many
   * times those.
   */
  private static final int COARSE_CELLS = 128;

  private static final int RELAXED_PER_COARSE = 32;

  private final Run run;
  private final MeshSequence meshes;

  Budgets(Run run, MeshSequence meshes) {
    this.run = run;
    this.meshes = meshes;
  }

  /** Scaled by the effort, and by the length of a horizon that needs a fine mesh. */
  double forCells(double work, Model on) {
    return work * run.option(Option.EFFORT) * Math.max(1, on.space().cells() / (2.0 * CHEAP_CELLS));
  }

  /** Scaled by the effort, and so that a costly model still gets some hundred evaluations. */
  double forEvaluations(double work) {
    return work * run.option(Option.EFFORT) * heaviness();
  }

  /** 1 unless the model is costly for another reason than its many cells. */
  double heaviness() {
    Model model = run.model();
    return Math.max(
        1, model.work() * Math.min(1, CHEAP_CELLS / 2.0 / model.space().cells()) / DEAREST);
  }

  /**
   * The finest mesh with at most this many cells, for one thread. A coarser mesh is passed over if
   * it is hardly cheaper to simulate, as its cells are then too long for the plant.
   */
  Model workingMesh(int cells) {
    Model model = run.model().copy();
    while (model.space().cells() > cells) {
      Model coarser = meshes.atMost(model.space().cells() - 1);
      if (coarser.space().cells() == model.space().cells()
          || (model.objective().dynamics().isPresent()
              && coarser.work() > CHEAPER * model.work())) {
        break;
      }
      model = coarser;
    }
    return model;
  }

  /**
   * Where the relaxation is solved: a mesh of some thousand cells, or a finer one over a long
   * horizon. A grid resolves a single state over any horizon, and needs no such help.
   */
  Model relaxationMesh() {
    boolean severalStates =
        run.model()
            .objective()
            .dynamics()
            .filter(dynamics -> dynamics.initial().length > 1)
            .isPresent();
    return workingMesh(
        Math.max(
            CHEAP_CELLS,
            severalStates ? RELAXED_PER_COARSE * workingMesh(COARSE_CELLS).space().cells() : 0));
  }
}
