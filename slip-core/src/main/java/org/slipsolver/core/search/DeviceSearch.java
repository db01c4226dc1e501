package org.slipsolver.core.search;

import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.search.Sweeps.Position;
import org.slipsolver.core.smooth.Lagrangian;

/**
 * Improves one or two devices at a time, in {@link Sweeps}.
 *
 * <p>One device can seldom mend a constraint alone, or give way to another while all constraints
 * hold. So a cycle puts a mild penalty in their place, and raises it from sweep to sweep until they
 * hold. From there it descends within them.
 */
public record DeviceSearch(BlockSolver solver) implements Stage {
  /** Up to so many combinations, the stages that take all devices at once are worth their work. */
  private static final int FEW_LEVELS = 16;

  private static final int MOST_SOFT_SWEEPS = 24;

  /** Soft sweeps take single devices at first, which is cheaper, and then pairs by turns. */
  private static final int SINGLE_SWEEPS = 4;

  /**
   * A descent ends after so many sweeps in a row, all but the first in pairs, without this gain.
   */
  private static final int IDLE_SWEEPS = 3;

  private static final double GAIN = 1e-4;

  /**
   * The share of the usual penalty at which a cycle begins. Every other one begins firmer, and so
   * keeps more of what has been found.
   */
  private static final double MILD = 0.01;

  private static final double FIRMER = 10;

  /** The factor by which the mild penalty falls, and the share at which no constraint matters. */
  private static final double SOFTENING = 0.25;

  private static final double LEAST_SCALE = 1e-6;

  /** Whether this stage must do without those that take all devices at once. */
  static boolean isAlone(ControlSpace space) {
    return !space.listsAllLevels() || (helps(space) && space.levels().count() > FEW_LEVELS);
  }

  /** Whether a pair is less than all. */
  static boolean helps(ControlSpace space) {
    return space.declaredDevices().size() > 2;
  }

  @Override
  public String name() {
    return "devices";
  }

  @Override
  public void run(Search search) {
    Run run = search.run();
    Point first =
        search.leader().orElseGet(() -> run.modelAt(run.startReals()).evaluate(run.start()));
    Sweeps sweeps = new Sweeps(run, solver, first);
    Optional<Lagrangian> mild = sweeps.penalty().map(usual -> usual.scaled(MILD));
    Position position = new Position(first, new double[0]);
    // After a change to finer steps, a breach is small, and a descent mends it.
    if (first.keepsConstraints() || mild.isEmpty() || run.resumedFrom().isPresent()) {
      position = descend(run, sweeps, position, mild);
    }
    if (mild.isPresent() && !position.point().keepsConstraints()) {
      position = cycle(run, sweeps, position, mild.get());
    }
    double scale = 1;
    for (int turn = 0;
        mild.isPresent() && sweeps.hasWorkLeft() && search.explores() && scale > LEAST_SCALE;
        turn++) {
      Lagrangian penalty = mild.get().scaled(turn % 2 == 0 ? FIRMER * scale : scale);
      position = sweeps.sweep(position, Optional.of(penalty), true, false);
      if (position.point().keepsConstraints()) {
        // A penalty that no device finds worth paying leads nowhere new.
        scale *= SOFTENING;
      } else {
        position = cycle(run, sweeps, position, penalty);
      }
    }
  }

  /** Beyond the budget, it goes on only while the run has no control within the constraints. */
  private static Position cycle(Run run, Sweeps sweeps, Position from, Lagrangian mild) {
    Position position = from;
    Lagrangian penalty = mild;
    for (int sweep = 0; sweep < MOST_SOFT_SWEEPS; sweep++) {
      boolean pairs = sweep >= SINGLE_SWEEPS && sweep % 2 == 0;
      position = sweeps.sweep(position, Optional.of(penalty), true, pairs);
      Point point = position.point();
      if (point.keepsConstraints()) {
        return descend(run, sweeps, position, Optional.of(penalty));
      }
      if (!sweeps.hasWorkLeft() && run.best().filter(Point::keepsConstraints).isPresent()) {
        break;
      }
      if (point.isFinite()) {
        penalty = penalty.pressed(point.constraints(), sweeps.model().constraints().tolerance());
      }
    }
    return position;
  }

  private static Position descend(
      Run run, Sweeps sweeps, Position from, Optional<Lagrangian> penalty) {
    // With the reals fixed, hardly any change keeps an equality; they make it hold afterwards.
    boolean soft = run.problem().hasReals() && hasEqualities(sweeps.model());
    Position best = from;
    boolean pairs = false;
    int idle = 0;
    do {
      Position next = sweeps.sweep(best, penalty, soft, pairs);
      Point before = best.point();
      best = next.point().beats(before) ? next : best;
      double gain = before.objective() - best.point().objective();
      idle = gain > GAIN * Math.abs(best.point().objective()) ? 0 : idle + 1;
      pairs |= idle > 0;
    } while (idle < (run.resumedFrom().isPresent() ? 1 : IDLE_SWEEPS) && sweeps.hasWorkLeft());
    run.gate().noteDescent(best.point(), idle > 0);
    return best;
  }

  private static boolean hasEqualities(Model model) {
    return model.isConstrained()
        && IntStream.range(0, model.constraints().count())
            .anyMatch(model.constraints()::isEquality);
  }
}
