package org.slipsolver.core.milp;

import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Milp;

/**
 * The row of a constraint g ≤ 0 or g = 0.
 *
 * @param excess g
 */
record Limit(String name, int cell, int row, Form excess, boolean isEquality) {
  /** The same sum between other bounds. */
  static Milp.Row bounded(Milp.Row row, double lower, double upper) {
    return new Milp.Row(row.name(), row.columns(), row.coefficients(), lower, upper);
  }

  /** The size of g's terms, by which breaches of different limits are compared. */
  double scale() {
    double scale = Math.abs(excess.constant());
    for (int k = 0; k < excess.terms(); k++) {
      scale = Math.max(scale, Math.abs(excess.weight(k)));
    }
    return scale > 0 ? scale : 1;
  }

  double breach(double value) {
    return isEquality ? Math.abs(value) : Math.max(0, value);
  }
}
