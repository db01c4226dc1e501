package org.slipsolver.api.model;

/**
 * A file format that mixed-integer solvers read. Names become valid and unique, so that {@code
 * pump[3]} is written {@code pump_3}. The offset is the cost of a column {@code constant}, which is
 * fixed at 1, and a row with two bounds becomes two rows. Numbers have 15 digits.
 */
public enum MilpFormat {
  /** CPLEX's LP format. */
  LP,

  /** Free MPS. */
  MPS;

  /** The whole file, in ASCII, which begins with these comments. */
  public String text(Milp model, String... comments) {
    MilpText text = new MilpText(model);
    return this == LP ? text.lp(comments) : text.mps(comments);
  }
}
