package org.slipsolver.core.search;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.slipsolver.core.Option;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Run;

/**
 * The rounds for levels on the grid: starts of several kinds, and then more work on the best.
 *
 * <p>Random starts, the grid of states and the rounded relaxation share nothing. If they end at
 * about one J, more of them would seldom find another valley. So on a small plant the first two try
 * with a share of their work, and get all of it only if the three disagree.
 */
final class LevelRounds {
  /** The share of the work for a first try. It pays for three starts. */
  private static final double FIRST_TRY = 0.15;

  /** With less effort, a first try would be too weak to go by. */
  private static final double LEAST_EFFORT = 0.5;

  /** Controls of one valley differ by up to this share of J, by where they switch on the grid. */
  private static final double SAME_VALLEY = 2.5e-3;

  /** Stages that come this close have left next to nothing for the last round. */
  private static final double SAME_CONTROL = 3e-5;

  private LevelRounds() {}

  static void run(Rounds rounds, Run run) {
    SeveralStarts firstStarts = new SeveralStarts(List.of());
    List<Point> found = new ArrayList<>();
    if (isWorthAFirstTry(rounds, run)) {
      rounds.withEffort(FIRST_TRY, () -> found.addAll(rounds.run(firstStarts, new GridSearch())));
    }
    List<Optional<Point>> tried = firstStarts.left().orElse(List.of());
    Stage starts = new SeveralStarts(tried);
    // If no random start could be simulated, the grid has only the rounding to agree with.
    boolean gridIsAlone = found.size() == 1 && !tried.isEmpty() && found.get(0).keepsConstraints();
    RoundedStarts relaxed = new RoundedStarts();
    ConvexRelaxation rounded = new ConvexRelaxation();
    if (spread(found) > SAME_VALLEY && !gridIsAlone) {
      found.clear();
      rounds.run(
          relaxed, starts, new GridSearch(), new PlainDescent(), rounded, new CoarseAnnealing());
    } else {
      found.addAll(rounds.run(relaxed, new PlainDescent(), rounded));
      if (spread(found) > SAME_VALLEY) {
        rounds.run(starts, new GridSearch());
      }
    }
    rounds.withEffort(
        spread(found) > SAME_CONTROL ? 1 : FIRST_TRY,
        () ->
            rounds.run(
                new LeaderPolish(relaxed.left()),
                new RelaxedBeam(relaxed.left()),
                new RoundedAnnealing(rounded.left())));
  }

  /** Over a long horizon the stages never agree, as only one of them suits it. */
  private static boolean isWorthAFirstTry(Rounds rounds, Run run) {
    return rounds.effort() * run.option(Option.EFFORT) >= LEAST_EFFORT
        && run.model().space().cells() <= Budgets.CHEAP_CELLS
        && run.model().space().isChain()
        && run.model().objective().dynamics().isPresent();
  }

  /** As a share of J. Infinite unless there are several controls, and all keep the constraints. */
  private static double spread(List<Point> found) {
    if (found.size() < 2 || !found.stream().allMatch(Point::keepsConstraints)) {
      return Double.POSITIVE_INFINITY;
    }
    DoubleSummaryStatistics objectives =
        found.stream().mapToDouble(Point::objective).summaryStatistics();
    double width = objectives.getMax() - objectives.getMin();
    return width == 0 ? 0 : width / Math.abs(objectives.getMin());
  }
}
