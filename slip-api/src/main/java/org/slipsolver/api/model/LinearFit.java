package org.slipsolver.api.model;

/**
 * A fit and its constraints, computed on linear forms in place of numbers. From this SLIP writes
 * the problem as a {@link Milp}. Any thread may call it at any time.
 */
@FunctionalInterface
public interface LinearFit {
  /** Adds up F by {@link Forms#addCost}, and states each constraint by {@link Forms#constrain}. */
  void write(Forms forms);
}
