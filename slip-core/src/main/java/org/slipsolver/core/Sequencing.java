package org.slipsolver.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Algorithm 1 on a sequence of meshes, each starting from the result on the one before. */
final class Sequencing {
  private Sequencing() {}

  /** The method {@code slip}: one mesh, unless the options name a coarsest. */
  static StopReason solve(Run run) {
    return solve(run, run.model(), run.start());
  }

  /** The same from a start that the run has been offered, with one thread's model. */
  static StopReason solve(Run run, Model finest, Point start) {
    TrustRegion.Outcome outcome = null;
    int[] control = null;
    for (Model model : meshes(finest, run.options().coarsest.orElse(Integer.MAX_VALUE))) {
      Point first =
          control == null && model.isFinest()
              ? start
              : model.evaluate(control == null ? model.fromFinest(start.control()) : control);
      if (Double.isInfinite(first.objective()) && model.isFinest()) {
        first = start;
      }
      if (Double.isFinite(first.objective())) {
        run.offer(model, first);
        outcome = new TrustRegion(run, model).descend(first);
        first = outcome.point();
      }
      control = model.isFinest() ? first.control() : model.refine(first.control());
    }
    return Objects.requireNonNull(outcome).reason();
  }

  /** The model on each mesh that has at least this many cells, coarsest first. */
  static List<Model> meshes(Model finest, int coarsest) {
    List<Model> models = new ArrayList<>(List.of(finest));
    while (models.get(0).space().cells() > coarsest) {
      Optional<Model> coarser =
          models.get(0).coarsen().filter(model -> model.space().cells() >= coarsest);
      if (coarser.isEmpty()) {
        break;
      }
      models.add(0, coarser.get());
    }
    return models;
  }
}
