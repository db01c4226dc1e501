package org.slipsolver.backend.java.dp;

/** A rung for each cell of a chain, with its value and the budget that it uses. */
@SuppressWarnings("ArrayRecordComponent")
record Route(int[] rungs, double value, double size) {
  double priced(double multiplier) {
    return value + multiplier * size;
  }
}
