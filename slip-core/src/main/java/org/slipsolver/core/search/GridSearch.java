package org.slipsolver.core.search;

import java.util.List;
import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/**
 * Searches over all states of a plant that has few. A beam without a cost to go shows where good
 * trajectories lie; a grid over those and random ones gives the cost to go for the next beam; and a
 * grid over the best trajectory alone gives it for the last.
 */
final class GridSearch implements Stage {
  private static final int CELLS = 128;
  private static final double BLIND_WORK = 2e7;
  private static final double GRID_WORK = 2e8;
  private static final double POLISH_WORK = 8e7;

  @Override
  public String name() {
    return "grid";
  }

  @Override
  public boolean suits(Search search) {
    return search.hasDynamics() && search.effort() > 0 && search.explores();
  }

  @Override
  public void run(Search search) {
    Model model = search.budgets().workingMesh(CELLS);
    search
        .states(model)
        .ifPresent(
            states -> {
              StageBest best = new StageBest(search.run(), model);
              states.blind(search.budgets().forCells(BLIND_WORK, model)).ifPresent(best::consider);
              states
                  .onGrid(best.controls(), true, search.budgets().forCells(GRID_WORK, model))
                  .ifPresent(best::consider);
              if (best.point().isPresent()) {
                search.polish(
                    zoom(search, model, best.point().get()), search.effort() * POLISH_WORK);
              }
            });
  }

  /**
   * Only a grid sees constraints without their multipliers, so with those it is laid on the finest
   * mesh that it can afford. A control that breaks them is no guide to where it should lie.
   */
  private static int[] zoom(Search search, Model coarse, Point found) {
    int[] cells = search.meshes().cells();
    for (int i = cells.length - 1; i >= 0 && cells[i] >= coarse.space().cells(); i--) {
      if (coarse.isConstrained() || cells[i] == coarse.space().cells()) {
        Model model = search.meshes().atMost(cells[i]);
        List<int[]> centre =
            List.of(model.link().fromFinest(coarse.link().toFinest(found.control())));
        Optional<int[]> control =
            search
                .states(model)
                .flatMap(
                    states ->
                        states.onGrid(
                            centre,
                            !found.keepsConstraints(),
                            search.budgets().forCells(GRID_WORK, model)));
        if (control.isPresent()) {

          Point point = model.evaluate(control.get());
          search.run().offer(model, point);
          return (point.beats(found) ? point : found).control();
        }
      }
    }
    return found.control();
  }
}
