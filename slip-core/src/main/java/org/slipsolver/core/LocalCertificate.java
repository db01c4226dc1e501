package org.slipsolver.core;

/** What is known of the controls near a given one: the paper's test of r-optimality. */
public interface LocalCertificate {
  /** The L¹ radius r. */
  double radius();

  /** J of the given control. */
  double objective();

  /** The least J found within the radius. */
  double bestObjective();

  /** No control within the radius has a lower J. Negative infinity if nothing is known. */
  double lowerBound();

  /** Whether it is proven that no control within the radius is better. */
  default boolean isOptimal() {
    return lowerBound() >= objective() - 1e-10 * Math.abs(objective());
  }

  /** Whether a better control was found within the radius. If neither holds, the test is open. */
  default boolean isImprovable() {
    return bestObjective() < objective() - 1e-10 * Math.abs(objective());
  }
}
