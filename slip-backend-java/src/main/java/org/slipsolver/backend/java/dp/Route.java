package org.slipsolver.backend.java.dp;

/**
 * A control with its value and the budget that it uses.
 *
 * @param choices the control as its {@link BudgetDual} writes it; on a {@link Chain}, the ranks
 */
@SuppressWarnings("ArrayRecordComponent")
public record Route(int[] choices, double value, double size) {
  double priced(double multiplier) {
    return value + multiplier * size;
  }
}
