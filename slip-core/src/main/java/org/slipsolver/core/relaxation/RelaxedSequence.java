package org.slipsolver.core.relaxation;

import java.util.Arrays;
import org.slipsolver.api.Levels;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.trustregion.MeshSequence;
import org.slipsolver.core.trustregion.MeshSizes;

/** The relaxation with its total variation, carried from coarse meshes to fine ones. */
public final class RelaxedSequence {
  private static final int FIRST_CELLS = 511;

  /** Divided by the root of the cells, the steps on a mesh: a finer one has less left to do. */
  private static final double STEPS = 20_000;

  private static final int MOST_STEPS = 900;
  private static final int FEWEST_STEPS = 40;

  private final Run run;
  private final MeshSequence meshes;
  private final double effort;
  private ProximalGradient relaxed;
  private boolean bounded;

  /** Solves on the first mesh. The steps grow with the effort. */
  public RelaxedSequence(Run run, MeshSequence meshes, double effort) {
    this.run = run;
    this.meshes = meshes;
    this.effort = Math.max(1, effort);
    relaxed = new ProximalGradient(meshes.atMost(FIRST_CELLS));
    descend();
  }

  /** Goes on to the finest mesh with at most this many cells. */
  public void refine(int cells) {
    int present = relaxed.model().space().cells();
    int[] sizes =
        Arrays.stream(meshes.cells()).filter(size -> size > present && size <= cells).toArray();
    for (int next : MeshSizes.wellApart(sizes)) {
      relaxed = new ProximalGradient(meshes.atMost(next), relaxed);
      descend();
    }
  }

  /** Offers the run a lower bound, once for each mesh. The fit must be convex. */
  public void offerBound() {
    if (!bounded) {
      ConvexBound.offer(run, relaxed);
      bounded = true;
    }
  }

  /** The nearest level in each cell of the mesh that has been reached. */
  public int[] rounded() {
    Levels levels = relaxed.model().space().levels();
    double[] values = relaxed.valuesOn(relaxed.model());
    int each = levels.components();
    int[] control = new int[values.length / each];
    Arrays.setAll(
        control,
        cell -> levels.nearest(Arrays.copyOfRange(values, cell * each, (cell + 1) * each)));
    return control;
  }

  private void descend() {
    bounded = false;
    Model model = relaxed.model();
    // An exact model evaluates the fit on the problem's own mesh.
    int cells = (model.link().isExact() ? run.model() : model).space().cells();
    double steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, STEPS / Math.sqrt(cells)));
    relaxed.descend((int) (effort * steps));
  }
}
