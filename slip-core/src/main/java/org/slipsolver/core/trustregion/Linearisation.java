package org.slipsolver.core.trustregion;

import java.util.Optional;
import java.util.OptionalDouble;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Step;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;
import org.slipsolver.core.run.CheckedSession;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.smooth.Merit;

/** The linear model of the fit at one point, from which subproblems of any radius are made. */
final class Linearisation {
  private final Run run;
  private final Merit merit;
  private final Model model;
  private final Optional<Model> prices;
  private final Point point;
  private final Subproblem subproblem;
  private final OptionalDouble stationarity;

  /** Takes the costs from the model by the levels' weights, if one is given. */
  Linearisation(Run run, Merit merit, Optional<Model> prices, Point point) {
    this.run = run;
    this.merit = merit;
    model = merit.model();
    this.prices = prices;
    this.point = point;
    ControlSpace space = model.space();
    int[] control = point.control();
    if (prices.isPresent()) {
      subproblem =
          Subproblem.priced(
              space,
              model.alpha(),
              0,
              new Merit(prices.get(), merit.penalty())
                  .gradient(Model.weightsOf(control, space.levels().count())),
              control);
      stationarity = OptionalDouble.empty();
    } else {
      double[] costs = merit.gradient(space.levels().values(control));
      subproblem = Subproblem.of(space, model.alpha(), 0, costs, control);
      stationarity = Stationarity.of(model, control, costs);
      run.gate().noteStationarity(point, stationarity);
    }
  }

  Linearisation at(Point other) {
    return new Linearisation(run, merit, prices, other);
  }

  Merit merit() {
    return merit;
  }

  Point point() {
    return point;
  }

  Subproblem subproblem(double radius) {
    return subproblem.withRadius(radius);
  }

  OptionalDouble stationarity() {
    return stationarity;
  }

  /** How large a step's predicted reduction can be and still be only the rounding of its terms. */
  double rounding(Step step) {
    return 1e-13
        * (CheckedSession.stepCostMagnitude(subproblem, point.control(), step.control())
            + model.alpha() * point.tv());
  }
}
