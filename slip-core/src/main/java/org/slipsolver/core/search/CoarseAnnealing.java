package org.slipsolver.core.search;

import org.slipsolver.core.annealing.Reheating;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.trustregion.MeshSizes;

/** Off chains: carries the start from the coarsest mesh to the finest, and anneals it on each. */
final class CoarseAnnealing implements Stage {

  @Override
  public String name() {
    return "coarse-annealing";
  }

  @Override
  public boolean suits(Search search) {
    return !search.isSequential();
  }

  @Override
  public void run(Search search) {
    // Otherwise the rounded relaxation gets the warm turns of a large mesh.
    boolean alone = !search.objective().acceptsRelaxedControls();
    int[] control = search.run().start();
    for (int cells : MeshSizes.wellApart(search.meshes().cells())) {
      Model model = search.meshes().atMost(cells);
      int[] start = orBetter(search, model, model.link().fromFinest(control));
      control =
          model
              .link()
              .toFinest(
                  Reheating.improve(
                      search.run(),
                      search.meshes(),
                      model,
                      start,
                      model.link().isFinest() && alone));
    }
  }

  /** On the problem's own mesh, the best control of earlier rounds, such as the start, competes. */
  private static int[] orBetter(Search search, Model model, int[] control) {
    return search
        .leader()
        .filter(leader -> model.link().isFinest() && leader.beats(model.evaluate(control)))
        .map(Point::control)
        .orElse(control);
  }
}
