package org.slipsolver.core.run;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.Option;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.Start;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/** The first point of a run. */
public final class FirstPoint {
  /** The most constant controls that are tried in place of a start that cannot be simulated. */
  private static final int CONSTANTS = 32;

  private FirstPoint() {}

  /**
   * Evaluates, offers and logs the start. One that cannot be simulated gives way to the best
   * constant level, if any.
   */
  public static Optional<Point> find(Run run) {
    return first(run, why -> run.log().warn(why + "; the solve starts elsewhere"));
  }

  /** The same, but the user's own start is refused if it cannot be simulated. */
  public static Optional<Point> insist(Run run) {
    return first(
        run,
        why -> {
          throw new SolveException(why + "; choose another start");
        });
  }

  /** The same, and so is a start that has no stand-in. */
  public static Point require(Run run) {
    return insist(run)
        .orElseThrow(() -> new SolveException(whyInfinite(run) + "; choose another start"));
  }

  private static Optional<Point> first(Run run, Consumer<String> onGivenUp) {
    Model model = run.modelAt(run.startReals());
    // With real unknowns, rules may clash at the start and still be kept elsewhere.
    if (model.space().keepsRules(run.start())) {
      Optional<Point> start = accept(run, run.start());
      if (start.isPresent()) {
        return start;
      }
      if (isGiven(run.option(Option.START))) {
        onGivenUp.accept(whyInfinite(run));
      }
    }
    return constants(model.space())
        .map(model::evaluatePastLimits)
        .min(Point.BEST_FIRST)
        .flatMap(point -> accept(run, point.control()));
  }

  /** The best of a control and the constant levels that keep the rules. */
  public static Point bestWithConstants(Model model, int[] control) {
    return Stream.concat(Stream.of(control), constants(model.space()))
        .map(model::evaluate)
        .min(Point.BEST_FIRST)
        .orElseThrow();
  }

  private static Stream<int[]> constants(ControlSpace space) {
    int count = space.levels().count();
    int tried = Math.min(count, CONSTANTS);
    return IntStream.range(0, tried)
        .mapToObj(i -> constant(space, i * (count - 1) / Math.max(1, tried - 1)))
        .filter(space::keepsRules);
  }

  /** Why the start cannot be simulated, as closely as the objective can say. */
  public static String whyInfinite(Run run) {
    return "the fit is infinite at the start '"
        + run.option(Option.START)
        + "': "
        + run.modelAt(run.startReals()).whyRejected(run.start());
  }

  public static boolean isGiven(Start start) {
    return !start.equals(Start.zero()) && !start.equals(Start.random());
  }

  private static Optional<Point> accept(Run run, int[] control) {
    if (run.problem().hasReals()) {
      return Optional.of(run.as("start", -1).offerAt(control, run.startReals()))
          .filter(Point::isFinite);
    }
    Point point = run.model().evaluatePastLimits(control);
    if (!point.isFinite()) {
      return Optional.empty();
    }
    Run start = run.as("start", -1);
    start.offer(run.model(), point);
    start.record(run.model(), point, true);
    return Optional.of(point);
  }

  private static int[] constant(ControlSpace space, int level) {
    int[] control = new int[space.cells()];
    Arrays.fill(control, level);
    return control;
  }
}
