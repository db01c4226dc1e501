package org.slipsolver.core.trustregion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.slipsolver.core.fit.Model;

/** The problem on ever finer meshes, up to its own. Threads may share it. */
public final class MeshSequence {
  private final List<Model> models = new ArrayList<>();

  /** Takes each mesh that has at least this many cells. */
  public MeshSequence(Model finest, int coarsest) {
    models.add(finest);
    while (models.get(0).space().cells() > coarsest) {
      Optional<Model> coarser =
          models.get(0).coarsen().filter(model -> model.space().cells() >= coarsest);
      if (coarser.isEmpty()) {
        break;
      }
      models.add(0, coarser.get());
    }
  }

  /** The cells of each mesh, coarsest first. */
  public int[] cells() {
    return models.stream().mapToInt(model -> model.space().cells()).toArray();
  }

  /** The finest mesh with at most this many cells, or else the coarsest, for one thread. */
  public Model atMost(int cells) {
    return models.stream()
        .filter(model -> model.space().cells() <= cells)
        .reduce((coarse, fine) -> fine)
        .orElse(models.get(0))
        .copy();
  }

  /** Improves a control on its own mesh and on each finer one, and returns it on the finest. */
  public int[] ascend(int[] start, BiFunction<Model, int[], int[]> improve) {
    int[] control = start;
    for (Model model : models) {
      if (model.space().cells() >= start.length) {
        control = improve.apply(model.copy(), control);
        control = model.link().isFinest() ? control : model.link().refine(control);
      }
    }
    return control;
  }
}
