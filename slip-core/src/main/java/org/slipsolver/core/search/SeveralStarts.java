package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.RandomControl;
import org.slipsolver.core.relaxation.Relaxation;
import org.slipsolver.core.run.Run;

/**
 * Improves the start and seeded random controls on a coarse mesh, and carries the best of them up.
 * Two in three first go to the nearest minimum of the relaxation. It leaves where each start has
 * led, so that a later stage can go on with further ones.
 */
final class SeveralStarts extends Stage.Leaving<List<Optional<Point>>> {
  private static final int CELLS = 100;
  private static final int STARTS = 24;
  private static final int CARRIED = 3;
  private static final int RELAXATION_STEPS = 80;
  private static final double START_WORK = 1.2e7;
  private static final double POLISH_WORK = 5e7;

  /** The starts are fewer if their least work exceeds their share by more than this factor. */
  private static final double OVERRUN = 6;

  /**
   * A plant that needs more cells than these has a long horizon, and a random start is seldom right
   * all along it. The starts then fall with the square of the cells.
   */
  private static final double LONG = 256;

  private final List<Optional<Point>> earlier;

  SeveralStarts(List<Optional<Point>> earlier) {
    this.earlier = earlier;
  }

  @Override
  public String name() {
    return "starts";
  }

  @Override
  public boolean suits(Search search) {
    return search.isSequential() && search.explores();
  }

  @Override
  Optional<List<Optional<Point>>> find(Search search) {
    Run run = search.run();
    Model model =
        run.options().find(Option.COARSEST).isPresent()
            ? search.meshes().atMost(0)
            : search.budgets().workingMesh(CELLS);
    double starts =
        search.effort()
            * STARTS
            * (search.hasDynamics() ? Math.min(1, Math.pow(LONG / model.space().cells(), 2)) : 1)
            * Math.min(1, START_WORK / (RELAXATION_STEPS * Polish.iterationWork(model)) * OVERRUN);
    SplittableRandom random = new SplittableRandom(run.option(Option.SEED));
    List<Optional<Point>> ends = new ArrayList<>(earlier);
    for (int i = 0; i < (int) starts || (i == 0 && !search.hasDynamics()); i++) {
      int[] control =
          i == 0 ? model.link().fromFinest(run.start()) : RandomControl.of(model.space(), random);
      if (i < earlier.size()) {
        continue;
      }
      if (i % 3 > 0 && Relaxation.takes(model)) {
        control =
            search.follow(
                model,
                new Relaxation(model).minimiseFrom(RELAXATION_STEPS, control),
                START_WORK / 3);
      }
      ends.add(search.polisher(model, START_WORK).improve(control));
    }
    List<Point> reached = ends.stream().flatMap(Optional::stream).sorted(Point.BEST_FIRST).toList();
    for (int i = 0, carried = 0; i < reached.size() && carried < CARRIED; i++) {
      if (i == 0 || !reached.get(i).isSameAs(reached.get(i - 1))) {
        search.polish(reached.get(i).control(), search.effort() * POLISH_WORK);
        carried++;
      }
    }
    return Optional.of(ends);
  }
}
