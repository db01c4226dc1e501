package org.slipsolver.core.smooth;

import java.util.Optional;
import org.slipsolver.core.fit.Model;
import org.slipsolver.core.fit.Point;

/**
 * What a descent lowers: a model's objective, plus a penalty on its constraints if there is one.
 */
public record Merit(Model model, Optional<Lagrangian> penalty) {

  public double of(Point point) {
    return point.isFinite() && penalty.isPresent()
        ? point.objective() + penalty.get().penalty(point.constraints())
        : point.objective();
  }

  /** F and the penalty at any values, without the cost per level. */
  public double value(double[] values) {
    double fit = model.fit(values);
    return penalty.isEmpty() || Double.isInfinite(fit)
        ? fit
        : fit + penalty.get().penalty(model.constraints().values(values));
  }

  public double[] gradient(double[] values) {
    if (penalty.isEmpty()) {
      return model.gradient(values);
    }
    model.checkLimits();
    return model
        .constraints()
        .gradient(values, penalty.get().slopes(model.constraints().values(values)));
  }
}
