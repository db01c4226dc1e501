package org.slipsolver.core.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.fit.Breach;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.fit.Watchdog;
import org.slipsolver.core.trustregion.Stationarity;

/** All that is known of one control. */
@SuppressWarnings("ArrayRecordComponent")
public record Inspection(
    double objective,
    double fit,
    double tv,
    double switchingCost,
    OptionalDouble stationarity,
    double[] gradient,
    List<String> warnings,
    OptionalDouble violation,
    Optional<Breach.Report> worst,
    List<String> brokenRules)
    implements Evaluation {
  /** Evaluates as finely as a solve that ended at this control would. */
  public static Evaluation of(Problem problem, int[] control, Limits limits) {
    try (Watchdog watchdog = new Watchdog()) {
      watchdog.watch(limits);
      Model model = Model.of(problem, limits, watchdog).refinedFor(control);
      Point point = model.evaluatePastLimits(control);
      if (!point.isFinite()) {
        throw new SolveException(
            "the fit of this control is infinite: " + model.whyRejected(control));
      }
      return of(problem, model, point, model.space().levels().values(control));
    }
  }

  static Stream<String> doubtsAboutData(Problem problem) {
    return problem.sources().stream().flatMap(source -> source.warnings().stream());
  }

  private static Evaluation of(Problem problem, Model model, Point point, double[] values) {
    double[] gradient = model.objective().gradient(values);
    return new Inspection(
        point.objective(),
        point.fit(),
        point.tv(),
        point.switchingCost(),
        Stationarity.of(model, point.control(), gradient),
        gradient,
        Stream.concat(doubtsAboutData(problem), model.objective().warnings(values).stream())
            .distinct()
            .toList(),
        model.isConstrained() ? OptionalDouble.of(point.violation()) : OptionalDouble.empty(),
        point.keepsConstraints()
            ? Optional.empty()
            : Optional.of(
                Breach.of(model.constraints(), point.constraints()).describe(model.constraints())),
        model.space().brokenRules(point.control()));
  }

  @Override
  public Optional<String> breach() {
    return worst.map(Breach.Report::words);
  }

  @Override
  public OptionalDouble breachTime() {
    return worst.map(Breach.Report::time).orElse(OptionalDouble.empty());
  }
}
