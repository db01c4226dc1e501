package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.relaxation.Relaxed;

/**
 * Follows the relaxation with a beam of exact states. A control that switches must keep further
 * from a limit than one that mixes levels, so it also follows the relaxation with tightened limits.
 */
record RelaxedBeam(Optional<RoundedStarts.Relaxations> relaxations) implements Stage {
  private static final double BEAM_WORK = 1.2e8;
  private static final double POLISH_WORK = 2e8;

  /** Beyond so many cells the work grows with them, so that the beam keeps its width. */
  private static final double LONG = 2048;

  @Override
  public String name() {
    return "beam";
  }

  @Override
  public boolean suits(Search search) {
    return search.hasDynamics() && relaxations.isPresent();
  }

  @Override
  public void run(Search unpriced) {
    Relaxed relaxed = relaxations.orElseThrow().plain();
    Search search = unpriced.pricedBy(relaxed);
    Model model = search.budgets().relaxationMesh();
    double work = search.effort() * BEAM_WORK * Math.max(1, model.space().cells() / LONG);
    search
        .states(model)
        .ifPresent(
            states -> {
              StageBest best = new StageBest(search.run(), model);
              states.near(relaxed.weights(), relaxed.lagrangian(), work).ifPresent(best::consider);

              relaxations
                  .flatMap(RoundedStarts.Relaxations::tightened)
                  .flatMap(tight -> states.near(tight.weights(), tight.lagrangian(), work))
                  .ifPresent(best::consider);
              best.controls()
                  .forEach(
                      control ->
                          search.polish(control, search.budgets().forCells(POLISH_WORK, model)));
            });
  }
}
