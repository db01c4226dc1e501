package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.relaxation.Relaxation;
import org.slipsolver.core.relaxation.Relaxed;

/**
 * Spends a larger budget on the best control so far, by now with the constraints' multipliers. It
 * also follows the relaxation from that control, which can go far along a narrow valley.
 */
record LeaderPolish(Optional<RoundedStarts.Relaxations> relaxations) implements Stage {
  private static final int ROUNDS = 3;

  /** The share of J that a round must gain for another to follow. */
  private static final double GAIN = 0.01;

  private static final double WORK = 2.5e8;

  @Override
  public String name() {
    return "polish";
  }

  @Override
  public boolean suits(Search search) {
    return search.isSequential()
        && search.leader().isPresent()
        && search.effort() > 0
        && !search.isNearlySolved();
  }

  @Override
  public void run(Search unpriced) {
    Search search = relaxations.map(found -> unpriced.pricedBy(found.plain())).orElse(unpriced);
    Model model = search.budgets().relaxationMesh();
    Point best = search.leader().orElseThrow();
    search.polish(
        best.control(), search.budgets().forCells(WORK, model) * search.budgets().heaviness());
    if (!Relaxation.takes(model)
        || model.isConstrained()
        || search.objective().isConvex()
        || model.space().cells() > Budgets.CHEAP_CELLS) {
      return;
    }
    double work = search.budgets().forEvaluations(WORK);
    for (int round = 0; round < ROUNDS; round++) {
      Relaxation relaxation = new Relaxation(model);
      long steps = (long) Math.min(Relaxation.STEPS, work / relaxation.stepWork());
      Relaxed relaxed = relaxation.minimiseFrom(steps, model.link().fromFinest(best.control()));
      double wanted = best.objective() - GAIN * Math.abs(best.objective());
      best = search.polish(search.follow(model, relaxed, work / 4), work / 3).orElse(best);
      if (best.objective() >= wanted) {
        return;
      }
    }
  }
}
