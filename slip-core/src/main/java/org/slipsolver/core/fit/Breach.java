package org.slipsolver.core.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import org.slipsolver.api.Constraints;

/** The constraint that a control breaks most, and by how much; the amount is 0 if all hold. */
public record Breach(int index, double amount) {
  /** A breach as a result tells of it. */
  public record Report(String words, OptionalDouble time) {}

  public static Breach of(Constraints constraints, double[] values) {
    int worst = 0;
    double amount = 0;
    for (int i = 0; i < values.length; i++) {
      double excess = constraints.isEquality(i) ? Math.abs(values[i]) : values[i];
      if (excess > amount) {
        worst = i;
        amount = excess;
      }
    }
    return new Breach(worst, amount);
  }

  /** Names the constraint, the time and the amount. */
  public Report describe(Constraints constraints) {
    OptionalDouble time = constraints.time(index);
    return new Report(
        "'"
            + constraints.name(index)
            + "' is broken by "
            + brief(amount, 4)
            + (time.isPresent() ? " at t = " + brief(time.getAsDouble(), 8) : ""),
        time);
  }

  private static String brief(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
  }
}
