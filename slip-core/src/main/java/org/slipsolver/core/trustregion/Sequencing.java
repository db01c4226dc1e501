package org.slipsolver.core.trustregion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slipsolver.core.Option;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Run;

/** Algorithm 1 on one mesh, or on a sequence if the options name a coarsest. */
public final class Sequencing {
  private Sequencing() {}

  public static StopReason solve(Run run) {
    return solve(run, run.model(), FirstPoint.require(run), Long.MAX_VALUE);
  }

  /**
   * The same from a start that the run has been offered, with one thread's model and at most this
   * many subproblems on each mesh.
   */
  public static StopReason solve(Run run, Model finest, Point start, long subproblems) {
    MeshSequence meshes =
        new MeshSequence(finest, run.options().find(Option.COARSEST).orElse(Integer.MAX_VALUE));
    boolean sequenced = meshes.cells().length > 1;
    List<StopReason> reasons = new ArrayList<>();
    meshes.ascend(
        meshes.atMost(0).link().fromFinest(start.control()),
        (model, control) -> {
          Optional<Point> first =
              Optional.of(control)
                  .filter(unused -> sequenced)
                  .flatMap(from -> run.withinRules(model.space(), from))
                  .map(model::evaluate)
                  .filter(Point::isFinite)
                  .or(() -> model.link().isFinest() ? Optional.of(start) : Optional.empty());
          if (first.isEmpty()) {
            return control;
          }
          run.offer(model, first.get());
          TrustRegion.Halt outcome = new TrustRegion(run, model).descend(first.get(), subproblems);
          reasons.add(outcome.reason());
          run.offerExactly(model, outcome.point());
          return outcome.point().control();
        });
    return reasons.get(reasons.size() - 1);
  }
}
